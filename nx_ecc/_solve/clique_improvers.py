"""The improvers of the search for the fewest cliques. They carry out plans, and `schedule` makes those."""

from functools import partial

from .._core.meter import Meter
from .._core.run import Run
from .._improve.clique_search import CliqueSearch
from .._improve.local_search import LocalSearch, set_up_work
from .._improve.passes import Passes
from .._improve.steps import Race, Step
from .._improve.windows import InWindows, nearby_windows
from .._prove.clique_prover import solve_exactly
from .._reduce.parts import Part
from .schedule import Method, PartPlan, PartState, Shape, Turns

# The weights at which the edges of the first and the second search start; see `CliqueSearch`. A cover that is
# small soon needs weighting to get further. A large one still gains without, so its weights move more slowly.
SMALL_COVER_WEIGHTS = (8, 0)
LARGE_COVER_WEIGHTS = (4, 12)
# Dense graphs do best with no weighting at all, so that search comes first.
DENSE_GRAPH_WEIGHTS = (0, 8)
# A part of up to this many vertices is searched whole, with 75 MB of matrices. Windows find less.
MAX_WHOLE_VERTICES = 20_000
# A window has up to this many vertices, so that two at once take less memory than a whole part.
SEARCH_WINDOW_VERTICES = 10_000
# A window of this many vertices and cliques is usually small enough for branch and bound to finish.
EXACT_WINDOW_VERTICES = 400
EXACT_WINDOW_CLIQUES = 60
# One pass may take this much work an edge, however short its turn, since it saves most cliques near its end.
LONGEST_PASS_WORK_PER_EDGE = 1000
# Passes begin with the smallest cliques, up to this many pairs of members for each edge. On dense real graphs
# that leaves out a tenth of the cliques and two thirds of the work.
PASS_PAIRS_PER_EDGE = 2


class CliqueImprovers:
    """Passes and two local searches, each of which goes on from where it was in the round before."""

    def __init__(self, part: Part, shape: Shape, turns: Turns, run: Run) -> None:
        self._part = part
        self._turns = turns
        self._run = run
        self._passes = Passes(run, LONGEST_PASS_WORK_PER_EDGE, PASS_PAIRS_PER_EDGE)
        self._first_search, self._second_search = (LocalSearch(CliqueSearch, w) for w in _weights(shape))

    def state(self, is_prover_promising: bool) -> PartState:
        return PartState(
            is_prover_promising,
            fits_whole=len(self._part.names) <= MAX_WHOLE_VERTICES,
            set_up_work=set_up_work(self._part),
            has_exact_windows=len(self._part.cover) > 2 * EXACT_WINDOW_CLIQUES,
        )

    def step(self, plan: PartPlan, seed: int) -> Step:
        part, work, run = self._part, plan.improver_work, self._run
        if not self._turns.passes_are_next:
            self._passes.free_memory()
        match plan.method:
            case Method.PASSES:
                return self._passes.step(part, work, seed)
            case Method.EXACT_WINDOWS:
                windows = nearby_windows(part, EXACT_WINDOW_VERTICES, EXACT_WINDOW_CLIQUES, seed, run)
                return InWindows(part, partial(solve_exactly, run), windows, work, seed)
            case Method.WINDOWS:
                windows = nearby_windows(part, SEARCH_WINDOW_VERTICES, len(part.cover), seed, run)
                return InWindows(part, self._first_search.from_scratch, windows, work, seed)
            case Method.WHOLE:
                searches = (self._take_turns, self._second_search)
                return Race(part, searches[: plan.searches], work, seed)

    def _take_turns(self, part: Part, work: int, seed: int, meter: Meter) -> None:
        """An `Improver` that alternates between passes and the first search."""
        turns = self._turns
        end = meter.work + work
        while part.is_open:
            size_before = part.size
            if turns.passes_are_next:
                start = meter.work
                self._passes(part, turns.work_for_passes(work), seed, meter)
            else:
                self._first_search.prepare(part, seed, meter)
                start = meter.work  # The set-up is paid once, so it is no part of the search's rate.
                turn_work = turns.work_for_search(work, end - start, set_up_work(part))
                self._first_search(part, turn_work, seed, meter)
            turns.record(size_before - part.size, meter.work - start)
            if not turns.has_room_for_another(meter.work - start, end - meter.work):
                return


def _weights(shape: Shape) -> tuple[int, int]:
    if shape.has_large_cover:
        return LARGE_COVER_WEIGHTS
    return DENSE_GRAPH_WEIGHTS if shape.is_dense else SMALL_COVER_WEIGHTS
