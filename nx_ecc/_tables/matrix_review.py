"""The part of the check after a reading that asks whether a table is a damaged matrix."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import combinations

from .._core.audience import setting
from .._core.wording import brief
from ..errors import InputError
from .fields import usual_width
from .headers import counts_columns
from .review import NARROW, Rows
from .values import MISSING, is_number, number_of


def _is_value(cell: str) -> bool:
    return is_number(cell) or cell in MISSING or cell in ("", ".")


def refuse_damaged_matrix(
    rows: Rows, is_whole: bool, are_named: bool, is_value: Callable[[str], bool] = _is_value
) -> None:
    """For a table that was not taken for a matrix. Is it one, but for a cell, a row or a column?

    With `are_named`, the question is whether it has the same names on both sides, and else on one or none.
    """
    for top, header in enumerate(rows[:NARROW] if are_named else ()):
        if fault := _named_matrix_fault(header, rows[top + 1 :], is_whole, is_value):
            raise InputError(f"this is a matrix, whose rows and columns have the same names, but {fault}")
    for top, left in () if are_named else ((0, 0), (1, 0), (0, 1)):
        if fault := _bare_matrix_fault([row[left:] for row in rows[top:]], is_whole):
            raise InputError(
                f"this looks like an adjacency matrix, but {fault}; mend it, or if each row is an edge, pass "
                f"{setting('columns', (0, 1))}"
            )


def _stray_cell(cell: str, row: object, column: object) -> str:
    return (
        f"it has the stray cell {brief(repr(cell))}, which is no number, in row {row!r} and column {column!r}"
    )


def _named_matrix_fault(
    header: Sequence[str], body: Rows, is_whole: bool, is_value: Callable[[str], bool]
) -> str | None:
    """Asks whether the header's names come back in the first column."""
    body = [row for row in body if row]
    firsts = [row[0] for row in body]
    returned = set(firsts) & set(header)
    if len(header) < 3 or len(returned) < 2 or 2 * len(returned) <= len(firsts):
        return None
    names = list(header if header[0] in returned else header[1:])
    cells = [cell for row in body for name, cell in zip(names, row[1:]) if name in returned]
    if any(map(is_number, returned)):  # Numbers come back by chance.
        are_flags = 4 * sum(number_of(cell) in (0, 1) for cell in cells) >= 3 * len(cells) > 0
        are_all_back = len(names) >= NARROW and not is_number(header[0]) and len(returned) + 1 >= len(names)
        is_matrix = are_all_back and (are_flags or len(names) > NARROW or not counts_columns(names))
    else:
        is_matrix = 3 * sum(map(is_value, cells)) >= 2 * len(cells) > 0 and not any(map(is_number, names))
    if not is_matrix:
        return None
    for row in body:
        if row[0] not in names:
            return f"the row {row[0]!r} has no column; mend its name, or take it out"
        if len(row) > len(names) + 1:
            return f"the row {row[0]!r} has the further cell {brief(repr(row[-1]))}; take it out"
        for name, cell in zip(names, row[1:]):
            if name in returned and not is_value(cell):
                return _stray_cell(cell, row[0], name)
    if len(set(firsts)) < len(firsts):
        return f"the row {Counter(firsts).most_common(1)[0][0]!r} is there twice"
    for at, name in enumerate(names, 1):
        if name not in returned and (is_whole or not all(is_value(row[at]) for row in body if at < len(row))):
            return f"the column {name!r} has no row; take it out, unless the file is truncated"
    return None


def _bare_matrix_fault(rows: Rows, is_whole: bool) -> str | None:
    """Asks whether the table is nearly square, and nearly symmetric or nearly all zeros and ones."""
    width = usual_width(rows) if rows else 0
    size = min(len(rows), width)
    if size < 3 or len(rows) > width + 1 or (is_whole and width > len(rows) + 1):
        return None
    size = min(size, 50)  # A corner tells as much as the whole.
    corner = [[number_of(row[c]) if c < len(row) else 0.0 for c in range(size)] for row in rows[:size]]
    unlike = sum(corner[i][j] != corner[j][i] for i, j in combinations(range(size), 2))
    unlike += size - Counter(corner[i][i] for i in range(size)).most_common(1)[0][1]
    flags = sum(value in (0, 1) for row in corner for value in row)
    if unlike > 1 and (size < NARROW or flags < size * size - 1):
        return None
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            if not _is_value(cell):
                return _stray_cell(cell, r + 1, c + 1)
    if (odd := next((r for r, row in enumerate(rows, 1) if len(row) > width), None)) is not None:
        return f"row {odd} has a further cell"
    return (
        f"it has {len(rows)} rows of {width} cells"
        if is_whole and size >= NARROW and len(rows) != width
        else None
    )
