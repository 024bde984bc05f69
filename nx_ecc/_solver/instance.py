"""A covering problem in numbers, and its renumbering by a vertex order."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._kernels import adjacency, ordering
from .._kernels.dominance import restrict
from .._kernels.peeling import peel
from .._kernels.rows import Rows
from .._run import Run

Vertices: TypeAlias = NDArray[np.int32]
Flags: TypeAlias = NDArray[np.uint8]


class Instance(NamedTuple):
    """A graph, and one flag an edge that says whether it must be covered."""

    graph: Rows
    required: Flags

    @classmethod
    def whole(cls, graph: Rows) -> "Instance":
        return cls(graph, np.ones(graph.total, np.uint8))

    @property
    def required_count(self) -> int:
        return int(np.count_nonzero(self.required))

    def required_graph(self, run: Run) -> Rows:
        if self.required_count == self.graph.total:
            return self.graph
        return adjacency.keep_edges(self.graph, self.required, run.meter())

    def in_order(self, order: Vertices, run: Run) -> "Instance":
        """The same problem with vertex ``order[i]`` called i."""
        return self._on(_in_order(self.graph, order, run), order, run)

    def by_degeneracy(self, run: Run) -> tuple["Instance", Vertices]:
        """The same problem in a degeneracy order, and that order."""
        order, graph = peeled(self.graph, run)
        return self._on(graph, order, run), order

    def _on(self, graph: Rows, order: Vertices, run: Run) -> "Instance":
        if (required := self.required_graph(run)) is self.graph:
            return Instance(graph, self.required)
        return Instance(graph, adjacency.flag_edges(graph, _in_order(required, order, run), run.meter()))


def _in_order(graph: Rows, order: Vertices, run: Run) -> Rows:
    return adjacency.relabel(graph, ordering.inverse(order, run.meter()), run)


def lower_neighbours(graph: Rows, run: Run) -> Rows:
    return adjacency.transpose(graph, len(graph), run)


def degree_order(graph: Rows, run: Run) -> Vertices:
    return ordering.by_key(adjacency.degrees(graph, run.meter()), run.meter())


def peeled(graph: Rows, run: Run) -> tuple[Vertices, Rows]:
    """A degeneracy order, and the graph in that order."""
    return peel(graph, lower_neighbours(graph, run), run.meter())


def edge_pairs(graph: Rows) -> NDArray[np.int32]:
    """The ends of every edge, in order of edge number."""
    return np.stack([np.repeat(np.arange(len(graph), dtype=np.int32), graph.sizes()), graph.indices], axis=1)


def pair_rows(pairs: NDArray[np.int32]) -> Rows:
    """One clique for each sorted pair."""
    return Rows(np.arange(0, pairs.size + 1, 2, dtype=np.int64), np.ascontiguousarray(pairs).reshape(-1))


def singleton_rows(vertices: NDArray[np.integer]) -> Rows:
    return Rows(np.arange(len(vertices) + 1, dtype=np.int64), vertices.astype(np.int32))


def vertices_outside(cliques: Rows, count: int) -> NDArray[np.intp]:
    outside = np.ones(count, np.bool_)
    for first in range(0, cliques.total, 1 << 22):  # in slices, for Ctrl-C
        outside[cliques.indices[first : first + (1 << 22)]] = False
    return np.flatnonzero(outside)


def flagged(flags: NDArray[Any]) -> NDArray[np.int32]:
    return np.flatnonzero(flags).astype(np.int32)


def numbering(flags: NDArray[Any]) -> NDArray[np.int32]:
    """0, 1, 2, ... for the flagged positions, and -1 for the rest."""
    return np.where(flags, np.cumsum(flags, dtype=np.int32) - 1, np.int32(-1))


def grouped(labels: NDArray[np.int32], count: int, run: Run) -> Rows:
    """For each label below `count`, the positions that have it."""
    return adjacency.transpose(singleton_rows(labels), count, run)


def row_of(rows: Rows, index: int) -> NDArray[np.int32]:
    return rows.indices[rows.indptr[index] : rows.indptr[index + 1]]


def projected(cliques: Rows, names: NDArray[np.int32], run: Run) -> Rows:
    """The cliques with vertex v called ``names[v]``, or left out if that is -1."""
    return restrict(cliques, np.arange(len(cliques), dtype=np.int32), names, run.meter()).sort(run)


def expanded(cliques: Rows, classes: Rows, run: Run) -> Rows:
    """The cliques with each vertex v replaced by all of row v of `classes`."""
    members = classes.take(cliques.indices, run)
    return Rows(members.indptr[cliques.indptr], members.indices).sort(run)


def untouched_count(graph: Rows, run: Run) -> int:
    """How many vertices have no edge."""
    return len(graph) - int(np.count_nonzero(adjacency.degrees(graph, run.meter())))
