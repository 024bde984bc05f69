"""Square matrices of p-values or booleans: full, or with one triangle left empty."""

import numbers
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._graph.nodes import Nodes
from .._tables.names import as_r_names
from .._tables.table import Table
from .._tables.values import is_blank, number_of
from ..errors import InputError
from .meanings import Meaning, is_unnamed, meaning_of
from .printed import is_p_value, p_value
from .spellings import Spellings
from .verdicts import Verdicts

Cells = NDArray[np.object_]
PRINTED_PRECISION = 0.01  # as a share of the largest mean, since three digits may be all that is printed


def is_matrix(frame: Any) -> bool:
    """Or is it a table with one row a pair? Those hold labels, or have a column of p-values by name."""
    rows, columns = list(frame.index), list(frame.columns)
    if len(rows) != len(columns) and set(rows) != set(columns):
        return False
    numeric = not any(isinstance(p_value(cell), str) for cell in frame.to_numpy(object).flat)
    if set(rows) == set(columns):
        return numeric or not _is_default(rows)
    return numeric and (_are_same(rows, columns) or _could_name_groups(columns))


def is_staggered(rows: list[Any], columns: list[Any]) -> bool:
    """R leaves out the first row and the last column of a triangle."""
    spelt = [as_r_names(str(row)) for row in rows[:-1]], [as_r_names(str(column)) for column in columns[1:]]
    return len(rows) == len(columns) > 1 and spelt[0] == spelt[1] and rows[0] != columns[0]


def _are_same(rows: list[Any], columns: list[Any]) -> bool:
    return Spellings(rows).of_all(columns) is not None or is_staggered(rows, columns)


def _could_name_groups(names: list[Any]) -> bool:
    """A group may be called "N" or "P", but hardly "estimate"."""
    if any(name in ("p", "P") for name in names[-1:]) and len(names) < 4:
        return False
    meanings = [meaning_of(name) for name in names if len(str(name)) > 1]
    return set(meanings) <= {Meaning.UNKNOWN, Meaning.STATISTIC} and meanings.count(Meaning.STATISTIC) < 2


def read_table(table: Table, verdicts: Verdicts) -> bool:
    """False unless it is a matrix, with the names of its rows in its first column or nowhere."""
    names, count = table.names, len(table.rows)
    if not count or len(names) - count not in (0, 1):
        return False
    lead = len(names) - count
    grid = np.empty((count, count), object)
    for i, row in enumerate(table.rows):
        for j, cell in enumerate(row[lead:]):
            grid[i, j] = cell
    if lead and table.separator is None and is_unnamed(names[-1]):  # a pandas index
        return False
    rows, columns = table.column(0) if lead else None, names[lead:]
    is_same = rows is not None and _are_same(rows, columns)
    if count == 1 and isinstance(p_value(grid[0, 0]), str):
        return False
    if not is_same and any(isinstance(p_value(cell), str) for cell in grid[~np.eye(count, dtype=np.bool_)]):
        return False
    if not is_same and not (_could_name_groups(names) and (count > 1 or is_unnamed(names[0]))):
        return False
    if not is_same and count < 4 and not all(v is None or is_p_value(v) for v in map(p_value, grid.flat)):
        return False
    _read_named(grid, rows or list(range(count)), columns, verdicts)
    return True


def _is_default(axis: list[Any]) -> bool:
    return axis == list(range(len(axis)))


def read_frame(frame: Any, verdicts: Verdicts) -> None:
    _read_named(frame.to_numpy(object), list(frame.index), list(frame.columns), verdicts)


def _read_named(cells: Cells, rows: list[Any], columns: list[Any], verdicts: Verdicts) -> None:
    rows, columns = list(Nodes.given(rows, "the index")), list(Nodes.given(columns, "the header"))
    if rows != columns and (not _is_default(rows) or Spellings(rows).of_all(columns)):
        # A library may have parsed the rows' names and not the columns', and R changes the columns'.
        changed = {as_r_names(str(row)): row for row in rows}
        names = Spellings(rows)
        columns = [names.get(c) if c in names else changed.get(c, c) for c in columns]
        columns = list(Nodes.given(columns, "the header"))
    if verdicts.labels and (
        renamed := Spellings(verdicts.labels).of_all(list(dict.fromkeys(rows + columns)))
    ):
        rows, columns = [renamed[row] for row in rows], [renamed[column] for column in columns]
    cells = np.frompyfunc(lambda cell: p_value(cell) if isinstance(cell, str) else cell, 1, 1)(cells)
    if _is_default(rows) and _is_default(columns) and set(verdicts.labels or rows) != set(rows):
        return read_array(cells, None, verdicts)
    if _is_default(rows) and not set(rows) & set(columns):
        return read_array(cells, columns, verdicts)
    staggered = rows[:-1] == columns[1:] and all(
        is_blank(cell) for cell in cells[np.triu_indices(len(rows), 1)]
    )
    if set(rows) != set(columns) and not staggered:
        odd = next(label for label in rows if label not in columns)
        raise InputError(f"the matrix has a row {odd!r} but no such column")
    groups = list(dict.fromkeys(columns + rows if set(rows) != set(columns) else rows))
    place = {group: i for i, group in enumerate(groups)}
    square = np.full((len(groups), len(groups)), None, object)
    square[np.ix_([place[g] for g in rows], [place[g] for g in columns])] = cells
    _blank_filler(square, [place[group] for group in columns])
    read_array(square, groups, verdicts)


