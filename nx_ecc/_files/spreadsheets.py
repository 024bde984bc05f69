"""CSV and TSV in which text stays text."""

import csv
import re
from collections.abc import Iterable
from types import SimpleNamespace
from typing import Any

SEPARATOR_OF = {"csv": ",", "tsv": "\t"}
# What a spreadsheet would run, behind any apostrophes: those are escaped too, so that all comes back.
FORMULA = re.compile(r"'*(\s*[=+@-]|[\t\r])")
SIGNED_NUMBER = re.compile(r"-\d+(\.\d+)?", re.ASCII)


def as_cell(value: Any) -> Any:
    is_formula = isinstance(value, str) and FORMULA.match(value) and not SIGNED_NUMBER.fullmatch(value)
    return f"'{value}" if is_formula else value


def as_typed(cell: str) -> str:
    """Undoes `as_cell`."""
    return cell[1:] if cell.startswith("'") and as_cell(cell[1:]) == cell else cell


def table_text(rows: Iterable[Iterable[Any]], format: str) -> str:
    lines: list[str] = []  # with a line feed as its terminator, the writer would not quote a carriage return
    writer = csv.writer(SimpleNamespace(write=lines.append), delimiter=SEPARATOR_OF[format])
    writer.writerows(map(as_cell, row) for row in rows)
    return "".join(f"{line[:-2]}\n" for line in lines)
