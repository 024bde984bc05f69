"""Adjacency lists that hold a node's neighbours in one cell: "a: b, c", or `a,"['b', 'c']"`."""

import re

from ..._tables.fields import split
from ..._tables.names import column_key
from ..._tables.sample import Sample
from ..._tables.values import listed_in

COLON = re.compile(rb"(?m)^([^\n:\t,;{]*):(?=\s|$)")
PLURALS = re.compile(
    r"(neighbou?rs|friends|targets|partners|children|adjacent|adjacency|adj)(list|nodes|ids)?"
)


def has_colons(sample: Sample) -> bool:
    return bool(sample.lines) and all(COLON.match(line) and b"\t" not in line for line in sample.lines)


def first_row_of_lists(sample: Sample) -> int | None:
    """1 below a header, else 0; None unless the rows are such a list."""
    is_colon = has_colons(sample)
    rows = [split(COLON.sub(rb"\1\t", line), "\t") for line in sample.lines] if is_colon else sample.rows
    if len(rows) < 2 or not all(1 <= len(row) <= 2 for row in rows) or not (is_colon or sample.separator):
        return None
    has_header = len(rows[0]) == 2 and bool(PLURALS.fullmatch(column_key(rows[0][1])))
    heads = {row[0] for row in rows[has_header:]}
    if len(heads) < len(rows) - has_header:
        return None
    cells = [cell for row in rows[has_header:] for cell in row[1:] if cell not in heads]
    lists = [names for cell in cells if (names := listed_in(cell, None, is_colon or has_header)) != [cell]]
    listed = [name for names in lists for name in names]
    known = sum(name in heads for name in listed)
    is_borne_out = known > 0 and (2 * known >= len(listed) or not sample.is_all)
    if is_colon:
        is_borne_out |= all(map(str.isdecimal, heads)) or any(
            cell in heads for row in rows for cell in row[1:]
        )
    return int(has_header) if is_borne_out or (lists and has_header) else None
