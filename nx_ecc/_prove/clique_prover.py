"""The prover for the fewest cliques. A bound that improves with time belongs in `CliqueProver`."""

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._core.soundness import check_bound
from .._graph.bit_instance import is_dense
from .._graph.bit_matrix import fits
from .._graph.edges import lower_neighbours
from .._graph.instance import Instance
from .._reduce.parts import Part
from .bounds import edges_by_triangles, packing, with_antichain_bound
from .candidate_bounds import CliqueCandidates
from .counting import Counting
from .layered_packings import LayeredPackings
from .listed_cliques import ListedCliques

# The counting bound is raised only on parts of more edges than this. Smaller ones are quickly listed, and an
# exact window has only one slice for that.
MIN_COUNTED_EDGES = 1000
# Counting gets a whole slice if it will soon pass the best bound, and this share if it could do so later.
SLOW_COUNTING_SHARE = 1 / 8
# The layers get this share of a slice while it may be possible to list all cliques, and then all of it.
SHARED_LAYERS_SHARE = 0.5
# A window that is solved exactly lists at most this many entries. With more, its search would not finish.
EXACT_WINDOW_ENTRIES = 200_000


class CliqueProver:
    """A `Prover` that keeps several independent bounds, and has the best of them.

    `_raise_bounds` shares a slice among them, from the cheapest to the one that can prove any instance.
    """

    def __init__(
        self,
        instance: Instance,
        run: Run,
        max_entries: int,
        *,
        may_use_highs: bool = True,
        head_start: int = 0,
    ) -> None:
        """On a dense graph, the layers get `head_start` work before any other bound is begun."""
        self._instance = instance
        self._run = run
        self._max_entries = max_entries
        self._may_use_highs = may_use_highs
        # Building a bound takes work, so each is made within the first slice that needs it.
        self._static_bound = 0
        self._order: NDArray[np.int64] | None = None
        self._head_start = head_start
        self._layers: LayeredPackings | None = None
        self._counting: Counting | None = None
        self._listed: ListedCliques | None = None
        self._candidates: CliqueCandidates | None = None

    @property
    def bound(self) -> int:
        methods = self._layers, self._counting, self._listed, self._candidates
        return max([self._static_bound, *(method.bound for method in methods if method is not None)])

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
        return self._listed is None or self._listed.is_promising or self._layers_are_promising

    @property
    def _layers_are_promising(self) -> bool:
        """Once all cliques are listed, their relaxation is at least as strong."""
        if self._listed is not None and self._listed.is_complete:
            return False
        return is_dense(self._instance.graph) if self._layers is None else self._layers.could_pass(self.bound)

    @property
    def _cliques_seem_too_many(self) -> bool:
        """To list them all. An edge lies in no fewer columns when more edges are rows."""
        entries_per_row = 0 if self._layers is None else self._layers.entries_per_row
        return entries_per_row * self._instance.required_count > self._max_entries

    def work(self, best: Rows, work: int, meter: Meter) -> None:
        meter.check()
        # A caller under constraints cannot use this prover's cover, so `best` may be the larger of the two.
        if self.cover is not None and len(self.cover) < len(best):
            best = self.cover
        self._raise_bounds(best, work, meter)
        check_bound(self.bound, len(self.cover or best))

    def _raise_bounds(self, best: Rows, work: int, meter: Meter) -> None:
        work_left = work
        if self._head_start > 0:
            spent = self._raise_layered_bound(best, min(work, self._head_start), meter)
            self._head_start -= spent
            work_left -= spent
        if self.bound >= len(best) or work_left <= 0:
            return
        if self._listed is None or self._candidates is None:
            self._listed, self._candidates = self._begin(meter)
        if self.bound < len(best) and not self._listed.is_complete:
            work_left -= self._raise_counting_bound(best, work_left, meter)
        share = work_left if self._cliques_seem_too_many else int(SHARED_LAYERS_SHARE * work_left)
        work_left -= self._raise_layered_bound(best, share, meter)
        if self.bound >= len(best) or work_left <= 0:
            return
        self._listed.list_more(work, meter)  # The whole slice sets how large the matrix may be.
        self._listed.solve(best, work_left, meter, may_use_highs=self._may_use_highs)
        if self.bound < len(best) and not self._listed.is_complete and not self.is_promising:
            self._candidates.work(self.bound, work_left, meter)

    def _begin(self, meter: Meter) -> tuple[ListedCliques, CliqueCandidates]:
        """Work out the bounds that do not improve with time, and set up the others."""
        instance, run = self._instance, self._run
        lower = lower_neighbours(instance.graph, run)
        order = self._edges_by_triangles(meter)
        packed = packing(instance, lower, order, meter)
        self._static_bound = int(np.count_nonzero(packed))
        self._static_bound = with_antichain_bound(self._static_bound, instance, UNLIMITED, meter, run)
        listed = ListedCliques(instance, lower, order, packed, self._max_entries, run)
        return listed, CliqueCandidates(instance, lower)

    def _edges_by_triangles(self, meter: Meter) -> NDArray[np.int64]:
        if self._order is None:
            self._order = edges_by_triangles(self._instance, meter, self._run)
        return self._order

    def _raise_layered_bound(self, best: Rows, work: int, meter: Meter) -> int:
        """Gives the work that it took."""
        if not work or not self._layers_are_promising:
            return 0
        start = meter.work
        if self._layers is None:
            order = self._edges_by_triangles(meter)
            self._layers = LayeredPackings(self._instance, order, self._max_entries, self._run)
        self._layers.work(len(best), start + work - meter.work, meter)
        return meter.work - start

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
