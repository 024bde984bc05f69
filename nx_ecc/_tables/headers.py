"""Finds the title and the header above a table's rows."""

from itertools import permutations
from typing import NamedTuple

from .._core.audience import setting
from ..errors import InputError
from .edge_columns import Column
from .fields import Options, split, usual_width
from .names import (
    GROUP_LIKE,
    LIKELY_ENDS,
    MEMBER_LIKE,
    SURE_ENDS,
    end_pairs,
    names_a,
    names_no_nodes,
    pairs_named,
)
from .sample import Sample
from .values import INTEGER, NUMBER

MAX_PREAMBLE = 20  # lines of title and header


class Header(NamedTuple):
    names: list[str]  # one for each column; none if there is no header
    first_row: int  # of the sample's, that is no title or header


def find_header(sample: Sample, options: Options) -> Header:
    rows = sample.rows
    if options.header is False or not rows:
        return Header([], 0)
    if (names := _commented_names(sample, options)) is not None:
        return Header(names, 0)
    if sample.attribute_count == len(rows) and not options.header:
        return Header([], 0)
    width = usual_width(rows[len(rows) // 2 :])
    titles = next((i for i, row in enumerate(rows[:MAX_PREAMBLE]) if len(row) >= 2 and len(row) == width), 0)
    if titles and _has_row_names(sample, titles, options):
        return Header(["", *rows[titles - 1]], titles)
    at = _header_row(rows, titles, width, options)
    return Header([], 0) if at is None else Header(rows[at], at + 1)


def counts_columns(row: list[str]) -> bool:
    """As pandas names the columns of a frame that has no names."""
    return len(row) > 1 and all(field == str(i) for i, field in enumerate(row))


def could_lack_row_names(names: list[str], body: list[list[str]]) -> bool:
    """R's write.table gives the column of row names no name, so its header is one field short."""
    full = [row[0] for row in body if len(row) > len(names)]
    return max(map(len, body), default=0) == len(names) + 1 and len(set(full)) == len(full) and all(full)


def _wanted(options: Options) -> set[str]:
    return {column.casefold() for column in options.columns or () if isinstance(column, str)}


def _commented_names(sample: Sample, options: Options) -> list[str] | None:
    """The last comment before the data, if it has a name for each column, and no row below it does."""
    remarks = [line.strip() for line in sample.opening if line.strip(b" \t,;")]
    if not remarks or remarks[-1][:1] not in options.comment_marks:
        return None
    text, first = remarks[-1][1:].lstrip(b" "), sample.rows[0]
    separator = sample.separator or "\t" * (b"\t" in text)
    names, wanted = split(text, separator), _wanted(options)
    if wanted:
        is_below = any(wanted <= {field.casefold() for field in row} for row in sample.rows[:MAX_PREAMBLE])
        return names if wanted <= {name.casefold() for name in names} and not is_below else None
    pairs = end_pairs(names)
    is_prose = not separator and any(
        not names_no_nodes(n) and n != "id" and c not in (pairs or [(-1, -1)])[0] for c, n in enumerate(names)
    )
    fits = len(names) >= max(map(len, sample.rows)) > 2 or len(names) == len(first) == 2
    is_data = any(name in row for name in names for row in sample.rows)
    is_data |= bool(pairs) and any(names[c][:1].encode() == remarks[-1][:1] for c in pairs[0])
    is_header_below = options.header or pairs_named(first, SURE_ENDS) or pairs_named(first, LIKELY_ENDS)
    return names if pairs and fits and not (is_prose or is_data or is_header_below) else None


def _has_row_names(sample: Sample, first: int, options: Options) -> bool:
    """A short header of an edge list may also lack the name of a last column, so more must speak for it."""
    names, body = sample.rows[first - 1], sample.rows[first:]
    if len(names) < 2 or not could_lack_row_names(names, body) or min(map(len, body)) < 3:
        return False
    index, a, b = (Column(None, [row[c] for row in body]) for c in range(3))
    if counts_columns(names):
        return index.counts_rows and index.cells[0] == "0" and (len(body) > 2 or a.kind == "text")
    if any(map(NUMBER.fullmatch, names)):
        return False
    if all(line.lstrip().startswith(b'"') for line in sample.lines[first - 1 :]) and (
        index.kind == "whole" or (a.kind == b.kind and not index.shares_nodes(a))
    ):
        return True
    if not (pairs := end_pairs(names)):
        return index.counts_rows and a.shares_nodes(b) and any(map(names_no_nodes, names[2:]))
    if pairs[0] == (0, 1) and a.kind != b.kind:
        return False
    if index.counts_rows or index.kind != a.kind or pairs[0] != (0, 1):
        return True
    if options.columns is None and not (a.kind == "text" and index.shares_nodes(a)):
        raise InputError(
            f"the header is one name short; pass {setting('columns', (1, 2))} if the rows have names, or "
            f"else {setting('columns', (0, 1))}"
        )
    return False


def _header_row(rows: list[list[str]], titles: int, width: int, options: Options) -> int | None:
    """The last row of the title and header, if there is any. `titles` is the first of the usual width."""
    wanted = _wanted(options)
    for i, row in enumerate(rows[:MAX_PREAMBLE]):
        if (
            wanted <= {field.casefold() for field in row}
            if wanted
            else i <= titles + 1 and pairs_named(row, SURE_ENDS)
        ):
            return i
    row, below = rows[titles], rows[titles + 1 :]
    if (
        options.header
        or wanted
        or (len(row) > 2 and not row[0] and all(other[:1] != [""] for other in below))
    ):
        return titles
    if counts_columns(row) and below and not any(INTEGER.fullmatch(f) for other in below for f in other[:2]):
        return titles
    if (lead := _words_above_numbers(rows, width, options)) is not None:
        last = rows[lead - 1]
        return None if any(map(INTEGER.fullmatch, last[:2])) and len(last) <= width else lead - 1
    if not below or any(field in other for field in row[:2] if field for other in below):
        return None
    has_weight = len(row) == 3 and NUMBER.fullmatch(row[2])
    for c, name in enumerate(() if has_weight else row):
        if not NUMBER.fullmatch(name) and all(
            len(other) > c and NUMBER.fullmatch(other[c]) for other in below
        ):
            return titles
    is_described = (
        len(row) > 2 and any(map(names_no_nodes, row)) and not any(set(row) & set(r) for r in below)
    )
    is_two_mode = any(names_a(GROUP_LIKE, a) and names_a(MEMBER_LIKE, b) for a, b in permutations(row[:2], 2))
    return titles if is_described or is_two_mode or pairs_named(row, LIKELY_ENDS) else None


def _words_above_numbers(rows: list[list[str]], width: int, options: Options) -> int | None:
    """How many rows of words there are, if only numbers follow."""
    ends = [c for c in options.columns or (0, 1) if isinstance(c, int)]
    is_numeric = [len(row) > max(ends) and all(NUMBER.fullmatch(row[c]) for c in ends) for row in rows]
    lead = is_numeric.index(True) if True in is_numeric else len(rows)
    if not (0 < lead <= MAX_PREAMBLE and lead < len(rows) and all(is_numeric[lead:])):
        return None
    words, last = {field for row in rows[:lead] for field in row}, rows[lead - 1]
    is_apart = len(words) == sum(map(len, rows[:lead])) or len(last) != width
    return lead if is_apart or pairs_named(last, LIKELY_ENDS) else None
