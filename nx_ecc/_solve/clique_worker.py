"""Which improvers one part gets in a round of the search for the fewest cliques."""

from functools import partial

from .._core.meter import Meter
from .._core.run import Run
from .._graph.edges import wedge_count
from .._graph.instance import FEW_EDGES
from .._improve.clique_search import CliqueSearch
from .._improve.local_search import LocalSearch, Race, set_up_work
from .._improve.passes import Passes
from .._improve.turns import Turns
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
    """Passes and local search take turns: within one task on a whole part, and by rounds in windows."""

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
        self._turns = Turns(1 / (PATIENCE * graph.total), with_passes=not is_small)
        self._round_work = 0  # of a round that is a single turn

    def plan_search(self, work: int, seed: int) -> Race | Patchwork:
        part, cliques, self._round_work = self.part, len(self.part.cover), work
        is_whole = len(part.names) <= MAX_VERTICES
        if self._turns.is_for_passes and not (is_whole and set_up_work(part) <= work):
            return self._passes.plan(part, work, seed)
        if not self._turns.is_for_passes:
            self._passes.forget()
        if self.stalled % 4 == 3 and cliques > 2 * EXACT_WINDOW[1]:
            windows = nearby(part, *EXACT_WINDOW, seed, self.run)
            return Patchwork(part, partial(solve_exactly, self.run), windows, work, seed)
        if not is_whole:
            windows = nearby(part, MAX_VERTICES // 2, cliques, seed, self.run)
            return Patchwork(part, self._lanes[0].afresh, windows, work, seed)
        self._round_work = 0
        # These covers are far from settled, so one long search beats two short ones.
        is_alone = self._turns.is_for_passes or (self.is_proving and (self._is_large or self._is_dense))
        return Race(part, [self._take_turns, *([] if is_alone else self._lanes[1:])], work, seed)

    def learn(self, before: int) -> None:
        if self._round_work:
            self._turns.record(before - self.part.size, self._round_work)

    def _take_turns(self, part: Part, work: int, seed: int, meter: Meter) -> None:
        """An `Improver`. It begins no turn of which less than half would fit."""
        turns, end, spent = self._turns, meter.work + work, 0
        while part.is_open and end - meter.work > spent // 2:
            size, start = part.size, meter.work
            if turns.is_for_passes:
                self._passes(part, work // 16, seed, meter)
            else:
                turn = int(max(2 * set_up_work(part), work // 4)) if turns.may_change else work
                start += self._lanes[0].prepare(part, seed, meter)
                self._lanes[0](part, min(turn, max(end - meter.work, work // 4)), seed, meter)
            spent = meter.work - start
            turns.record(size - part.size, spent)
            if not spent or not (turns.may_change or end - meter.work > work // 8):
                break
