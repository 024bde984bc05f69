"""Bounds from the paper's search over candidate sets. It needs little memory, and ends on any graph."""

from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._graph.edges import lower_neighbours
from .._graph.instance import Instance
from .cfpt import CandidateSearch
from .floors import Floors


class CliqueCandidates:
    """Asks whether a cover is as small as the bound so far. "No" raises the bound, and "yes" is optimal."""

    def __init__(self, instance: Instance, lower: Rows) -> None:
        self.bound = 0
        self.cover: Rows | None = None
        self._instance = instance
        self._lower = lower
        self._search: CandidateSearch | None = None
        self._max_cliques = 0  # of `_search`

    def work(self, known_bound: int, work: int, meter: Meter) -> None:
        if self._search is None or self._max_cliques != known_bound:
            graph, required = self._instance
            self._search = CandidateSearch(graph, self._lower, required, known_bound, meter)
            self._max_cliques = known_bound
        if (cover := self._search.run(work, meter)) is not None:
            self.cover = cover
        if self._search.exhausted:
            self.bound = self._max_cliques + 1


class AssignmentCandidates:
    """Seeks ever fewer assignments among the covers of at most `max_cliques` cliques.

    The first bound is the sum of the vertices' floors, which also prune the search.
    """

    def __init__(self, instance: Instance, floors: Floors, run: Run, max_cliques: int = UNLIMITED) -> None:
        graph, required = instance
        self.lower = lower_neighbours(graph, run)
        self.bound = floors.bound
        self.cover: Rows | None = None
        self._search = CandidateSearch(graph, self.lower, required, max_cliques, run.meter(), floors.needed)

    @property
    def nodes(self) -> int:
        return self._search.nodes

    def work(self, best: Rows, work: int, meter: Meter) -> None:
        search = self._search
        end = meter.work + work
        search.lower_cutoff(best.total)
        while search.cutoff > self.bound and (cover := search.run(end - meter.work, meter)) is not None:
            self.cover = cover
            search.lower_cutoff(cover.total)
        if search.exhausted:
            self.bound = max(self.bound, search.cutoff)
