"""Which improvers one part gets in a round of the search for the fewest cliques."""

import math
from functools import partial

from .._core.meter import Meter
from .._core.run import Run
from .._graph.edges import wedge_count
from .._graph.instance import FEW_EDGES
from .._improve.clique_search import CliqueSearch
from .._improve.local_search import LocalSearch, Race, set_up_work
from .._improve.passes import Passes
from .._improve.windows import Patchwork, nearby
from .._prove.clique_prover import solve_exactly
from .._reduce.parts import Part
from .rounds import Proving, Worker

# The weights that the two searches start at. Dense graphs do best with no weighting at all.
SMALL_WEIGHTS, LARGE_WEIGHTS = (8, 0), (6, 16)
MAX_VERTICES = 20_000  # of a part that is searched whole, in 75 MB; windows find less
LARGE_COVER = 3000  # cliques
EXACT_WINDOW = (400, 60)  # vertices and cliques
LISTING_WORK = 300  # an edge; with a count of triangles, the least that a prover's first turn takes
PATIENCE = 20  # work an edge for each clique saved, beyond which passes have stalled
PASS_WORK = 1000  # an edge, for one pass at most


class CliqueWorker(Worker):
    """Passes and local search take turns by the cliques that each saved for its work when it last ran."""

    def __init__(self, part: Part, prover: Proving, seed: int, run: Run) -> None:
        graph = part.instance.graph
        is_small = graph.total <= FEW_EDGES
        super().__init__(
            part, prover, seed, run, 0 if is_small else wedge_count(graph, run) + LISTING_WORK * graph.total
        )
        self._is_large = len(part.cover) > LARGE_COVER
        self._is_dense = not is_small and 4 * graph.total > len(graph) ** 2
        weights = LARGE_WEIGHTS if self._is_large else SMALL_WEIGHTS[:: -1 if self._is_dense else 1]
        self._lanes = [LocalSearch(CliqueSearch, weight) for weight in weights]
        self._passes = Passes(run, PASS_WORK)
        self._rates = {"passes": 0.0 if is_small else math.inf}
        self._running: list[str] = []
        self._work, self._first_rate = 0, 0.0  # the search is tried once passes fall to a quarter of that

    def plan_search(self, work: int, seed: int) -> Race | Patchwork:
        part, by_passes, by_search = self.part, self._rates["passes"], self._rates.get("search")
        self._work = work
        has_spare_core = by_search is None or not self.is_proving
        if by_passes > (by_search or 0) / 4 and has_spare_core and self._can_search_whole(work // 2):
            self._running = ["passes", "search"]
            return Race(part, [self._passes, self._lanes[0]], work, seed)
        if by_passes > (self._first_rate / 4 if by_search is None else by_search):
            self._running = ["passes"]
            if by_search is not None and self._can_search_whole(work // 2):
                return Race(part, [partial(self._pass_then_search, by_search)], work, seed)
            return self._passes.plan(part, work, seed)
        self._running = ["search"]
        self._passes.forget()
        return self._plan_local_search(work, seed)

    def learn(self, search: Race | Patchwork, before: int) -> None:
        sizes = search.sizes if isinstance(search, Race) and len(self._running) > 1 else [self.part.size]
        for name, size in zip(self._running, sizes):
            self._rates[name] = (before - size) * len(sizes) / self._work
        self._first_rate = self._first_rate or self._rates["passes"]

    def _pass_then_search(self, search_rate: float, part: Part, work: int, seed: int, meter: Meter) -> None:
        """The passes' rate may be an old one, so they hand the round over once they fall behind."""
        end, most = meter.work + work, PATIENCE * part.instance.graph.total
        self._passes.patience = min(1 / search_rate, most) if search_rate else most
        self._passes(part, work, seed, meter)
        self._passes.patience = math.inf
        if end - meter.work > work // 4:
            self._running, self._rates["passes"] = ["search"], 0.0
            self._lanes[0](part, end - meter.work, seed, meter)

    def _can_search_whole(self, work: int) -> bool:
        return len(self.part.names) <= MAX_VERTICES and set_up_work(self.part) <= work

    def _plan_local_search(self, work: int, seed: int) -> Race | Patchwork:
        part, cliques = self.part, len(self.part.cover)
        if self.stalled % 4 == 3 and cliques > 2 * EXACT_WINDOW[1]:
            windows = nearby(part, *EXACT_WINDOW, seed, self.run)
            return Patchwork(part, partial(solve_exactly, self.run), windows, work, seed)
        if len(part.names) > MAX_VERTICES:
            windows = nearby(part, MAX_VERTICES // 2, cliques, seed, self.run)
            return Patchwork(part, self._lanes[0].afresh, windows, work, seed)
        # These covers are far from settled, so one long search beats two short ones.
        lanes = self._lanes[:1] if (self._is_large or self._is_dense) and self.is_proving else self._lanes
        return Race(part, lanes, work, seed)
