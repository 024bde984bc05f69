"""A covering problem in numbers, and its renumbering by a vertex order."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._kernels import adjacency, ordering
from ._kernels.rows import Rows
from ._run import Run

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
        rank = ordering.inverse(order, run.meter())
        graph = adjacency.relabel(self.graph, rank, run)
        required = self.required_graph(run)
        if required is self.graph:
            return Instance(graph, self.required)
        return Instance(
            graph, adjacency.flag_edges(graph, adjacency.relabel(required, rank, run), run.meter())
        )


def lower_neighbours(graph: Rows, run: Run) -> Rows:
    return adjacency.transpose(graph, len(graph), run)


def degree_order(graph: Rows, run: Run) -> Vertices:
    return ordering.by_key(adjacency.degrees(graph, run.meter()), run.meter())


def degeneracy_order(graph: Rows, run: Run) -> Vertices:
    return ordering.by_degeneracy(graph, lower_neighbours(graph, run), run.meter())[0]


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