def read_array(matrix: Any, groups: list[Any] | None, verdicts: Verdicts) -> None:
    """Without `groups`, the rows are named by the ``labels`` option, or else by their positions."""
    cells = np.array(matrix, object)
    if hasattr(matrix, "mask"):
        cells[np.broadcast_to(matrix.mask, cells.shape)] = None
    cells = cells.reshape(0, 0) if cells.shape == (0,) else cells
    if cells.ndim != 2 or cells.shape[0] != cells.shape[1]:
        raise InputError(f"a matrix of p-values must be square, not of shape {cells.shape}")
    if groups is None:
        groups = verdicts.names_of_rows(len(cells))
    if len(groups) != len(cells):
        raise InputError(f"labels has {len(groups)} entries, but the matrix has {len(cells)} rows")
    _refuse_ambiguous(cells)
    _blank_differences(cells)
    _blank_filler(cells, list(range(len(cells))))
    verdicts.add_groups(groups)
    i, j = np.triu_indices(len(cells), 1)
    pairs = list(zip(i.tolist(), j.tolist(), cells[i, j], cells[j, i]))
    one_sided = all(is_blank(above) or is_blank(below) for _, _, above, below in pairs)
    for a, b, *values in pairs:
        for value in values:
            if not (one_sided and is_blank(value)):
                verdicts.add(groups[a], groups[b], value, "the halves of the matrix disagree")


def _blank_filler(cells: Cells, order: list[int]) -> None:
    """Blank a triangle that holds only 0 or False, as ``np.triu`` leaves it, if the other holds more."""
    i, j = (np.array(order, np.intp)[ends] for ends in np.triu_indices(len(order), 1))
    for own, other in (((i, j), (j, i)), ((j, i), (i, j))):
        zeros = all(not is_blank(cell) and not cell for cell in cells[own])
        if zeros and any(not is_blank(cell) and cell for cell in cells[other]):
            cells[own] = None


def _blank_differences(cells: Cells) -> None:
    """emmeans' pwpm has the means on the diagonal, and their differences in one of the triangles."""
    means = np.array(
        [number_of(cell.strip("[] ") if isinstance(cell, str) else cell) for cell in cells.diagonal()]
    )
    if len(cells) < 2 or np.isnan(means).any() or len(set(means)) < 2:
        return
    i, j = np.triu_indices(len(cells), 1)
    expected = abs(means[i] - means[j])
    for name, (own, other) in {"lower": ((j, i), (i, j)), "upper": ((i, j), (j, i))}.items():
        values = abs(np.array(list(map(number_of, cells[own]))))
        if np.array_equal(cells[own], cells[other]) or not all(
            is_p_value(p_value(cell)) for cell in cells[other]
        ):
            continue
        if (abs(values - expected) <= PRINTED_PRECISION * abs(means).max()).all():
            cells[own] = None
            return
        if 2 * np.count_nonzero(values > 1) > len(values):
            raise InputError(f"the {name} triangle of the matrix holds no p-values; leave it empty")


def _refuse_ambiguous(cells: Cells) -> None:
    """A 1 means "differs" as a flag, and the opposite as a p-value."""
    inner, diagonal = cells[~np.eye(len(cells), dtype=np.bool_)], cells.diagonal()
    if not len(inner) or not all(_is_number(cell) and cell in (0, 1) for cell in inner):
        return
    whole = all(isinstance(cell, numbers.Integral) for cell in inner)
    marks = {cell if _is_number(cell) else None for cell in diagonal}
    if marks == {-1} or (whole and marks != {1}):
        raise InputError(
            "a matrix of 0 and 1 could hold p-values or flags; pass booleans (matrix == 1) if 1 means "
            "'differs', or floats with 1 on the diagonal if they are p-values"
        )


def _is_number(cell: Any) -> bool:
    return isinstance(cell, numbers.Real) and not isinstance(cell, bool)
