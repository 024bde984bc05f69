"""`CliqueCover`, the result of every cover function."""

import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any, TypeAlias, overload

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from ._core.arrays import int_range
from ._core.extras import needing
from ._core.rows import Rows
from ._core.rules import NO_RULES, Rules
from ._core.run import Run
from ._core.wording import counted
from ._graph.csr import transpose
from ._graph.families import projected
from ._graph.label_index import UnknownLabel
from ._graph.nodes import Nodes, check_ordered
from ._html import cover_summary
from ._stored import CONSTRAINED_VERSION, FORMAT_VERSION, restore, stored_rules
from .progress import relative_gap

CoverLike: TypeAlias = Iterable[Iterable[Any]]


class CliqueCover(Sequence[list[Any]]):
    """An immutable sequence of cliques, each a list of the graph's nodes in the graph's order.

    It stores two arrays and makes lists on demand. Two covers are equal when they list the same
    cliques in the same order.

    Examples
    --------
    >>> cover = nx_ecc.greedy_clique_cover(nx.Graph(["ab", "ac", "bc", "cd"]), method="ccsg")
    >>> cover.to_list()
    [['c', 'd'], ['a', 'b', 'c']]
    >>> cover.memberships()
    {'a': [1], 'b': [1], 'c': [0, 1], 'd': [0]}
    """

    __module__ = "nx_ecc"
    __slots__ = (
        "_fingerprint",
        "_lower_bound",
        "_nodes",
        "_objective",
        "_rows",
        "_rules",
        "_singletons",
        "_stats",
    )
    _nodes: Nodes
    _rows: Rows
    _objective: str
    _lower_bound: int | None
    _singletons: bool  # was it asked to hold every node?
    _stats: dict[str, Any]
    _rules: Rules
    _fingerprint: bytes | None  # of the problem that the bound is for, if only some edges were required

    def __init__(self, *_: object, **__: object) -> None:
        raise TypeError("covers come from nx_ecc's functions, all of which also take a list of lists")

    @classmethod
    def _of(
        cls,
        nodes: Nodes,
        rows: Rows,
        objective: str = "cliques",
        lower_bound: int | None = None,
        singletons: bool = False,
        stats: Mapping[str, Any] | None = None,
    ) -> "CliqueCover":
        cover = object.__new__(cls)
        cover._nodes, cover._rows, cover._objective = nodes, rows, objective
        cover._lower_bound, cover._singletons, cover._stats = lower_bound, singletons, dict(stats or {})
        cover._rules, cover._fingerprint = NO_RULES, None
        return cover

    @property
    def nodes(self) -> Sequence[Any]:
        """All nodes of the graph, in order."""
        return self._nodes

    @property
    def indptr(self) -> NDArray[np.int64]:
        """Clique i is ``indices[indptr[i]:indptr[i + 1]]``. Read-only."""
        return _read_only(self._rows.indptr)

    @property
    def indices(self) -> NDArray[np.int32]:
        """The members of all cliques, as positions in `nodes`. Read-only."""
        return _read_only(self._rows.indices)

    @property
    def assignments(self) -> int:
        """The sum of the cliques' sizes."""
        return self._rows.total

    @property
    def objective(self) -> str:
        """What was minimised, and what `lower_bound` counts: ``"cliques"`` or ``"assignments"``."""
        return self._objective

    @property
    def lower_bound(self) -> int | None:
        """The least that the objective can be, under `max_size` and `disjoint`. None if nothing is proved."""
        return self._lower_bound

    @property
    def max_size(self) -> int | None:
        """The ``max_size`` that the cover was made with, or None."""
        return self._rules.max_size

    @property
    def disjoint(self) -> bool:
        """True if it was made with ``disjoint=True``, so that no edge is covered twice."""
        return self._rules.disjoint

    @property
    def is_optimal(self) -> bool:
        """True if the cover is proved to be a minimum. False means only that it is not proved."""
        return self._value == self._lower_bound

    @property
    def gap(self) -> float | None:
        """The largest share of the objective that a better cover could save, or None with no bound."""
        return relative_gap(self._value, self._lower_bound)

    @property
    def stats(self) -> dict[str, Any]:
        """A copy of the method's name and counters, which the function that made the cover explains."""
        return dict(self._stats)

    @property
    def _value(self) -> int:
        return len(self) if self._objective == "cliques" else self.assignments

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, at: int) -> list[Any]: ...
    @overload
    def __getitem__(self, at: slice) -> list[list[Any]]: ...
    def __getitem__(self, at: int | slice) -> list[Any]:
        if isinstance(at, slice):
            return [self[i] for i in range(len(self))[at]]
        if not -len(self) <= operator.index(at) < len(self):
            raise IndexError(f"clique {at} is out of range for a cover of {len(self)}")
        first, end = self._rows.indptr[operator.index(at) % len(self) :][:2]
        return self._nodes.pick(self._rows.indices[first:end])

    def __iter__(self) -> Iterator[list[Any]]:
        return self._nodes.pick_rows(self._rows)

    def _places_of(self, clique: object) -> NDArray[np.intp]:
        """The indices of the cliques that are just these nodes, in any order."""
        try:
            members = np.unique(self._nodes.lookup().rows([clique]).indices)  # type: ignore[list-item]
        except (UnknownLabel, TypeError):
            return np.empty(0, np.intp)
        places = np.flatnonzero((self._rows.sizes() == len(members)) & (not isinstance(clique, str | bytes)))
        for offset, member in enumerate(members):
            places = places[self._rows.indices[self._rows.indptr[places] + offset] == member]
        return places

    def __contains__(self, clique: object) -> bool:
        return len(self._places_of(clique)) > 0

    def count(self, value: Any) -> int:
        """Count the cliques that consist of exactly these nodes.

        Parameters
        ----------
        value : iterable of nodes
            In any order.

        Returns
        -------
        int
            At most 1 in a minimal cover.

        Examples
        --------
        >>> nx_ecc.greedy_clique_cover(nx.path_graph(3)).count({1, 0})
        1
        """
        return len(self._places_of(value))

    def index(self, value: Any, start: int = 0, stop: int | None = None) -> int:
        """Find the first clique that consists of exactly these nodes.

        Parameters
        ----------
        value : iterable of nodes
            In any order.
        start : int, default 0
            The first index to look at.
        stop : int, optional
            The first index not to look at.

        Returns
        -------
        int
            Its place in the cover.

        Raises
        ------
        ValueError
            If there is no such clique.

        Examples
        --------
        >>> nx_ecc.greedy_clique_cover(nx.path_graph(3), method="ccsg").index({2, 1})
        1
        """
        for place in self._places_of(value).tolist():
            if place in range(len(self))[start:stop]:
                return place
        raise ValueError(f"{value!r} is no clique of the cover")

    def to_frame(self) -> Any:
        """The cover as a pandas table, with a row for each membership.

        Returns
        -------
        pandas.DataFrame
            With the columns ``clique``, its index in the cover, and ``node``.

        Raises
        ------
        ImportError
            If pandas is not installed: ``pip install pandas``.

        Examples
        --------
        >>> nx_ecc.greedy_clique_cover(nx.path_graph("ab")).to_frame()
           clique node
        0       0    a
        1       0    b
        """
        with needing("pandas", "pandas", "to_frame"):
            import pandas as pd
        labels = self._nodes.labels
        # Among mixed types, pandas would make 1 a float.
        is_mixed = isinstance(labels, tuple) and len(set(map(type, labels))) > 1
        nodes = (
            pd.Series(labels, dtype=object if is_mixed else None).take(self.indices).reset_index(drop=True)
        )
        return pd.DataFrame({"clique": np.repeat(int_range(len(self)), self._rows.sizes()), "node": nodes})

    def to_list(self) -> list[list[Any]]:
        """The cliques as a list of lists.

        Returns
        -------
        list of lists
            A new list of nodes for each clique. Changing them leaves the cover as it is.

        Examples
        --------
        >>> nx_ecc.greedy_clique_cover(nx.path_graph("abc"), method="ccsg").to_list()
        [['a', 'b'], ['b', 'c']]
        """
        return list(self)

    def memberships(self) -> dict[Any, list[int]]:
        """For every node, the indices of its cliques.

        This is the intersection representation: in a cover of all edges, two nodes are adjacent
        exactly when they share an index.

        Returns
        -------
        dict
            Maps each of `nodes` to a list of indices, which is empty if the node is in no clique.

        Examples
        --------
        >>> nx_ecc.greedy_clique_cover(nx.path_graph("abc"), method="ccsg").memberships()
        {'a': [0], 'b': [0, 1], 'c': [1]}
        """
        with Run() as run:
            holders = transpose(self._rows, len(self._nodes), run)
        return dict(zip(self._nodes, Nodes(int_range(len(self))).pick_rows(holders)))

    def to_networkx(self) -> nx.Graph:
        """The graph of all the cliques' edges.

        Returns
        -------
        nx.Graph
            With every node of `nodes`, in order. For a cover of all edges it is the graph that was covered,
            without its attributes and self-loops.

        Examples
        --------
        >>> list(nx_ecc.greedy_clique_cover(nx.path_graph("abc")).to_networkx().edges)
        [('a', 'b'), ('b', 'c')]
        """
        G: nx.Graph = nx.Graph()
        G.add_nodes_from(self._nodes)
        for clique in self:
            G.add_edges_from(combinations(clique, 2))
        return G

    def to_bipartite(self) -> nx.Graph:
        """The graph that joins each node to its cliques.

        Returns
        -------
        nx.Graph
            The nodes have the attribute ``bipartite=0``, and the cliques ``bipartite=1``. Clique i
            is the node ``("clique", i)``. Should the graph have such a node already, the word gains
            leading underscores until none clashes.

        Examples
        --------
        >>> B = nx_ecc.greedy_clique_cover(nx.path_graph("abc"), method="ccsg").to_bipartite()
        >>> list(B["b"])
        [('clique', 0), ('clique', 1)]
        """
        B: nx.Graph = nx.Graph()
        B.add_nodes_from((node, {"bipartite": 0}) for node in self._nodes)
        word = "clique"
        while any((word, i) in B for i in range(len(self))):
            word = "_" + word
        for i, clique in enumerate(self):
            B.add_node((word, i), bipartite=1)
            B.add_edges_from(((word, i), node) for node in clique)
        return B

    def incidence_matrix(self, nodelist: Iterable[Any] | None = None) -> Any:
        """The cover as a sparse matrix, with a one where a clique holds a node.

        Parameters
        ----------
        nodelist : iterable, optional
            The node of each column, as for NetworkX's matrices. Other nodes get none. The default is
            `nodes`, the graph's own order, which need not be sorted. So give the order of your
            variables or weights if you multiply by them.

        Returns
        -------
        scipy.sparse.csr_array
            With a row for each clique and a column for each node of `nodelist`.

        Raises
        ------
        InputError
            If `nodelist` repeats a node, or holds one that the graph lacks.
        TypeError
            If `nodelist` has no order, as a set.
        ImportError
            If SciPy is not installed: ``pip install scipy``.

        Examples
        --------
        >>> cover = nx_ecc.greedy_clique_cover(nx.path_graph("abc"), method="ccsg")
        >>> cover.incidence_matrix().toarray().tolist()
        [[1, 1, 0], [0, 1, 1]]
        >>> cover.incidence_matrix(nodelist="cab").toarray().tolist()
        [[0, 1, 1], [1, 0, 1]]
        """
        with needing("SciPy", "scipy", "incidence_matrix"):
            from scipy.sparse import csr_array
        rows, width = self._rows, len(self._nodes)
        if nodelist is not None:
            check_ordered(nodelist, "nodelist")
            listed = self._nodes.number([Nodes.given(nodelist, "nodelist")], "nodelist").indices
            column_of, width = np.full(width, -1, np.int32), len(listed)
            column_of[listed] = int_range(width)
            with Run() as run:
                rows = projected(rows, column_of, run)
        arrays = np.ones(rows.total, np.int64), rows.indices.copy(), rows.indptr.copy()
        return csr_array(arrays, shape=(len(self), width))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CliqueCover):
            return NotImplemented
        if not np.array_equal(self.indptr, other.indptr):
            return False
        if self._nodes == other._nodes:
            return np.array_equal(self.indices, other.indices)
        return all(set(own) == set(theirs) for own, theirs in zip(self, other))

    def __hash__(self) -> int:
        return hash((len(self), self.assignments, frozenset(self[0] if self else ())))

    def __repr__(self) -> str:
        return f"<CliqueCover: {self._summary()}>"

    def _summary(self) -> str:
        text = counted(len(self), "clique") + f" ({self._rules})" * bool(self._rules)
        text += f", {counted(self.assignments, 'assignment')}"
        if self.is_optimal:
            return f"{text}, optimal" + (" in assignments" if self._objective == "assignments" else "")
        if self._lower_bound is None:
            return text
        return f"{text}, at least {self._lower_bound} {self._objective} needed (gap {self.gap:.2%})"

    def _repr_html_(self) -> str:
        if self.lower_bound is None:
            quality = "no bound"
        elif self.is_optimal:
            quality = f"optimal in {self.objective}"
        else:
            quality = f"at least {self.lower_bound:,} {self.objective} needed, gap {self.gap:.2%}"
        return cover_summary(self._nodes, self._rows, quality + f" ({self._rules})" * bool(self._rules))

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": CONSTRAINED_VERSION if self._rules else FORMAT_VERSION,
            "nodes": self._nodes.labels,
            "indptr": self._rows.indptr,
            "indices": self._rows.indices,
            "objective": self._objective,
            "lower_bound": self._lower_bound,
            "singletons": self._singletons,
            "stats": self._stats,
            **(self._rules._asdict() if self._rules else {}),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._nodes, self._rows = restore(state, CONSTRAINED_VERSION)
        self._rules, self._fingerprint = stored_rules(state), None
        self._objective, self._lower_bound = state["objective"], state["lower_bound"]
        self._singletons, self._stats = state["singletons"], state["stats"]


def _read_only(array: NDArray[Any]) -> NDArray[Any]:
    """A view whose flag cannot be set back, since kernels trust these numbers."""
    return np.frombuffer(array.data.toreadonly(), array.dtype)
