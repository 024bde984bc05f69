"""`GroupGraph`, a graph that is given by groups of nodes."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import networkx as nx

from ._cliques.neighbour_walk import count_edges
from ._core.options import check_columns
from ._core.rows import Rows
from ._core.run import Run
from ._core.wording import counted
from ._graph.csr import transpose
from ._graph.nodes import Nodes, check_ordered
from ._stored import graph_state, restore
from .cover import CliqueCover

NETWORKX_BYTES_PER_EDGE = 250  # for its dictionary of attributes, and an entry at each end


class GroupGraph:
    """An immutable graph in which two nodes are joined if they share a group. The edges are not stored.

    Every function that takes a graph takes this one. The default cover, the searches for the fewest
    cliques and the validators work from the groups, so the edges may be billions. Other functions and
    options write the edges out, and raise `MemoryError` first if those cannot fit.

    Parameters
    ----------
    groups : iterable of iterables of nodes, mapping, SciPy sparse matrix or table
        The groups, such as ``[["a", "b", "c"], ["c", "d"]]`` or a `CliqueCover`; a mapping from each
        group's name to its nodes; a matrix of groups by nodes, in which non-zero entries are memberships;
        or, with `columns`, a table with a row for each membership. Groups may be empty, repeated or nested.
    columns : pair of int or str, optional
        A table's column of groups and its column of nodes, by position from 0 or by name. The table is
        a pandas or polars frame, an Arrow table, or an iterable of rows.
    nodes : iterable, optional
        All nodes, in order. It may add isolated ones, and it names a matrix's columns. By default
        nodes are ordered by first appearance, but a table's integers by value.

    Raises
    ------
    InputError
        If a group is a string or is not iterable, a node is missing (None or NaN) or is not in `nodes`, or
        a table lacks the columns.
    ValueError
        If an option has an unknown value, or one out of range.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.

    Examples
    --------
    >>> G = nx_ecc.GroupGraph([["a", "b"], ["b", "c"], ["a", "c"], ["c", "d"]])
    >>> G, G.number_of_edges()
    (<GroupGraph: 4 nodes, 4 groups>, 4)
    >>> sorted(nx_ecc.greedy_clique_cover(G))
    [['a', 'b', 'c'], ['c', 'd']]
    """

    __module__ = "nx_ecc"
    __slots__ = ("_edge_count", "_nodes", "_origin", "_rows")
    _nodes: Nodes
    _rows: Rows  # the groups
    _origin: str | None
    _edge_count: int | None  # once it has been asked for

    def __init__(
        self,
        groups: Any,
        *,
        columns: Sequence[int | str] | None = None,
        nodes: Iterable[Hashable] | None = None,
    ) -> None:
        from ._graph.group_input import numbered_groups

        if isinstance(groups, CliqueCover) and columns is None and nodes is None:
            self._hold(groups._nodes, groups._rows)
            return
        check_ordered(columns, "columns")
        with Run() as run:
            self._hold(*numbered_groups(groups, check_columns(columns, 2), nodes, run))

    def _hold(self, nodes: Nodes, groups: Rows, origin: str | None = None) -> None:
        self._nodes, self._rows, self._origin, self._edge_count = nodes, groups, origin, None

    @classmethod
    def from_bipartite(cls, B: nx.Graph, nodes: Iterable[Hashable]) -> "GroupGraph":
        """The graph of ``nx.bipartite.projected_graph(B, nodes)``, without its edges written out.

        Parameters
        ----------
        B : nx.Graph
            A bipartite graph, such as one of authors and papers.
        nodes : iterable
            One whole side of `B`. Each node of the other side becomes the group of its neighbours.

        Returns
        -------
        GroupGraph
            With `nodes` in their order, or for a set in that of `B`.

        Raises
        ------
        InputError
            If `B` is not bipartite, or `nodes` is not one whole side of it.
        NetworkXNotImplemented
            If the graph is directed. Pass its ``to_undirected()``.
        TypeError
            If an argument has the wrong type.

        Examples
        --------
        >>> B = nx.Graph([("ann", "paper 1"), ("bo", "paper 1"), ("bo", "paper 2"), ("cy", "paper 2")])
        >>> list(nx_ecc.GroupGraph.from_bipartite(B, ["ann", "bo", "cy"]).to_networkx().edges)
        [('ann', 'bo'), ('bo', 'cy')]
        """
        from ._graph.bipartite_input import of_graph

        if not isinstance(nodes, Iterable):
            raise TypeError(f"nodes must be an iterable of nodes, not {nodes!r}")
        graph = object.__new__(cls)
        with Run() as run:
            top, bottom, rows = of_graph(B, nodes, "nodes", run)
            graph._hold(top, transpose(rows, len(bottom), run))
        return graph

    @property
    def origin(self) -> str | None:
        """One line on how its file was read, or None if it came from no file."""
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
            Nodes that are in no group count too.

        Examples
        --------
        >>> nx_ecc.GroupGraph([["a", "b"]], nodes="abc").number_of_nodes()
        3
        """
        return len(self._nodes)

    def number_of_edges(self) -> int:
        """Count the edges, without writing them out.

        Returns
        -------
        int
            Each pair of nodes that shares a group counts once.

        Examples
        --------
        >>> nx_ecc.GroupGraph([range(100_000), range(99_999, 100_001)]).number_of_edges()
        4999950001
        """
        if self._edge_count is None:
            with Run() as run:
                self._edge_count = count_edges(self._rows, len(self), run)
        return self._edge_count

    def to_networkx(self) -> nx.Graph:
        """Write out the edges, as a NetworkX graph.

        Returns
        -------
        nx.Graph
            A new graph with the same nodes in the same order, and no attributes.

        Raises
        ------
        MemoryError
            If the edges cannot fit. The message gives their number.

        Examples
        --------
        >>> list(nx_ecc.GroupGraph([["a", "b", "c"]]).to_networkx().edges)
        [('a', 'b'), ('a', 'c'), ('b', 'c')]
        """
        with Run() as run:
            return self._nodes.as_networkx(self._edges(run, NETWORKX_BYTES_PER_EDGE))

    def _edges(self, run: Run, *bytes_per_edge: int) -> Rows:
        from ._reduce.written_groups import written_edges

        advice = (
            "with their default options, greedy_clique_cover, minimum_clique_cover and the validators work "
            "from the groups instead"
        )
        return written_edges(self._rows, len(self), run, advice, *bytes_per_edge)

    def __len__(self) -> int:
        return len(self._nodes)

    def __repr__(self) -> str:
        return f"<GroupGraph: {counted(len(self), 'node')}, {counted(len(self._rows), 'group')}>"

    def __getstate__(self) -> dict[str, Any]:
        return graph_state(self._nodes, self._rows, self._origin)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._hold(*restore(state), state["origin"])
