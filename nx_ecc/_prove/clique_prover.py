"""The prover for the fewest cliques. A bound that improves with time belongs in `CliqueProver`."""

import numpy as np

from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._core.soundness import check_bound
from .._graph.bit_matrix import fits
from .._graph.edges import lower_neighbours
from .._graph.instance import Instance
from .._reduce.parts import Part
from .bounds import edges_by_triangles, packing, with_antichain_bound
from .candidate_bounds import CliqueCandidates
from .counting import Counting
from .listed_cliques import ListedCliques

# The counting bound is raised only on parts of more edges than this. Smaller ones are quickly listed, and an
# exact window has only one slice for that.
MIN_COUNTED_EDGES = 1000
# Counting gets a whole slice if it will soon pass the best bound, and this share if it could do so later.
SLOW_COUNTING_SHARE = 1 / 8
# A window that is solved exactly lists at most this many entries. With more, its search would not finish.
EXACT_WINDOW_ENTRIES = 200_000


class CliqueProver:
    """A `Prover` that keeps several independent bounds, and has the best of them.

    `_raise_bounds` shares a slice among them, from the cheapest to the one that can prove any instance.
    """

    def __init__(self, instance: Instance, run: Run, max_entries: int, *, may_use_highs: bool = True) -> None:
        self._instance = instance
        self._run = run
        self._max_entries = max_entries
        self._may_use_highs = may_use_highs
        # Building a bound takes work, so each is made within the first slice that needs it.
        self._static_bound = 0
        self._counting: Counting | None = None
        self._listed: ListedCliques | None = None
        self._candidates: CliqueCandidates | None = None

    @property
    def bound(self) -> int:
        begun = [method for method in (self._counting, self._listed, self._candidates) if method is not None]
        return max([self._static_bound, *(method.bound for method in begun)])

    @property
    def cover(self) -> Rows | None:
        covers = [method.cover for method in (self._listed, self._candidates) if method is not None]
        return min((cover for cover in covers if cover is not None), key=len, default=None)

    @property
    def is_promising(self) -> bool:
        if self.cover is not None and len(self.cover) == self.bound:
            return False
        if self._counting is not None and self._counting.will_soon_pass(self.bound):
            return True
        return self._listed is None or self._listed.is_promising

    def work(self, best: Rows, work: int, meter: Meter) -> None:
        meter.check()
        # A caller under constraints cannot use this prover's cover, so `best` may be the larger of the two.
        if self.cover is not None and len(self.cover) < len(best):
            best = self.cover
        self._raise_bounds(best, work, meter)
        check_bound(self.bound, len(self.cover or best))

    def _raise_bounds(self, best: Rows, work: int, meter: Meter) -> None:
        if self._listed is None or self._candidates is None:
            self._listed, self._candidates = self._begin(meter)
        work_left = work
        if self.bound < len(best) and not self._listed.is_complete:
            work_left -= self._raise_counting_bound(best, work, meter)
        if self.bound >= len(best) or not work_left:
            return
        self._listed.list_more(work, meter)  # The whole slice sets how large the matrix may be.
        self._listed.solve(best, work_left, meter, may_use_highs=self._may_use_highs)
        if self.bound < len(best) and not self._listed.is_complete and not self.is_promising:
            self._candidates.work(self.bound, work_left, meter)

    def _begin(self, meter: Meter) -> tuple[ListedCliques, CliqueCandidates]:
        """Work out the bounds that do not improve with time, and set up the others."""
        instance, run = self._instance, self._run
        lower = lower_neighbours(instance.graph, run)
        order = edges_by_triangles(instance, meter)
        packed = packing(instance, lower, order, meter)
        self._static_bound = int(np.count_nonzero(packed))
        self._static_bound = with_antichain_bound(self._static_bound, instance, UNLIMITED, meter, run)
        listed = ListedCliques(instance, lower, order, packed, self._max_entries, run)
        return listed, CliqueCandidates(instance, lower)

    def _raise_counting_bound(self, best: Rows, work: int, meter: Meter) -> int:
        """Gives the work that it was allotted."""
        graph = self._instance.graph
        if graph.total <= MIN_COUNTED_EDGES or not fits(graph):
            return 0
        known_bound = self.bound
        if self._counting is None:
            self._counting = Counting(self._instance, best, meter, self._run)
        if self._counting.will_soon_pass(known_bound):
            share = work
        else:
            share = int(SLOW_COUNTING_SHARE * work) if self._counting.could_pass(known_bound) else 0
        if share:
            self._counting.work(share, meter)
        return share


def solve_exactly(run: Run, window: Part, work: int, _seed: int, meter: Meter) -> None:
    """An `Improver`, once `run` is given. It uses the prover only for the covers that it finds."""
    if window.is_open:
        prover = CliqueProver(window.instance, run, EXACT_WINDOW_ENTRIES, may_use_highs=False)
        prover.work(window.cover, work, meter)
        window.offer(prover.cover)
