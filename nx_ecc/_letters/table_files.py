"""Tables of p-values and of means, as spreadsheets save them. Labels stay text."""

import re
from typing import Any

from .._files.fields import guess_separator, split
from .._files.source import PathOrFile, Source, opened
from .._graph.edge_columns import NUMBER
from .tables import find_columns

WORDS = {"true": True, "false": False, "": None, "-": None, "na": None, "nan": None, "n/a": None}


def _rows(source: Source) -> list[list[str]]:
    """Less blank lines, comments and a title."""
    lines = [line for line in source.text().encode().splitlines() if line.strip(b" \t,;")]
    lines = [line for line in lines if not re.match(rb'# |"?sep=', line)]
    separator = guess_separator(lines)
    rows = [split(line, separator) for line in lines]
    return rows[next((i for i, row in enumerate(rows) if len(row) > 1), len(rows)) :]


def _value(text: str) -> Any:
    """Other text is left for the caller to refuse."""
    return float(text.replace(",", ".")) if NUMBER.fullmatch(text) else WORDS.get(text.lower(), text)


def read_comparison_file(path: PathOrFile, encoding: str | None) -> tuple[Any, list[str] | None]:
    """The data and labels for `compact_letter_display`: a table of pairs, or a matrix with names."""
    with opened(path, encoding) as source:
        rows = _rows(source)
        if not rows:
            raise source.error("it holds no table")
        header, body = rows[0], rows[1:]
        names = [row[0] for row in body]
        for columns in (header[1:], header):  # the corner may have no cell of its own
            if sorted(columns) == sorted(names) and all(len(row) <= len(columns) + 1 for row in body):
                cells = {row[0]: dict(zip(columns, map(_value, row[1:]))) for row in body}
                return [[cells[a].get(b) for b in columns] for a in columns], columns
        found = find_columns(header)
        if found is None and len(header) == 3 and not isinstance(_value(header[2]), str):
            header, body, found = ["group1", "group2", "p"], rows, (0, 1, [2])
        if found is None or not body:
            raise source.error(
                f"cannot tell the two groups and the p-value from the columns {header}; name them group1, "
                "group2 and p, or give a matrix with the same names in its first row and column"
            )
        for row in body:
            if len(row) > len(header) or len(row) <= max(found[:2]):
                raise source.error(f"the row {row} does not match the header {header}")
        padded = [row + [""] * (len(header) - len(row)) for row in body]
        return [
            {h: _value(x) if i in found[2] else x for i, (h, x) in enumerate(zip(header, row))}
            for row in padded
        ], None


def read_means_file(path: PathOrFile, encoding: str | None) -> dict[str, Any]:
    """Each row is a group and its mean. A header is optional."""
    with opened(path, encoding) as source:
        rows = _rows(source)
        rows = rows[1:] if rows and isinstance(_value(rows[0][1]), str) else rows
        means = {row[0]: _value(row[1]) for row in rows if len(row) == 2}
        if len(means) != len(rows):
            raise source.error("each row must hold a different group and its mean, and nothing else")
        return means
