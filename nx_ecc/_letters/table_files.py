"""Tables of p-values and of means, as programs and spreadsheets save them. All cells stay text."""

import re
from collections.abc import Callable
from itertools import accumulate, zip_longest
from typing import Any

from .._core.audience import withholding
from .._files.graphs.detection import binary_format
from .._files.parquet import load_parquet
from .._files.source import PathOrFile, opened
from .._files.streams import naming_failure
from .._files.unpacking import Member
from .._tables.headers import could_lack_row_names, counts_columns
from .._tables.table import Table, table_of
from .._tables.text import Cells, read_cells
from .._tables.values import NUMBER, is_blank, is_number
from ..errors import InputError
from .contrasts import could_be_contrast
from .matrices import is_staggered
from .meanings import Meaning, meaning_of, speaks_of_correction
from .means import is_means_word
from .printed import VERDICTS, is_p_value, p_value
from .roles import unreadable_listing

Row = list[str]
P_MEANINGS = (Meaning.CORRECTED, Meaning.RAW, Meaning.SOME_P, Meaning.FLAG)
BARE_NAMES = ["contrast", "p"], ["group1", "group2", "p"]  # without a header
LEVEL = re.compile(r"(\w+) = ([^,]+):")  # the title of a section, as emmeans prints it
SECTION = "section"  # the column made of titles between rows


def read_comparison_file(path: PathOrFile, encoding: str | None, member: str | None) -> Table:
    return _read(
        path, encoding, Member(member, ("pvalues", "comparisons", "contrasts", "pairs")), _comparisons
    )


def read_means_file(path: PathOrFile, encoding: str | None) -> Table:
    with withholding("member"):  # That option is for the p-values.
        return _read(path, encoding, Member(None, ("means",)), _means)


def _read(
    path: PathOrFile, encoding: str | None, member: Member, shape: Callable[[list[Row]], Table]
) -> Table:
    with opened(path, encoding, member=member) as source, naming_failure(source.name, "a table"):
        if (binary := binary_format(source)) == "parquet":
            return table_of(load_parquet(source)) or Table([], [])
        if binary or "\0" in source.opening:
            raise source.error("this is not a table in text, Excel or Parquet")
        source.check_formulas()
        cells = read_cells(source.text(), "," if source.is_workbook else None)
        try:
            table = _shaped(cells, shape)
        except InputError:
            if cells.is_listing:
                raise unreadable_listing() from None
            raise
        table.separator, table.is_listing = cells.separator, cells.is_listing
        return table


def _shaped(cells: Cells, shape: Callable[[list[Row]], Table]) -> Table:
    """Less comments. A line that opens with "# " and ends like a row is one."""
    width = max((len(row) for row in cells.rows if not re.match("#( |$)", row[0])), default=0)
    rows = [
        row for row in cells.rows if not re.match("#( |$)", row[0]) or _is_data(row, width, cells.separator)
    ]
    if not any(len(row) > 1 for row in rows):
        raise InputError("it holds no table")
    table = shape(rows)
    if not cells.separator and meaning_of(table.names[0]) == Meaning.STATISTIC and len(table.names[0]) > 1:
        raise InputError("its header does not line up with its rows between blanks; save it as CSV")
    if not cells.separator and any(
        cell == "..." or cell.endswith("\u2026") for row in table.rows for cell in row
    ):
        raise unreadable_listing()
    return table


def _is_data(row: Row, width: int, separator: str) -> bool:
    return (
        bool(separator)
        and 1 < len(row) <= width + 1
        and any(is_p_value(p_value(c)) or NUMBER.fullmatch(c) for c in row[1:])
    )


def _has_value(row: Row) -> bool:
    return any(
        NUMBER.fullmatch(cell) or is_p_value(p_value(cell))
        for cell in row[1:]
        if cell.lower() not in VERDICTS
    )


def _padded(names: list[Any], body: list[Row]) -> Table:
    """R leaves the column of row names out of its header, and Prism a last column of codes."""
    full = [row for row in body if len(row) == len(names) + 1]
    if (
        full
        and all(re.fullmatch(r"\*+|ns|\.", row[-1]) for row in full)
        and meaning_of(names[-1]) != Meaning.FLAG
    ):
        names = [*names, ""]
    elif full and 2 * len(full) >= sum(map(_has_value, body)) and names[0]:
        ends_in_words = all(isinstance(p_value(row[-1]), str) for row in full)
        if ends_in_words and not all(row[0].isdecimal() for row in full):
            names = [*names, ""]
        elif could_lack_row_names(names, full):
            names = ["", *names]
    return Table(list(names), [row + [""] * (len(names) - len(row)) for row in body])


