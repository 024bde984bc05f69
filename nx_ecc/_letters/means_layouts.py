"""Finds the header and the rows of means among the cells of a file."""

import re

from .._tables.aligned import Row
from .._tables.table import Table
from .._tables.values import is_number
from .means import is_means_word, without_spread
from .rows import LEVEL, checked, is_note, padded, with_sections


def means_table(rows: list[Row]) -> Table:
    """A header is optional. Titles between rows, as in "site = north:", make a column."""
    tabular = [row for row in rows if len(row) > 1 and not is_note(row)] or rows
    if len(tabular) == 2 and len(tabular[0]) == len(tabular[1]) > 2 and all(map(is_number, tabular[1][1:])):
        return Table(list(tabular[0]), [tabular[1]])  # The groups are columns, and may be named by numbers.
    if len(tabular[0]) > 2 and any(re.fullmatch("(?i)mean", row[0]) for row in tabular[1:]):
        return checked(padded(tabular[0], tabular[1:]))  # There is a row for each statistic.
    first = next(
        (i for i, row in enumerate(tabular) if any(is_number(without_spread(c)) for c in row[1:])), 0
    )
    # The first row of values may have none that is a number.
    first -= (
        first > 1
        and len(tabular[first - 2]) == len(tabular[first])
        and not any(map(is_means_word, tabular[first - 1]))
    )
    names = tabular[first - 1] if first else [str(c) for c in range(len(tabular[0]))]
    table = checked(padded(names, [row for row in tabular[first:] if row != names]))
    titles, title = [], ""
    for row in rows:
        title = row[0] if len(row) == 1 else title
        titles += [title] * (len(row) > 1 and row != names and row in tabular[first:])
    return with_sections(table, titles) if all(map(LEVEL.fullmatch, titles)) else table
