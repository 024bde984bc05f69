"""The counting bound: a clique of at most w vertices covers at most C(w, 2) edges."""

import math
from fractions import Fraction

import numpy as np

from .._core.arrays import Vertices
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .._graph.bit_matrix import adjacency_matrix
from .._graph.edges import lower_neighbours
from .._graph.instance import Instance
from .clique_limits import LimitSearch, edges_by_limit, limits_by_colouring

PATIENCE = 400_000_000  # work; a target that would take less is passed over for a lower one
HORIZON = 3_000_000_000  # work; after this, the bound gives no hope of its own


def counting_bound(instance: Instance, limits: Vertices, meter: Meter) -> int:
    """Each required edge weighs 1 / C(w, 2) for the lower limit w of its ends, so no clique weighs over 1."""
    counts = edges_by_limit(*instance, limits, meter).tolist()
    return math.ceil(sum(Fraction(count, math.comb(w, 2)) for w, count in enumerate(counts) if count))


class Counting:
    """Raises the counting bound, a slice of work at a time. It needs the graph's matrix."""

    def __init__(self, instance: Instance, cover: Rows, meter: Meter, run: Run) -> None:
        graph, sizes, self._instance = instance.graph, cover.sizes().astype(np.int32), instance
        self._limits = limits_by_colouring(graph, lower_neighbours(graph, run), meter)
        self._known = np.full(len(graph), 2, np.int32)
        np.maximum.at(self._known, cover.indices, np.repeat(sizes, sizes))
        self._search: LimitSearch | None = None
        self._run, self._spent, self._rate = run, 0, math.inf
        self._count(meter)

    def could_pass(self, bound: int) -> bool:
        return self._ceiling > bound and (self._search is None or self._search.target > 0)

    def will_soon_pass(self, bound: int) -> bool:
        """With its present target, and at the rate of its last slice."""
        reach = min(self._at_target, self.bound + self._rate * HORIZON)
        return self._spent < HORIZON and self.could_pass(bound) and reach > 1.1 * bound

    def work(self, work: int, meter: Meter) -> None:
        if self._search is None:
            matrix = adjacency_matrix(self._instance.graph, 0, self._run)
            self._search = LimitSearch(matrix, self._limits, self._known, PATIENCE)
        before = self.bound
        try:
            self._search.run(work, meter)
        finally:
            with Run(1) as run:  # free of the deadline
                self._count(run.meter())
        if self._spent or self.bound > before:  # the first slice may all go on choosing a target
            self._rate = (self.bound - before) / work
        self._spent += work

    def _count(self, meter: Meter) -> None:
        self.bound = counting_bound(self._instance, self._limits, meter)
        self._ceiling = counting_bound(self._instance, self._known, meter)
        target = self._search.target if self._search else 0
        self._at_target = counting_bound(self._instance, np.minimum(self._limits, max(target, 2)), meter)
