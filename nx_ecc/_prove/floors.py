"""The first bound on assignments: the sum of the cliques that each vertex needs."""

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .._graph.bit_instance import BitInstance, is_dense
from .._graph.edges import lower_neighbours
from .._graph.instance import Instance
from .assignment_bound import floors_in_lists, floors_in_matrix, raise_floors


class Floors:
    """Quick floors are there at once, and `work` seeks higher ones, a vertex at a time.

    The instance should be in degeneracy order.
    """

    def __init__(self, instance: Instance, meter: Meter, run: Run) -> None:
        self._instance = instance
        self._run = run
        self._lower: Rows | None = None
        self._next_vertex = 0
        self.needed: NDArray[np.int32] = np.zeros(len(instance.graph), np.int32)  # by vertex
        if is_dense(instance.graph):
            adjacent, required, names = BitInstance.of(instance, run)
            self.needed[names] = floors_in_matrix(adjacent, required, meter)
        else:
            partners = instance.required_graph(run)
            self.needed[:] = floors_in_lists(instance.graph, lower_neighbours(partners, run), partners, meter)

    @property
    def bound(self) -> int:
        return int(self.needed.sum(dtype=np.int64))

    @property
    def is_finished(self) -> bool:
        return self._next_vertex == len(self.needed)

    def work(self, best: Rows, work: int, meter: Meter) -> None:
        """A vertex is passed over if `best`, a cover, has it in no more cliques than its floor."""
        graph, required = self._instance
        lower = self._lower = self._lower or lower_neighbours(graph, self._run)
        held = np.bincount(best.indices, minlength=len(graph)).astype(np.int64)
        first = self._next_vertex
        self._next_vertex = raise_floors(graph, lower, required, self.needed, held, first, work, meter)
        if self.is_finished:
            self._lower = None
