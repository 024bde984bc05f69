"""`CSRGraph`, the array form of a graph."""

import numbers
import os
import warnings
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from ._core.arrays import int_range
from ._core.extras import is_frame
from ._core.options import check_columns
from ._core.rows import Rows, prepare_heap
from ._core.run import Run, callers_level
from ._graph.csr import from_pairs
from ._graph.edge_tables import distinct_labels, given_edges
from ._graph.foreign import foreign_graph, is_sparse
from ._graph.integer_ids import number_ids, small_ids_seen, without_gaps
from ._graph.matrix_input import Entries, matrix_entries
from ._graph.nodes import Nodes, check_is_no_set
from ._stored import graph_state, restore
from .errors import InputError
from .groups import GroupGraph

if TYPE_CHECKING:
    from ._tables.weights import Threshold

GraphLike: TypeAlias = (
    "nx.Graph | CSRGraph | GroupGraph | Any"  # the last for libraries that are not imported
)


class CSRGraph:
    """An immutable undirected graph in arrays: 4 bytes per edge, and 16 per node.

    CSR stands for compressed sparse rows. Use it for graphs that NetworkX cannot hold, or to convert
    once for several calls. Self-loops, repeated edges and attributes are dropped. Make one with
    `from_networkx`, `from_edges`, `from_adjacency` or `read_graph`.

    Examples
    --------
    >>> G = nx_ecc.CSRGraph.from_edges([("a", "b"), ("b", "a"), ("b", "c")])
    >>> G
    <CSRGraph: 3 nodes, 2 edges>
    >>> G.nodes
    ['a', 'b', 'c']
    """

    __module__ = "nx_ecc"
    __slots__ = ("_nodes", "_origin", "_rows")
    _origin: str | None
    _nodes: Nodes
    _rows: Rows

    def __init__(self, *_: object, **__: object) -> None:
        raise TypeError("make a CSRGraph with CSRGraph.from_networkx, from_edges or from_adjacency")

    @classmethod
    def _of(cls, nodes: Nodes, rows: Rows) -> "CSRGraph":
        graph = object.__new__(cls)
        graph._nodes, graph._rows, graph._origin = nodes, rows, None
        return graph

    @classmethod
    def from_networkx(cls, G: GraphLike, *, workers: int | None = None) -> "CSRGraph":
        """Convert a NetworkX graph, keeping its order of nodes.

        Parameters
        ----------
        G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
            An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
            edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
            matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
            graph has a different ``"name"``, those names are used instead.
        workers : int, optional
            The number of threads. By default, a large graph uses all cores.

        Returns
        -------
        CSRGraph
            A copy in arrays, which later changes to `G` do not reach. A `CSRGraph` comes back as it is.

        Raises
        ------
        NetworkXNotImplemented
            If the graph is directed. Pass its ``to_undirected()``.
        ValueError
            If an option has an unknown value, or one out of range.
        TypeError
            If an argument has the wrong type. Some options raise `ValueError` instead.

        Examples
        --------
        >>> nx_ecc.CSRGraph.from_networkx(nx.karate_club_graph())
        <CSRGraph: 34 nodes, 78 edges>
        """
        with Run(workers) as run:
            return as_csr(G, run)

    @classmethod
    def from_edges(
        cls,
        edges: Any,
        *,
        columns: Sequence[int | str] | None = None,
        nodes: Iterable[Hashable] | None = None,
        threshold: float | None = None,
        weight: int | str | None = None,
        absolute: bool = False,
        workers: int | None = None,
    ) -> "CSRGraph":
        """Make a graph from its edges.

        Parameters
        ----------
        edges : array of shape (m, 2), table, or iterable of pairs
            The two ends of each edge. A table is a pandas or polars frame, or an Arrow table. Data after a
            pair, as in ``G.edges(data=True)``, is ignored without a `threshold`. Integer ids in an array or
            a table may be sparse, huge or negative, and are ordered by value. Other labels are ordered by
            first appearance.
        columns : pair of int or str, optional
            The two nodes' columns, by position from 0 or by name. Other columns are ignored. By default
            they are those named like ``source`` and ``target``, or else the first two after any index.
        nodes : iterable, optional
            All nodes, in the order that they are to have. It may add isolated nodes. If none of them
            is a number and `edges` is an array of integers, those integers are positions in `nodes`.
        threshold : float, optional
            Keep only the edges that weigh at least this much. Nodes that lose all their edges stay in the
            graph. A zero in a matrix is never an edge.
        weight : str or int, optional
            The column or attribute that `threshold` applies to. It is needed only if several hold numbers.
        absolute : bool, default False
            Ignore the sign of each weight when it is compared with `threshold`, as for correlations.
        workers : int, optional
            The number of threads. By default, a large graph uses all cores.

        Returns
        -------
        CSRGraph
            The undirected graph, without self-loops and repeated edges.

        Raises
        ------
        InputError
            If `edges` holds anything but pairs, a missing value such as None or NaN, or a node that
            `nodes` lacks; if it is an array of floats or booleans; if a table leaves in doubt which
            columns hold the nodes; if `nodes` repeats a node; or if `threshold` finds no weight.
        ValueError
            If an option has an unknown value, or one out of range.
        TypeError
            If an argument has the wrong type. Some options raise `ValueError` instead.
            A node must be hashable, and `edges` cannot be a graph.

        Examples
        --------
        >>> import numpy as np
        >>> nx_ecc.CSRGraph.from_edges(np.array([[30, 10], [10, 20]])).nodes
        [10, 20, 30]
        >>> nx_ecc.CSRGraph.from_edges([("a", "b")], nodes=["c", "b", "a"])
        <CSRGraph: 3 nodes, 1 edges>
        """
        if isinstance(edges, nx.Graph | CSRGraph | GroupGraph):
            raise TypeError("edges is a graph; use CSRGraph.from_networkx")
        given = None if nodes is None else Nodes.given(nodes)
        least = _threshold(threshold, weight, absolute)
        with Run(workers) as run:
            found = given_edges(edges, check_columns(columns, 2), least)
            if isinstance(found.ends, np.ndarray) and given is None and least is None:
                graph = from_id_pairs(found.ends, run)
            else:
                if isinstance(found.ends, np.ndarray) and given is not None and _has_no_numbers(given):
                    check_is_no_set(nodes, "nodes")
                labels, pairs = numbered_ends(found.ends, given, run)
                if least is not None:
                    pairs = pairs[least.keeps_values(found.weights, lambda at: labels.pick(pairs[at]))]
                graph = from_numbered(labels, pairs, run)
        _warn(found.doubts(len(graph), graph.number_of_edges()))
        return graph

    @classmethod
    def from_adjacency(
        cls,
        A: Any,
        *,
        nodes: Iterable[Hashable] | None = None,
        threshold: float | None = None,
        absolute: bool = False,
        workers: int | None = None,
    ) -> "CSRGraph":
        """Make a graph from a square matrix in which non-zero entries are edges.

        Parameters
        ----------
        A : array-like, DataFrame or SciPy sparse matrix
            Its non-zero entries must lie symmetrically, or all in one triangle. Its diagonal
            and its masked entries make no edges.
        nodes : iterable, optional
            The names of its rows. The default is 0, 1, 2, ..., or the index of a DataFrame whose
            columns have the same labels.
        threshold : float, optional
            Keep only the edges that weigh at least this much. Nodes that lose all their edges stay in the
            graph. A zero in a matrix is never an edge.
        absolute : bool, default False
            Ignore the sign of each weight when it is compared with `threshold`, as for correlations.
        workers : int, optional
            The number of threads. By default, a large graph uses all cores.

        Returns
        -------
        CSRGraph
            With its nodes in the order of the rows.

        Raises
        ------
        InputError
            If `A` is not square, is neither symmetric nor triangular, or holds anything but real
            numbers, or NaN other than on its diagonal or throughout one triangle; or if `nodes` does not
            give each row a name of its own.
        OverflowError
            If `A` has over 2³¹ - 2 rows.
        ValueError
            If an option has an unknown value, or one out of range.
        TypeError
            If an argument has the wrong type. Some options raise `ValueError` instead.

        Examples
        --------
        >>> G = nx_ecc.CSRGraph.from_adjacency([[0, 1, 0], [1, 0, 1], [0, 1, 0]], nodes="abc")
        >>> list(G.to_networkx().edges)
        [('a', 'b'), ('b', 'c')]
        >>> r = [[1, -0.9, 0.1], [-0.9, 1, 0.2], [0.1, 0.2, 1]]
        >>> nx_ecc.CSRGraph.from_adjacency(r, threshold=0.7, absolute=True)
        <CSRGraph: 3 nodes, 1 edges>
        """
        from ._tables.review import review_weights

        least = _threshold(threshold, None, absolute)
        doubts: list[str] = []
        if hasattr(type(A), "iterrows"):
            from ._tables.frames import square_frame

            A, labels, doubts = square_frame(A, nodes := None if nodes is None else list(nodes))
            nodes = labels if nodes is None else nodes
        with Run(workers) as run:
            graph = _from_entries(entries := matrix_entries(A, least), nodes, run)
        _warn(doubts + review_weights(entries.some_weights, len(graph), graph.number_of_edges()))
        return graph

    @property
    def origin(self) -> str | None:
        """One line on how the graph's file was read, and what was dropped. None if it came from no file."""
        return self._origin

    @property
    def nodes(self) -> Sequence[Any]:
        """The labels, in order."""
        return self._nodes

    def number_of_nodes(self) -> int:
        """Count the nodes, as ``len`` does.

        Returns
        -------
        int
            Isolated nodes count too.

        Examples
        --------
        >>> nx_ecc.CSRGraph.from_edges([("a", "b"), ("b", "c")]).number_of_nodes()
        3
        """
        return len(self._rows)

    def number_of_edges(self) -> int:
        """Count the edges.

        Returns
        -------
        int
            Each pair of adjacent nodes counts once, and self-loops do not count.

        Examples
        --------
        >>> nx_ecc.CSRGraph.from_edges([("a", "b"), ("b", "a"), ("b", "b")]).number_of_edges()
        1
        """
        return self._rows.total

    def to_networkx(self) -> nx.Graph:
        """Convert to a NetworkX graph, which takes far more memory.

        Returns
        -------
        nx.Graph
            A new graph with the same nodes in the same order, the same edges, and no attributes.

        Examples
        --------
        >>> list(nx_ecc.CSRGraph.from_edges([("a", "b"), ("b", "c")]).to_networkx().edges)
        [('a', 'b'), ('b', 'c')]
        """
        return self._nodes.as_networkx(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __repr__(self) -> str:
        return f"<CSRGraph: {len(self)} nodes, {self.number_of_edges()} edges>"

    def __getstate__(self) -> dict[str, Any]:
        return graph_state(self._nodes, self._rows, self._origin)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._nodes, self._rows = restore(state)
        self._origin = state.get("origin")


def as_csr(G: GraphLike, run: Run) -> CSRGraph:
    """The one door through which a caller's graph comes in."""
    if isinstance(G, CSRGraph):
        return G
    if isinstance(G, GroupGraph):
        return CSRGraph._of(G._nodes, G._edges(run))
    if is_sparse(G):
        return _from_entries(matrix_entries(G), None, run)
    if not isinstance(G, nx.Graph):
        if (found := foreign_graph(G)) is not None:
            return from_numbered(*found, run)
        if isinstance(G, Sequence) and hasattr(G, "memberships"):
            raise TypeError(
                "G must be a graph, and this is a cover. Pass the graph first, or make one from the cover "
                "with cover.to_networkx()"
            )
        is_table = isinstance(G, np.ndarray) or is_frame(G)
        advice = "it could hold edges or be a matrix, so use" if is_table else "see"
        advice += " CSRGraph.from_edges or CSRGraph.from_adjacency, or GroupGraph for groups of nodes"
        raise TypeError(
            "G must be a NetworkX graph or a CSRGraph, or come from SciPy, igraph or rustworkx, not "
            f"{type(G).__name__}; "
            + ("for a file, use read_graph" if isinstance(G, str | os.PathLike) else advice)
        )
    if G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for directed graphs; use G.to_undirected()")
    nodes = Nodes(tuple(G))
    # A throwaway index, so that a cover does not keep one alive.
    return from_numbered(nodes, Nodes(nodes.labels).lookup().edges(G.adjacency()), run)


def check_is_no_graph(cover: Any, name: str) -> None:
    """A graph yields its nodes, which could pass for cliques if they are tuples or text."""
    if isinstance(cover, nx.Graph | CSRGraph | GroupGraph):
        raise TypeError(
            f"{name} must be a list of cliques, and this is a graph; greedy_clique_cover makes a cover of one"
        )


def from_numbered(nodes: Nodes, pairs: NDArray[np.int32], run: Run) -> CSRGraph:
    return CSRGraph._of(nodes, from_pairs(pairs, len(nodes), run))


def from_id_pairs(edges: NDArray[Any], run: Run) -> CSRGraph:
    """Small ids serve as vertex numbers while the graph is built, which spares a copy of the array."""
    if edges.dtype == np.int32:
        edges = np.require(edges, requirements=["C", "A"])
        if (
            seen := small_ids_seen(edges.reshape(-1), min(len(edges) // 2 + 1024, 2**31 - 2), run)
        ) is not None:
            prepare_heap(len(edges))
            ids = np.flatnonzero(seen.view(np.bool_)).astype(np.int64, copy=False)
            graph = from_pairs(edges, int(ids.max(initial=-1)) + 1, run)
            return CSRGraph._of(Nodes(ids), without_gaps(graph, ids, run))
    nodes, pairs = number_id_pairs(edges, run)
    del edges  # a reader's array is freed here
    return from_numbered(nodes, pairs, run)


def number_id_pairs(edges: NDArray[Any], run: Run) -> tuple[Nodes, NDArray[np.int32]]:
    """The ids of an integer array in order of value, and the array in vertex numbers."""
    if edges.dtype.kind == "u" and edges.dtype.itemsize == 8:
        sign = np.uint64(2**63)  # flipping it maps uint64 onto int64 in order
        nodes, pairs = number_id_pairs((edges ^ sign).view(np.int64), run)
        return Nodes(np.asarray(nodes.labels).view(np.uint64) ^ sign), pairs
    prepare_heap(len(edges))
    dtype = np.int32 if np.can_cast(edges.dtype, np.int32) else np.int64
    ids, places = number_ids(np.require(edges, dtype, ["C", "A"]).reshape(-1), run)
    return Nodes(ids), places.reshape(-1, 2)


def _has_no_numbers(nodes: Nodes) -> bool:
    return not any(isinstance(node, numbers.Number) for node in nodes)


def _places_in(nodes: Nodes, ids: Nodes) -> NDArray[np.int32]:
    if len(ids) and ids[0] >= 0 and ids[-1] < len(nodes) and _has_no_numbers(nodes):
        return np.asarray(ids.labels, np.int32)
    return nodes.number([ids], "edges").indices


def numbered_ends(
    ends: NDArray[Any] | list[Any], given: Nodes | None, run: Run
) -> tuple[Nodes, NDArray[np.int32]]:
    """The nodes, unless they are given, and the edges in vertex numbers."""
    if isinstance(ends, np.ndarray):
        found, pairs = number_id_pairs(ends, run)
        return (found, pairs) if given is None else (given, _places_in(given, found)[pairs])
    found = distinct_labels(ends)
    nodes = found if given is None else given
    return nodes, nodes.number([ends], "edges").indices.reshape(-1, 2)


def _from_entries(entries: Entries, nodes: Iterable[Hashable] | None, run: Run) -> CSRGraph:
    check_is_no_set(nodes, "nodes")
    given = Nodes(int_range(entries.order)) if nodes is None else Nodes.given(nodes)
    if len(given) != entries.order:
        raise InputError(f"nodes has {len(given)} labels, but the matrix has {entries.order} rows")
    if not entries.is_symmetric:
        raise InputError("the matrix is not symmetric; pass A + A.T to read its arcs as edges")
    return from_numbered(given, entries.pairs, run)


def _threshold(threshold: Any, weight: Any, absolute: Any) -> "Threshold | None":
    if threshold is None and weight is None and absolute is False:
        return None
    from ._tables.weights import Threshold  # Its patterns would slow down `import nx_ecc`.

    return Threshold.checked(threshold, weight, absolute)


def _warn(doubts: list[str]) -> None:
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=callers_level())
