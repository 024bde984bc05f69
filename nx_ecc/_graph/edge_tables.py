"""A caller's edges, from an array, a frame or an iterable, as integers or as a flat list of labels."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.audience import option, setting
from .._core.wording import brief
from ..errors import InputError
from .foreign import is_frame
from .nodes import Nodes, python_values

Columns = Sequence[int | str] | None


def edge_ends(edges: Any, columns: Columns) -> NDArray[np.integer] | list[Any]:
    """An (m, 2) array, or else both ends of each edge in turn."""
    if is_frame(edges):
        from .frames import Frame  # its patterns would slow down `import nx_ecc`

        frame = Frame(edges)
        return paired(*frame.arrays(frame.node_columns(columns)))
    at = None if columns is None else [column for column in columns if isinstance(column, int)]
    if at is not None and len(at) < 2:
        raise ValueError("only a table has names for its columns; give their positions")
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
    advice = ""
    if len(items) > 2:
        advice = f"; if two of those are the nodes, pass their places, such as {setting('columns', (0, 1))}"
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
        return paired(*(array[:, c] for c in at))
    if array.ndim != 2 or array.shape[1] != 2 or at is not None:
        hint = ""
        if array.ndim == 2 and array.shape[1] > 2 and at is None:
            hint = "; transpose it" if len(array) == 2 else f"; see {option('columns')}"
        raise InputError(f"an edge array must have shape (m, 2), not {array.shape}{hint}")
    if array.dtype.kind in "fcb":
        raise InputError(f"an edge array must hold integers or labels, not {array.dtype}; see its astype")
    return array if array.dtype.kind in "iu" else python_values(array.reshape(-1))


def paired(*columns: NDArray[Any]) -> NDArray[np.integer] | list[Any]:
    first, second = map(without_floats, columns)
    are_integers = first.dtype.kind in "iu" and second.dtype.kind in "iu"
    if are_integers and np.result_type(first, second).kind != "f":  # as int64 with uint64 is
        return np.stack([first, second], axis=1)
    ends: list[Any] = [None] * (2 * len(first))
    ends[0::2], ends[1::2] = python_values(first), python_values(second)
    return ends


def without_floats(column: NDArray[Any]) -> NDArray[Any]:
    """A join or a missing value turns a column of ids into floats."""
    if column.dtype.kind == "f" and np.isnan(column).any():
        raise InputError("edges holds the missing value nan")
    exact = 2.0 ** (np.finfo(column.dtype).nmant + 1) if column.dtype.kind == "f" else 0
    if exact and (abs(column) < exact).all() and (column % 1 == 0).all():
        return column.astype(np.int64)
    if column.dtype.kind in "fcb":
        raise InputError(
            f"a column of nodes must hold integers or labels, not {column.dtype}; see {option('columns')}"
        )
    return column


def distinct_labels(ends: Iterable[Any], name: str = "edges") -> Nodes:
    try:
        labels = dict.fromkeys(ends)
    except TypeError as error:
        raise TypeError(f"{name} holds a node that cannot be hashed: {error}") from None
    for label in labels:
        if label is None or (label == label) is False or type(label).__name__ == "NAType":
            raise InputError(f"{name} holds the missing value {label!r}")
    return Nodes(tuple(labels))
