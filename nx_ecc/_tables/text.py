"""A text table that is small enough to be held whole, as rows of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from .._core.wording import brief
from .aligned import Row, barred_rows, is_rule, listing_rows, rejoined
from .fields import all_fields, guess_separator, one_record_a_line, stated_separator
from .spreadsheets import as_typed
from .values import NUMBER


class Cells(NamedTuple):
    rows: list[Row]  # less blank lines, and less the empty cells at the end of each
    separator: str  # empty if blanks part the cells, as in a printed listing
    is_listing: bool = False  # blanks part the cells, and there are rules or prose too
    doubts: Sequence[str] = ()


def exact_rows(text: str, separator: str) -> list[Row]:
    """With every blank kept. Raises `csv.Error` on a stray quotation mark."""
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True)
    return [row for row in rows if any(cell.strip() for cell in row)]


def read_cells(text: str, separator: str | None = None) -> Cells:
    """Titles and notes are rows too. Without a `separator`, the layout is worked out."""
    lines = text.encode().splitlines()
    if stated := stated_separator(lines):
        separator = stated[1] if separator is None else separator
        del lines[stated[0]]
    if separator is None and (barred := barred_rows([line.decode() for line in lines])):
        return _tidied(barred, "|")
    if separator is None:
        separator = guess_separator(_less_titles(one_record_a_line(lines)))
    has_rules = any(is_rule(line.decode()) for line in lines[:50])
    if not separator.strip(" ") or (separator == "|" and has_rules):
        rows = listing_rows([line.decode() for line in lines])
        cells = _tidied(rows or [rejoined(all_fields(line, "")) for line in lines], "")
        widths = list(map(len, cells.rows))
        return cells._replace(is_listing=has_rules or max(widths, default=0) - min(widths, default=0) > 1)
    records = one_record_a_line(lines, separator)
    rows = [all_fields(line, separator) for line in records]
    doubts = _review_lengths(records, rows, separator)
    return _tidied(rows, separator)._replace(doubts=doubts)


def _review_lengths(lines: list[bytes], rows: list[Row], separator: str) -> list[str]:
    """If all rows of numbers but one have as many fields, the cells of that one may be in wrong columns."""
    widths = {
        at: len(all_fields(line + separator.encode() + b"x", separator))  # The last field keeps empty ones.
        for at, (line, row) in enumerate(zip(lines, rows))
        if any(map(NUMBER.fullmatch, row[1:])) and not line.startswith(b"#") and not row[0].endswith(":")
    }
    counts = Counter(widths.values())
    odd = [at for at, width in widths.items() if counts[width] == 1 and NUMBER.fullmatch(rows[at][-1])]
    if len(counts) != 2 or len(widths) < 3 or not odd or odd[0] == min(widths) == 0:
        return []
    line = brief(repr(lines[odd[0]].decode()))
    return [f"the line {line} has another number of fields than the others, so its cells may have shifted"]


def _less_titles(lines: list[bytes]) -> list[bytes]:
    """From the line above the first decimal number on, and less comments."""
    lines = [line for line in lines if line.strip(b" \t,;")]
    filled = [line for line in lines if not line.startswith(b"# ")] or lines
    first = next((i for i, line in enumerate(filled) if re.search(rb"[.,]\d", line)), 0)
    return filled[max(first - 1, 0) :]


def _tidied(rows: list[Row], separator: str) -> Cells:
    for row in rows:
        while row and not row[-1]:
            row.pop()
    return Cells([list(map(as_typed, row)) for row in rows if row], separator)
