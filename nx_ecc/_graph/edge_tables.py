"""A caller's edges, from an array, a frame or an iterable, as integers or as a flat list of labels."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.wording import brief
from ..errors import InputError
from .column_names import SURE_ENDS, Pair, pairs_named, positions_of
from .edge_columns import NUMBER, as_option, choose_columns
from .nodes import Nodes

SAMPLE_ROWS = 1000
Columns = Sequence[int | str] | None


def edge_ends(edges: Any, columns: Columns) -> NDArray[np.integer] | list[Any]:
    """An (m, 2) array, or else both ends of each edge in turn."""
    if Frame.fits(edges):
        frame = Frame(edges)
        return frame.ends(frame.node_columns(columns))
    if columns is not None and any(isinstance(column, str) for column in columns):
        raise ValueError("only a table has names for its columns; give their positions")
    at = None if columns is None else positions_of(columns, ())
    if hasattr(edges, "__array__"):
        return _array_ends(edges, at)
    is_view = type(edges).__module__ == "networkx.classes.reportviews"
    return [end for edge in edges for end in _ends(edge, at, is_view)]


def _ends(edge: Any, at: list[int] | None, is_view: bool) -> Sequence[Any]:
    items = tuple(edge) if isinstance(edge, Iterable) and not isinstance(edge, str | bytes) else ()
    if at is not None and len(items) > max(at):
        return [items[c] for c in at]
    if at is None and (len(items) == 2 or (2 < len(items) <= 4 and (is_view or _ends_in_data(items)))):
        return items[:2]
    advice = "; if two of those are the nodes, pass their places, such as columns=(0, 1)" * (len(items) > 2)
    raise InputError(f"edges must hold pairs of nodes, not {brief(repr(edge))}{advice}")


def _ends_in_data(items: tuple[Any, ...]) -> bool:
    """Three of a kind may be a hyperedge, or a subject, a predicate and an object."""
    u, v, data = items[0], items[1], items[-1]
    if isinstance(data, Mapping) or len(items) > 3:
        return isinstance(data, Mapping)
    kinds = float | np.floating if isinstance(data, float | np.floating) else int | np.integer
    return data is None or (isinstance(data, kinds) and not isinstance(u, kinds) and not isinstance(v, kinds))


def _array_ends(edges: Any, at: list[int] | None) -> NDArray[np.integer] | list[Any]:
    if isinstance(edges, np.ndarray) and np.any(getattr(edges, "mask", False)):
        raise InputError("edges holds masked values")
    array = np.asarray(edges)
    if array.shape in ((0,), (0, 2)):
        return []
    if at is not None and array.ndim == 2 and max(at) < array.shape[1]:
        return _paired(*(array[:, c] for c in at))
    if array.ndim != 2 or array.shape[1] != 2 or at is not None:
        is_wide = array.ndim == 2 and array.shape[1] > 2 and at is None
        hint = "; transpose it" if is_wide and len(array) == 2 else "; see columns" * is_wide
        raise InputError(f"an edge array must have shape (m, 2), not {array.shape}{hint}")
    if array.dtype.kind in "fcb":
        raise InputError(f"an edge array must hold integers or labels, not {array.dtype}; see its astype")
    return array if array.dtype.kind in "iu" else array.reshape(-1).tolist()


def _paired(*columns: NDArray[Any]) -> NDArray[np.integer] | list[Any]:
    first, second = map(_without_floats, columns)
    are_integers = first.dtype.kind in "iu" and second.dtype.kind in "iu"
    if are_integers and np.result_type(first, second).kind != "f":  # as int64 with uint64 is
        return np.stack([first, second], axis=1)
    ends: list[Any] = [None] * (2 * len(first))
    ends[0::2], ends[1::2] = first.tolist(), second.tolist()
    return ends


def _without_floats(column: NDArray[Any]) -> NDArray[Any]:
    """A join or a missing value turns a column of ids into floats."""
    if column.dtype.kind == "f" and np.isnan(column).any():
        raise InputError("edges holds the missing value nan")
    exact = 2.0 ** (np.finfo(column.dtype).nmant + 1) if column.dtype.kind == "f" else 0
    if exact and (abs(column) < exact).all() and (column % 1 == 0).all():
        return column.astype(np.int64)
    if column.dtype.kind in "fcb":
        raise InputError(f"a column of nodes must hold integers or labels, not {column.dtype}; see columns")
    return column


class Frame:
    """A pandas or polars frame, or an Arrow table. None of those libraries is imported for this."""

    def __init__(self, table: Any) -> None:
        self._table = table
        self.names = list(getattr(table, "column_names", None) or table.columns)

    @staticmethod
    def fits(table: Any) -> bool:
        return any(hasattr(type(table), name) for name in ("iterrows", "iter_rows", "column_names"))

    def column(self, at: int, rows: int | None = None) -> NDArray[Any]:
        """Missing values are None or NaN, or pandas' own."""
        table = self._table
        if hasattr(type(table), "iterrows"):
            return np.asarray(table.iloc[:rows, at])
        column = table.to_series(at) if hasattr(table, "to_series") else table.column(at)
        return np.asarray(column if rows is None else column[:rows])

    def node_columns(self, columns: Columns) -> Pair:
        names = list(map(str, self.names))
        if columns is not None:
            first, second = positions_of(columns, names)
            if max(first, second) >= len(names):
                raise InputError(f"there is no column {max(first, second)} in a table of {len(names)}")
            return first, second
        if len(names) < 2:
            raise InputError(f"a table of edges needs two columns, not {len(names)}")
        if len(names) == 2:
            return 0, 1
        cells = [map(str, self.column(c, SAMPLE_ROWS).tolist()) for c in range(min(len(names), 200))]
        rows = list(zip(*cells))
        if len(names) - len(self._table) in (0, 1) and not pairs_named(names, SURE_ENDS):
            inner = [cell for row in rows for cell in row[1:-1]]
            if len(rows) > 2 and all(NUMBER.fullmatch(c) or c in ("True", "False", "nan") for c in inner):
                raise InputError(
                    "this could be an adjacency matrix, for CSRGraph.from_adjacency, or a table of edges; "
                    f"for that, pass {as_option((0, 1), names)}"
                )
        choice = choose_columns(names, rows)
        if choice.rival is not None:
            options = (as_option(pair, names) for pair in (choice.columns, choice.rival))
            raise InputError(f"cannot tell which columns hold the nodes; pass {' or '.join(options)}")
        return choice.columns

    def ends(self, pair: Pair) -> NDArray[np.integer] | list[Any]:
        return _paired(*map(self.column, pair)) if len(self._table) else []


def distinct_labels(ends: list[Any]) -> Nodes:
    try:
        labels = dict.fromkeys(ends)
    except TypeError as error:
        raise TypeError(f"edges holds a node that cannot be hashed: {error}") from None
    for label in labels:
        if label is None or (label == label) is False or type(label).__name__ == "NAType":
            raise InputError(f"edges holds the missing value {label!r}")
    return Nodes(tuple(labels))
