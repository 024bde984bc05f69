"""The counting bound: a clique of at most w vertices covers at most C(w, 2) edges."""

import math
from collections.abc import Iterable

import numpy as np

from .._core.arrays import Vertices
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .._graph.bit_matrix import adjacency_matrix
from .._graph.edges import lower_neighbours
from .._graph.instance import Instance
from .clique_limits import LimitSearch, edges_by_limit, limits_by_colouring

# A target for the size of cliques that would take less work than this is passed over for a lower one. Proving
# the lower one proves the higher one too.
EASY_TARGET_WORK = 400_000_000
# "Soon" means within this much work, which is a few seconds. After as much in all, nothing is expected soon.
COUNTING_HORIZON_WORK = 3_000_000_000


def counting_bound(instance: Instance, limits: Vertices, meter: Meter) -> int:
    """No clique on a vertex has more members than its limit. An edge takes the lower of its ends' limits."""
    return total_weight(enumerate(edges_by_limit(*instance, limits, meter).tolist()))


def total_weight(edge_counts: Iterable[tuple[int, int]]) -> int:
    """Each pair is a size w, and how many edges lie in no larger clique.

    Such an edge weighs 1 / C(w, 2), so no clique weighs over 1. The sum is exact, and is rounded up.
    """
    shares = [(int(count), math.comb(w, 2)) for w, count in edge_counts if count]
    denominator = math.lcm(*(pairs for _, pairs in shares))  # `fractions` would slow down the import.
    return -(-sum(count * (denominator // pairs) for count, pairs in shares) // denominator)


class Counting:
    """Raises the counting bound, a slice of work at a time. It needs the graph's matrix."""

    def __init__(self, instance: Instance, cover: Rows, meter: Meter, run: Run) -> None:
        graph, sizes = instance.graph, cover.sizes().astype(np.int32)
        self._instance = instance
        self._run = run
        # By vertex: no clique on it is larger than its limit, and one is as large as its known size.
        self._limits = limits_by_colouring(graph, lower_neighbours(graph, run), meter)
        self._known_sizes = np.full(len(graph), 2, np.int32)
        np.maximum.at(self._known_sizes, cover.indices, np.repeat(sizes, sizes))
        self._search: LimitSearch | None = None
        self._spent = 0
        self._gain_per_work = math.inf  # in the last slice
        self._update_bounds(meter)

    def could_pass(self, bound: int) -> bool:
        return self._highest_possible > bound and (self._search is None or self._search.target > 0)

    def will_soon_pass(self, bound: int) -> bool:
        """Judged by the search's present target, and by the gain of its last slice."""
        if self._spent >= COUNTING_HORIZON_WORK or not self.could_pass(bound):
            return False
        expected = min(self._bound_at_target, self.bound + self._gain_per_work * COUNTING_HORIZON_WORK)
        return expected > bound

    def work(self, work: int, meter: Meter) -> None:
        if self._search is None:
            matrix = adjacency_matrix(self._instance.graph, 0, self._run)
            self._search = LimitSearch(matrix, self._limits, self._known_sizes, EASY_TARGET_WORK)
        bound_before = self.bound
        try:
            self._search.run(work, meter)
        finally:
            with Run(1) as run:  # This run has no deadline, so the last limits are counted too.
                self._update_bounds(run.meter())
        if self._spent or self.bound > bound_before:  # The first slice may all go on choosing a target.
            self._gain_per_work = (self.bound - bound_before) / work
        self._spent += work

    def _update_bounds(self, meter: Meter) -> None:
        """Only `bound` is proved. The other two are forecasts."""
        target = max(self._search.target if self._search else 0, 2)
        self.bound = counting_bound(self._instance, self._limits, meter)
        self._highest_possible = counting_bound(self._instance, self._known_sizes, meter)
        self._bound_at_target = counting_bound(self._instance, np.minimum(self._limits, target), meter)
