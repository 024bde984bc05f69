"""A text table that is small enough to be held whole, as rows of cells."""

import csv
import io
import re
from typing import NamedTuple

from .aligned import Row, barred_rows, is_rule, listing_rows, rejoined
from .fields import all_fields, guess_separator, one_record_a_line, stated_separator
from .spreadsheets import as_typed


class Cells(NamedTuple):
    rows: list[Row]  # less blank lines, and less the empty cells at the end of each
    separator: str  # empty if blanks part the cells, as in a printed listing
    is_listing: bool = False  # blanks part the cells, and there are rules or prose too


def exact_rows(text: str, separator: str) -> list[Row]:
    """With every blank kept. Raises `csv.Error` on a stray quotation mark."""
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True)
    return [row for row in rows if any(row)]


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
    return _tidied([all_fields(line, separator) for line in one_record_a_line(lines, separator)], separator)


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
