"""Square matrices of p-values or booleans: full, or with one triangle left empty."""

import numbers
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._graph.nodes import Nodes
from ..errors import InputError
from .tables import find_columns
from .verdicts import Verdicts, is_blank

Cells = NDArray[np.object_]


def is_matrix(frame: Any) -> bool:
    """Or is it a table with one row a pair? Those hold labels, or have a column of p-values by name."""
    rows, columns = list(frame.index), list(frame.columns)
    numeric = not any(isinstance(cell, str) and not is_blank(cell) for cell in frame.to_numpy(object).flat)
    if set(rows) == set(columns):
        return numeric or not _is_default(rows)
    return numeric and len(rows) == len(columns) and find_columns(columns) is None


def _is_default(axis: list[Any]) -> bool:
    return axis == list(range(len(axis)))


def read_frame(frame: Any, verdicts: Verdicts) -> None:
    rows, columns = (
        list(Nodes.given(frame.index, "the index")),
        list(Nodes.given(frame.columns, "the header")),
    )
    cells = frame.to_numpy(object)
    if _is_default(rows) and _is_default(columns) and set(verdicts.labels or rows) != set(rows):
        return read_array(cells, None, verdicts)
    if _is_default(rows) and not set(rows) & set(columns):
        return read_array(cells, columns, verdicts)
    # R leaves out the first row and the last column of a triangle.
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
        groups = list(range(len(cells))) if verdicts.labels is None else verdicts.labels
    if len(groups) != len(cells):
        raise InputError(f"labels has {len(groups)} entries, but the matrix has {len(cells)} rows")
    _refuse_ambiguous(cells)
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
