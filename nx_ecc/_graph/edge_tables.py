"""A caller's edges, from an array, a frame or an iterable, as integers or as a flat list of labels."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.audience import option, setting
from .._core.extras import is_frame
from .._core.wording import brief
from ..errors import InputError
from .nodes import Nodes, python_values

if TYPE_CHECKING:
    from .._tables.frames import Frame
    from .._tables.weights import Threshold

Columns = Sequence[int | str] | None
SAMPLED_ROWS = 1000  # to find the column of weights


class GivenEdges(NamedTuple):
    ends: NDArray[np.integer] | list[Any]  # an (m, 2) array, or else both ends of each edge in turn
    weights: Any = None  # one for each edge, if there is a threshold
    weight_name: int | str | None = None
    columns: tuple[int, int] = (0, 1)
    # The doubts about a table's reading, given the numbers of nodes and edges.
    doubts: Callable[[int, int], list[str]] = lambda _nodes, _edges: []


def given_edges(edges: Any, columns: Columns, threshold: "Threshold | None" = None) -> GivenEdges:
    if is_frame(edges):
        from .._tables.frames import Frame  # Its patterns would slow down `import nx_ecc`.

        return frame_edges(Frame(edges), columns, threshold, _as_group_graph)
    at = None if columns is None else [column for column in columns if isinstance(column, int)]
    if at is not None and len(at) < 2:
        raise ValueError("only a table has names for its columns; give their positions")
    if threshold is not None:
        if type(edges).__name__ == "MultiEdgeView":  # Its third items are keys.
            raise InputError(f"{option('threshold')} needs weights; pass the edges with their data")
        return _weighted_edges(edges if hasattr(edges, "__array__") else list(edges), at or [0, 1], threshold)
    if hasattr(edges, "__array__"):
        return GivenEdges(_array_ends(edges, at))
    is_view = type(edges).__module__ == "networkx.classes.reportviews"
    return GivenEdges([end for edge in edges for end in _ends(edge, at, is_view)])


def _as_group_graph(columns: tuple[object, ...] | None = None) -> str:
    return "use GroupGraph" if columns is None else f"use GroupGraph with {setting('columns', columns)}"


def frame_edges(
    frame: "Frame", columns: Columns, threshold: "Threshold | None", as_groups: Callable[..., str]
) -> GivenEdges:
    """`as_groups` gives the advice for a table that may hold groups."""
    pair = frame.node_columns(columns)
    doubts = frame.review(pair, columns is None, threshold is None, as_groups)
    ends = paired(*frame.arrays(pair))
    if threshold is None:
        return GivenEdges(ends, columns=pair, doubts=doubts)
    at = frame.weight_column(threshold, pair)
    return GivenEdges(ends, frame.column(at) if len(ends) else [], str(frame.names[at]), pair, doubts)


def _weighted_edges(edges: Any, at: list[int], threshold: "Threshold") -> GivenEdges:
    """Each row has a weight beside its nodes, or ends in a mapping of attributes."""
    is_array = hasattr(edges, "__array__")
    ends = _array_ends(edges, at) if is_array else [end for edge in edges for end in _ends(edge, at, False)]
    if not len(ends):
        return GivenEdges(ends, [])
    if not is_array and isinstance(edges[0][-1], Mapping):
        data = [edge[-1] if isinstance(edge[-1], Mapping) else {} for edge in edges]
        names = dict.fromkeys(name for facts in data for name in facts)
        name = threshold.attribute({name: [facts[name] for facts in data if name in facts] for name in names})
        return GivenEdges(ends, [facts.get(name) for facts in data], name)
    rows = np.asarray(edges) if is_array else edges
    place = threshold.column([], [list(map(str, row)) for row in rows[:SAMPLED_ROWS]], (at[0], at[1]))
    if is_array and place < rows.shape[1]:
        return GivenEdges(ends, rows[:, place], place)
    return GivenEdges(ends, [row[place] if place < len(row) else None for row in rows], place)


def _ends(edge: Any, at: list[int] | None, is_view: bool) -> Sequence[Any]:
    if isinstance(edge, Mapping):
        raise InputError(f"edges holds the record {brief(repr(edge))}; make a pandas frame of the records")
    items = tuple(edge) if isinstance(edge, Iterable) and not isinstance(edge, str | bytes) else ()
    if at is not None and len(items) > max(at):
        return [items[c] for c in at]
    if at is None and (len(items) == 2 or (2 < len(items) <= 4 and (is_view or _ends_in_data(items)))):
        return items[:2]
    advice = ""
    if len(items) > 2:
        advice = f"; if two of those are the nodes, pass their places, such as {setting('columns', (0, 1))}"
        advice += "; if it has one end of every edge, pass zip(*edges)"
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
