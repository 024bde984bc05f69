"""Finds the header and the rows of p-values among the cells of a file."""

from itertools import accumulate, zip_longest

from .._tables.aligned import Row
from .._tables.headers import counts_columns
from .._tables.table import Table
from .._tables.values import is_blank, is_number
from ..errors import InputError
from .contrasts import could_be_contrast
from .matrices import is_staggered
from .meanings import Meaning, meaning_of, speaks_of_correction
from .printed import FLAGS, is_p_value, p_value
from .rows import checked, has_value, is_note, less_notes, padded, with_sections
from .verdict_words import flag_columns_of_words, flag_words_among_numbers

P_MEANINGS = (Meaning.CORRECTED, Meaning.RAW, Meaning.SOME_P, Meaning.FLAG)
BARE_NAMES = ["contrast", "p"], ["group1", "group2", "p"]  # without a header


def _p_columns(row: Row) -> list[int]:
    return [c for c, name in enumerate(row) if meaning_of(name) in P_MEANINGS]


def comparison_table(rows: list[Row]) -> Table:
    if (square := _nameless_matrix(rows)) is not None:
        return padded(list(range(len(square))), square)
    rows = _unstacked(rows)
    flag_columns_of_words(rows)
    if (at := _matrix_header(rows)) is not None:
        return checked(padded(rows[at], less_notes(rows[at + 1 :], set(rows[at]))))
    flag_words_among_numbers(rows)
    at = next(
        (i for i, row in enumerate(rows[:50]) if len(row) > 1 and _p_columns(row) and not has_value(row)),
        None,
    )
    if at is None:
        first = next(i for i, row in enumerate(rows) if len(row) > 1)
        is_bare = len(rows[first]) < 4 and (is_p_value(p_value(rows[first][-1])) or is_blank(rows[first][-1]))
        are_flags_below = (
            all(isinstance(p_value(row[-1]), bool) for row in rows[first + 1 :]) and len(rows) > first + 1
        )
        is_bare = is_bare and not (are_flags_below and rows[first][-1].lower() not in FLAGS)
        names = BARE_NAMES[max(map(len, rows)) > 2] if is_bare else rows[first]
        if _lacks_header(body := less_notes(rows[first:], set())) and (not is_bare or _is_square(body)):
            return checked(padded(list(range(max(map(len, body)))), body))
        return checked(padded(names, less_notes(rows[first + (not is_bare) :], set())))
    header, body = rows[at], rows[at + 1 :]
    if at and any(map(speaks_of_correction, rows[at - 1][1:])) and not has_value(rows[at - 1]):
        header = _merged(rows[at - 1], header)
    while body and len(body[0]) > 1 and _continues(header, body[0]):
        header = _merged(header, body.pop(0))
    title = rows[at - 1][0] if at and len(rows[at - 1]) == 1 else ""
    return _in_sections(rows[at : len(rows) - len(body)], header, body, title)


def _nameless_matrix(rows: list[Row]) -> list[Row] | None:
    """A square or a triangle of p-values alone, with the same cell throughout its diagonal."""
    body = [row for row in rows if len(row) > 1 or is_blank(row[0]) or is_number(row[0])]
    diagonal = {row[at] if at < len(row) else "" for at, row in enumerate(body)}
    is_square = 2 < len(body) >= max(map(len, body)) >= len(body) - (diagonal == {""}) and len(diagonal) == 1
    if not is_square or not all(is_blank(cell) or is_p_value(p_value(cell)) for row in body for cell in row):
        return None
    if any(len(row) > 1 and row not in body for row in rows):
        return None
    is_symmetric = (
        all(len(row) > 0 and row[0] == cell for row, cell in zip(body, body[0])) and len(body[0]) > 1
    )
    if diagonal == {""} and is_symmetric:
        raise InputError(
            "its first row and column could be names or p-values; write a word or NA in the corner"
        )
    return body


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
        if (is_under_names or is_number(row[0])) and _is_square(less_notes(rows[at:], set())):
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
    return (is_naming or is_below_names) and not has_value(row) and row != header


def _later(last: str, name: str) -> str:
    return name or last


def _merged(upper: Row, lower: Row) -> Row:
    """A name above spans the columns up to the next."""
    columns = list(zip_longest(upper, lower, fillvalue=""))
    spans = list(accumulate(upper + [""] * len(lower), _later))
    return [f"{span} {name}".strip() if name else above for (above, name), span in zip(columns, spans)]


def _in_sections(header_lines: list[Row], header: Row, body: list[Row], title: str) -> Table:
    """Less notes, repeated headers, and a further table that has no p-values."""
    rows, titles = list[Row](), list[str]()
    for row in body:
        is_header = (
            not has_value(row) and sum(meaning_of(c) == Meaning.STATISTIC and len(c) > 2 for c in row) > 1
        )
        if row in header_lines:
            continue
        if (
            rows
            and not has_value(row)
            and len(row) > 1
            and _p_columns(row[1:])
            and not could_be_contrast(row[0])
        ):
            raise InputError(f"a second table has other columns, {row}; save each by itself")
        if is_header and rows and not _p_columns(row):
            break
        if is_note(row) and not _continues_pairs(row, rows):
            title = row[0]
        else:
            rows.append(row)
            titles.append(title)
    return with_sections(checked(padded(header, rows)), titles)


def _continues_pairs(row: Row, rows: list[Row]) -> bool:
    """Is this lone cell a contrast without a p-value?"""
    return (
        could_be_contrast(row[0])
        and any(row[0].startswith(other[0][:3]) for other in rows)
        and len(row[0]) < 2 * max(len(other[0]) for other in rows)
    )
