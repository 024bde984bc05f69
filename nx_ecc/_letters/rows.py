"""What the rows of a statistics program's export are: values, notes, or the titles of sections."""

import re
from typing import Any

from .._tables.aligned import Row
from .._tables.headers import could_lack_row_names
from .._tables.table import Table
from .._tables.values import NUMBER
from ..errors import InputError
from .contrasts import could_be_contrast
from .meanings import Meaning, meaning_of
from .printed import VERDICTS, is_p_value, p_value

LEVEL = re.compile(r"(\w+) = ([^,]+):")  # the title of a section, as emmeans prints it
SECTION = "section"  # the column made of titles between rows


def has_value(row: Row) -> bool:
    return any(
        NUMBER.fullmatch(cell) or is_p_value(p_value(cell))
        for cell in row[1:]
        if cell.lower() not in VERDICTS
    )


def padded(names: list[Any], body: list[Row]) -> Table:
    """R leaves the column of row names out of its header, and Prism a last column of codes."""
    full = [row for row in body if len(row) == len(names) + 1]
    if (
        full
        and all(re.fullmatch(r"\*+|ns|\.", row[-1]) for row in full)
        and meaning_of(names[-1]) != Meaning.FLAG
    ):
        names = [*names, ""]
    elif full and 2 * len(full) >= sum(map(has_value, body)) and names[0]:
        ends_in_words = all(isinstance(p_value(row[-1]), str) for row in full)
        if ends_in_words and not all(row[0].isdecimal() for row in full):
            names = [*names, ""]
        elif could_lack_row_names(names, full):
            names = ["", *names]
    return Table(list(names), [row + [""] * (len(names) - len(row)) for row in body])


def is_note(row: Row) -> bool:
    return (
        len(row) == 1
        or (row[0].endswith(":") and len(row[0].split()) > 2)
        or (
            not has_value(row)
            and bool(re.match(r"[*#†]|notes?\b|(\S+ ){3}", row[0], re.I))
            and not could_be_contrast(row[0])
        )
    )


def less_notes(body: list[Row], names: set[str]) -> list[Row]:
    return [row for row in body if not is_note(row) or row[0] in names]


def with_sections(table: Table, titles: list[str]) -> Table:
    """With a column for the title above each row, if those differ."""
    if len(set(titles)) < 2:
        return table
    levels = [found for title in titles if (found := LEVEL.fullmatch(title))]
    name, values = (
        (levels[0][1], [found[2] for found in levels]) if len(levels) == len(titles) else (SECTION, titles)
    )
    return Table([*table.names, name], [[*row, value] for row, value in zip(table.rows, values)])


def checked(table: Table) -> Table:
    for row in table.rows:
        if len(row) > len(table.names):
            raise InputError(
                f"the row {list(row)} does not match the header {table.names}; if cells hold the separator, "
                "save the table as CSV, in R with write.csv"
            )
    if not table.rows:
        raise InputError("it holds no rows")
    return table