def _p_columns(row: Row) -> list[int]:
    return [c for c, name in enumerate(row) if meaning_of(name) in P_MEANINGS]


def _comparisons(rows: list[Row]) -> Table:
    rows = _with_flags(_unstacked(rows))
    if (at := _matrix_header(rows)) is not None:
        return _checked(_padded(rows[at], _less_notes(rows[at + 1 :], set(rows[at]))))
    at = next(
        (i for i, row in enumerate(rows[:50]) if len(row) > 1 and _p_columns(row) and not _has_value(row)),
        None,
    )
    if at is None:
        first = next(i for i, row in enumerate(rows) if len(row) > 1)
        is_bare = len(rows[first]) < 4 and (is_p_value(p_value(rows[first][-1])) or is_blank(rows[first][-1]))
        names = BARE_NAMES[max(map(len, rows)) > 2] if is_bare else rows[first]
        if _lacks_header(body := _less_notes(rows[first:], set())) and (not is_bare or _is_square(body)):
            return _checked(_padded(list(range(max(map(len, body)))), body))
        return _checked(_padded(names, _less_notes(rows[first + (not is_bare) :], set())))
    header, body = rows[at], rows[at + 1 :]
    if at and any(map(speaks_of_correction, rows[at - 1][1:])) and not _has_value(rows[at - 1]):
        header = _merged(rows[at - 1], header)
    while body and len(body[0]) > 1 and _continues(header, body[0]):
        header = _merged(header, body.pop(0))
    title = rows[at - 1][0] if at and len(rows[at - 1]) == 1 else ""
    return _in_sections(rows[at : len(rows) - len(body)], header, body, title)


def _with_flags(rows: list[Row]) -> list[Row]:
    """A column of words such as "significant" becomes flags, so that no row of it passes for a header."""
    first, *below = [row for row in rows if len(row) > 1]
    for at in range(1, min(map(len, below), default=0)):
        if all(row[at].lower() in VERDICTS for row in below):
            is_headed = (
                len(first) <= at or first[at].lower() not in VERDICTS or not could_be_contrast(first[0])
            )
            for row in below if is_headed else [first, *below]:
                row[at] = str(VERDICTS[row[at].lower()])
    return rows


def _is_square(rows: list[Row]) -> bool:
    return len(rows) == max(map(len, rows), default=-1) and all(
        is_blank(c) or is_p_value(p_value(c)) for row in rows for c in row
    )


def _lacks_header(rows: list[Row]) -> bool:
    """The first row has numbers where the second has, and is not the names above a square of them."""
    if (
        len(rows) < 2
        or rows[0][0].startswith("# ")
        or counts_columns(rows[0])
        or (_is_square(rows[1:]) and len(rows[0]) == len(rows) - 1)
    ):
        return False
    first, second = ([is_number(cell) or is_p_value(p_value(cell)) for cell in row] for row in rows[:2])
    return _is_square(rows) or (any(first) and first == second)


def _unstacked(rows: list[Row]) -> list[Row]:
    """Of a matrix with several rows for each group, those that its second column calls p-values."""
    stacked = [
        row for row in rows if len(row) > 1 and meaning_of(row[1]) in P_MEANINGS[:3] and len(row[1]) < 30
    ]
    header = next((row for row in rows if len(row) > 3 and not row[1]), None)
    if header is None or len(stacked) != len(header) - 2:
        return rows
    groups = [row[0] for row in rows[rows.index(header) + 1 :] if len(row) > 1 and row[0]]
    if groups != header[2:]:
        return rows
    return [header[1:], *([group, *row[2:]] for group, row in zip(groups, stacked))]


def _matrix_header(rows: list[Row]) -> int | None:
    """The row whose names are those that head the rows below it."""
    for at, row in enumerate(rows[:20]):
        # A symmetric square of p-values repeats its first row in its first column, too.
        is_under_names = at > 0 and len(rows[at - 1]) == len(row) > 1
        if (is_under_names or is_number(row[0])) and _is_square(_less_notes(rows[at:], set())):
            return None
        firsts = {other[0] for other in rows[at + 1 :] if len(other) > 1 or other[0] in row}
        below = [other[0] for other in rows[at + 1 :] if len(other) > 1]
        if len(row) > 1 and (firsts in (set(row[1:]), set(row)) or is_staggered(below, row[-len(below) :])):
            return at
    return None


