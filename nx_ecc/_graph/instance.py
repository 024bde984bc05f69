"""A covering problem in numbers, and its renumbering by a vertex order."""

from typing import NamedTuple

import numpy as np

from .._core.arrays import Flags, Vertices
from .._core.rows import Rows
from .._core.run import Run
from .csr import flag_edges, keep_edges
from .orders import peeled, renumbered

FEW_EDGES = 20_000  # up to here, a millisecond matters less than a clique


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
        return keep_edges(self.graph, self.required, run.meter())

    def in_order(self, order: Vertices, run: Run) -> "Instance":
        """The same problem with vertex ``order[i]`` called i."""
        return self._on(renumbered(self.graph, order, run), order, run)

    def by_degeneracy(self, run: Run) -> tuple["Instance", Vertices]:
        """The same problem in a degeneracy order, and that order."""
        order, graph = peeled(self.graph, run)
        return self._on(graph, order, run), order

    def _on(self, graph: Rows, order: Vertices, run: Run) -> "Instance":
        """`graph` is this one's, renumbered. Only the rarer kind of edge is followed into it."""
        required_count = self.required_count
        if required_count == graph.total:
            return Instance(graph, self.required)
        flip = np.uint8(2 * required_count > graph.total)
        rarer = renumbered(keep_edges(self.graph, self.required ^ flip, run.meter()), order, run)
        return Instance(graph, flag_edges(graph, rarer, run.meter()) ^ flip)
