"""CSV and TSV in which text stays text."""

import csv
import re
from collections.abc import Iterable
from types import SimpleNamespace
from typing import Any

from .values import PLAIN_INTEGER

SEPARATOR_OF = {"csv": ",", "tsv": "\t"}
# What a spreadsheet would run, behind any apostrophes: those are escaped too, so that all comes back.
FORMULA = re.compile(r"'*(\s*[=+@-]|[\t\r])")
SIGNED_NUMBER = re.compile(r"-\d+(\.\d+)?", re.ASCII)
ESCAPED_INTEGER = re.compile(rf"'+(?:{PLAIN_INTEGER.pattern})")


def as_cell(value: Any) -> Any:
    is_formula = isinstance(value, str) and FORMULA.match(value) and not SIGNED_NUMBER.fullmatch(value)
    return f"'{value}" if is_formula else value


def as_typed(cell: str) -> str:
    """Undoes `as_cell`."""
    return cell[1:] if cell.startswith("'") and as_cell(cell[1:]) == cell else cell


def as_exact_text(text: str, marks_integers: bool) -> str:
    """An apostrophe keeps "7" from coming back as an integer. `as_cell` follows."""
    needs_mark = ESCAPED_INTEGER.fullmatch(text) or (marks_integers and PLAIN_INTEGER.fullmatch(text))
    return f"'{text}" if needs_mark else text


def from_exact_text(cell: str) -> str:
    """Undoes `as_cell` and `as_exact_text`."""
    text = as_typed(cell)
    return text[1:] if ESCAPED_INTEGER.fullmatch(text) else text


def csv_text(rows: Iterable[Iterable[Any]], separator: str) -> str:
    lines: list[str] = []  # With a line feed as its terminator, the writer would not quote a carriage return.
    csv.writer(SimpleNamespace(write=lines.append), delimiter=separator).writerows(rows)
    return "".join(f"{line[:-2]}\n" for line in lines)


def table_text(rows: Iterable[Iterable[Any]], format: str) -> str:
    return csv_text((map(as_cell, row) for row in rows), SEPARATOR_OF[format])
