"""A caller's bipartite graph or 0/1 matrix, as its two sides and sorted rows."""

from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from .._core.arrays import int_range
from .._core.extras import is_frame
from .._core.rows import Rows
from .._core.run import Run
from ..errors import InputError
from .csr import grouped_pairs
from .foreign import is_sparse
from .matrix_input import nonzero_places
from .nodes import Nodes


class Bipartite(NamedTuple):
    top: Nodes
    bottom: Nodes
    rows: Rows  # for each top node, its neighbours


def of_graph(B: nx.Graph, top_nodes: Iterable[Hashable] | None, name: str, run: Run) -> Bipartite:
    """`name` is that of the caller's argument. Its order is kept, unless it is a set."""
    if not isinstance(B, nx.Graph):
        raise TypeError(f"B must be a NetworkX graph, not {type(B).__name__}")
    if B.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for directed graphs; use B.to_undirected()")
    top = Nodes.given(_top_side(B) if top_nodes is None else top_nodes, name)
    is_top = set(top)
    if (stranger := next(([node] for node in top if node not in B), None)) is not None:
        raise InputError(f"{name} holds {stranger[0]!r}, which is not a node of the graph")
    if isinstance(top_nodes, set | frozenset):
        top = Nodes(tuple(node for node in B if node in is_top))
    for u, v in B.edges():
        if (u in is_top) == (v in is_top):
            sides = "the attribute 'bipartite'" if top_nodes is None else name
            cause = f"{sides} does not give one whole side" if nx.is_bipartite(B) else "B is not bipartite"
            raise InputError(f"{cause}: the edge ({u!r}, {v!r}) has both ends on the same side")
    bottom = Nodes(tuple(node for node in B if node not in is_top))
    return Bipartite(top, bottom, bottom.number((B[node] for node in top), "B").sort(run))


def _top_side(B: nx.Graph) -> list[Any]:
    """By NetworkX's attribute, or else the side of the first node."""
    sides = [B.nodes[node].get("bipartite") for node in B]
    if all(side in (0, 1) for side in sides):
        return [node for node, side in zip(B, sides) if side == 0]
    if not nx.is_bipartite(B):
        raise InputError("B is not bipartite: it has a cycle of odd length")
    if not nx.is_connected(B):
        raise InputError(
            "the sides of B cannot be told apart, since it is not connected; pass top_nodes, or give every "
            "node the attribute bipartite=0 or bipartite=1"
        )
    colour = nx.bipartite.color(B)
    top_colour = colour[next(iter(B))]
    if any(side in (0, 1) and (side == 0) != (colour[node] == top_colour) for node, side in zip(B, sides)):
        raise InputError("only some nodes of B have the attribute 'bipartite'; pass top_nodes")
    return [node for node in B if colour[node] == top_colour]


def of_matrix(B: Any, run: Run) -> Bipartite:
    """Rows and columns are named as in a frame, and else by their numbers."""
    if not (is_frame(B) or is_sparse(B) or isinstance(B, np.ndarray | list | tuple)):
        raise TypeError(f"B must be a NetworkX graph or a matrix of 0 and 1, not {type(B).__name__}")
    top, bottom, matrix = _labels_and_numbers(B) if is_frame(B) else (None, None, B)
    (row_count, column_count), pairs, values = nonzero_places(matrix, "matrix")
    top = Nodes(int_range(row_count)) if top is None else top
    bottom = Nodes(int_range(column_count)) if bottom is None else bottom
    if (is_wrong := values != 1).any():
        at = int(is_wrong.argmax())
        row, column = pairs[at].tolist()
        raise InputError(
            f"the matrix must hold only 0 and 1, but has {values[at].item()!r} in row {top[row]!r}, column "
            f"{bottom[column]!r}; pass B != 0 to read any other number as 1"
        )
    return Bipartite(top, bottom, grouped_pairs(pairs, row_count, run).sort(run))


def _labels_and_numbers(table: Any) -> tuple[Nodes | None, Nodes | None, Any]:
    """Only a pandas frame, or an Arrow table that was made of one, has labels for its rows."""
    from .._tables.frames import Frame  # Its patterns would slow down `import nx_ecc`.

    frame = Frame(table)
    columns = {
        at: np.array(frame.column(at).tolist()) for at in range(len(frame.names)) if at not in frame.index
    }
    for at, column in columns.items():
        if column.dtype.kind not in "biuf":
            raise InputError(
                f"the column {frame.names[at]!r} must hold only 0 and 1; if it names the rows, make it the "
                "index or drop it"
            )
    top = None
    if hasattr(type(table), "iterrows"):
        top = Nodes.given(table.index, "the index")
    elif len(frame.index) == 1:
        top = Nodes.given(frame.column(frame.index[0]), "the index")
    bottom = Nodes.given([frame.names[at] for at in columns], "the header")
    return top, bottom, np.stack(list(columns.values()), axis=1) if columns else np.empty((len(table), 0))