def _continues(header: Row, row: Row) -> bool:
    """Is it a second line of the header, as under "95% Confidence Interval"?"""
    words = [cell for cell in row if len(cell) > 2]
    is_naming = "p" in row[2:] or any(
        meaning_of(w) != Meaning.UNKNOWN or speaks_of_correction(w) for w in words
    )
    is_below_names = not any(row[c] for c in (0, 1, *_p_columns(header)) if c < len(row))
    return (is_naming or is_below_names) and not _has_value(row) and row != header


def _later(last: str, name: str) -> str:
    return name or last


def _merged(upper: Row, lower: Row) -> Row:
    """A name above spans the columns up to the next."""
    columns = list(zip_longest(upper, lower, fillvalue=""))
    spans = list(accumulate(upper + [""] * len(lower), _later))
    return [f"{span} {name}".strip() if name else above for (above, name), span in zip(columns, spans)]


def _is_note(row: Row) -> bool:
    return len(row) == 1 or (
        not _has_value(row)
        and bool(re.match(r"[*#†]|notes?\b|(\S+ ){3}", row[0], re.I))
        and not could_be_contrast(row[0])
    )


def _less_notes(body: list[Row], names: set[str]) -> list[Row]:
    return [row for row in body if not _is_note(row) or row[0] in names]


def _in_sections(header_lines: list[Row], header: Row, body: list[Row], title: str) -> Table:
    """Less notes, repeated headers, and a further table that has no p-values."""
    rows, titles = list[Row](), list[str]()
    for row in body:
        is_header = (
            not _has_value(row) and sum(meaning_of(c) == Meaning.STATISTIC and len(c) > 2 for c in row) > 1
        )
        if row in header_lines:
            continue
        if (
            rows
            and not _has_value(row)
            and len(row) > 1
            and _p_columns(row[1:])
            and not could_be_contrast(row[0])
        ):
            raise InputError(f"a second table has other columns, {row}; save each by itself")
        if is_header and rows and not _p_columns(row):
            break
        if _is_note(row) and not _continues_pairs(row, rows):
            title = row[0]
        else:
            rows.append(row)
            titles.append(title)
    return _with_sections(_checked(_padded(header, rows)), titles)


def _with_sections(table: Table, titles: list[str]) -> Table:
    """With a column for the title above each row, if those differ."""
    if len(set(titles)) < 2:
        return table
    levels = [found for title in titles if (found := LEVEL.fullmatch(title))]
    name, values = (
        (levels[0][1], [found[2] for found in levels]) if len(levels) == len(titles) else (SECTION, titles)
    )
    return Table([*table.names, name], [[*row, value] for row, value in zip(table.rows, values)])


def _continues_pairs(row: Row, rows: list[Row]) -> bool:
    """Is this lone cell a contrast without a p-value?"""
    return (
        could_be_contrast(row[0])
        and any(row[0].startswith(other[0][:3]) for other in rows)
        and len(row[0]) < 2 * max(len(other[0]) for other in rows)
    )


def _checked(table: Table) -> Table:
    for row in table.rows:
        if len(row) > len(table.names):
            raise InputError(
                f"the row {list(row)} does not match the header {table.names}; if cells hold the separator, "
                "save the table as CSV, in R with write.csv"
            )
    if not table.rows:
        raise InputError("it holds no rows")
    return table


def _means(rows: list[Row]) -> Table:
    """A header is optional. Titles between rows, as in "site = north:", make a column."""
    tabular = [row for row in rows if len(row) > 1 and not _is_note(row)] or rows
    if len(tabular) == 2 and len(tabular[0]) == len(tabular[1]) > 2 and all(map(is_number, tabular[1][1:])):
        return Table(list(tabular[0]), [tabular[1]])  # The groups are columns, and may be named by numbers.
    first = next(
        (i for i, row in enumerate(tabular) if any(is_number(re.sub("±.*", "", c)) for c in row[1:])), 0
    )
    # The first row of values may have none that is a number.
    first -= (
        first > 1
        and len(tabular[first - 2]) == len(tabular[first])
        and not any(map(is_means_word, tabular[first - 1]))
    )
    names = tabular[first - 1] if first else [str(c) for c in range(len(tabular[0]))]
    table = _checked(_padded(names, [row for row in tabular[first:] if row != names]))
    titles, title = [], ""
    for row in rows:
        title = row[0] if len(row) == 1 else title
        titles += [title] * (len(row) > 1 and row != names and row in tabular[first:])
    return _with_sections(table, titles) if all(map(LEVEL.fullmatch, titles)) else table
