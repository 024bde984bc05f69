"""How the anytime solver shares work among parts, improvers and provers. Nothing here touches a cover.

Work is what a `Meter` counts. No decision here reads the clock or the number of threads, so those decide only
how many rounds are run, and never what a round finds.
"""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from .._graph.instance import FEW_EDGES

# The first round is short, since most small problems end in it. It has at least this much work, and so has
# each part in every round, because a shorter task would be mostly Python's overhead.
MIN_ROUND_WORK = 200_000
# On a large graph the first round has this much work an edge, which is enough for a few passes.
FIRST_ROUND_WORK_PER_EDGE = 200
# Each round has this many times the work of the last, so that few rounds are spent on reaching full length.
ROUND_GROWTH = 2.5
# Rounds stop growing at this much work, so that improvers and provers keep hearing of each other's results.
MAX_ROUND_WORK = 500_000_000
# A round may still grow to this much work an edge, so that building the search's tables stays a small part.
MAX_ROUND_WORK_PER_EDGE = 2000
# A side task may yield nothing, so it waits until the rounds have had this share of its estimated work.
SIDE_TASK_WAIT = 0.5

# A prover that is not promising gets this share of the improvers' work. It keeps the method complete.
UNPROMISING_SHARE = 1 / 8
# Listing cliques takes at least this much work an edge, beside the count of triangles that comes first.
LISTING_WORK_PER_EDGE = 300
# Passes over the vertices save far more in their first two rounds than better floors prove. So they have both
# threads for this much work an edge.
FLOORS_WAIT_PER_EDGE = 700

# A cover of more cliques than this is still improving steadily after a long search.
LARGE_COVER_CLIQUES = 3000
# So is the cover of a graph in which over this share of all pairs of vertices are edges.
DENSE_SHARE_OF_PAIRS = 0.5
# While local search finds nothing, one round in so many solves small windows exactly instead.
EXACT_WINDOW_PERIOD = 4

# Passes end for good once a clique saved costs them this much work for each edge of the part.
STALLED_PASS_WORK_PER_EDGE = 20
# Local search is first tried when passes have fallen to this share of their first rate.
FIRST_HANDOVER_SHARE = 1 / 4
# After that, the other method must have had this many times the rate, since a handover costs a set-up.
HANDOVER_MARGIN = 2
# A turn of passes has this share of its task's work. Passes fade quickly, so they are judged often.
PASS_TURN_SHARE = 1 / 16
# A turn of local search has at least this share, because its gains come unevenly.
SEARCH_TURN_SHARE = 1 / 4
# It also has at least this many times the work of its set-up, so that setting up repays.
SEARCH_TURN_SET_UPS = 2
# A turn begins only if the work that is left is over this share of the last turn's, so tasks end on time.
NEXT_TURN_SHARE = 0.5


class Method(Enum):
    """What the improvers of a part do in one round."""

    WHOLE = auto()  # local search on the whole part, which passes may take turns with
    WINDOWS = auto()  # local search in windows, for a part that is too large to be searched whole
    PASSES = auto()  # passes alone, while local search would spend the round on setting up
    EXACT_WINDOWS = auto()  # branch and bound in very small windows


class PartPlan(NamedTuple):
    """What one part gets in one round."""

    method: Method
    improver_work: int  # for all of its searches or windows together
    searches: int  # how many local searches race, if the method is WHOLE
    prover_work: int  # 0 if the prover sits this round out


class RoundPlan(NamedTuple):
    work: int  # of all improvers; the provers get up to as much again
    parts: list[PartPlan]


class PartState(NamedTuple):
    """What a part reports before a round. These are observations, and the schedule decides what follows."""

    is_prover_promising: bool  # see `Prover.is_promising`
    fits_whole: bool  # local search has room for the whole part
    set_up_work: float = 0  # what local search would spend before its first step
    has_exact_windows: bool = False  # the objective can solve windows exactly, and the cover fills several


class Shape(NamedTuple):
    """The size of a part when its search begins."""

    vertices: int
    edges: int
    cliques: int

    @property
    def is_small(self) -> bool:
        return self.edges <= FEW_EDGES

    @property
    def is_dense(self) -> bool:
        return not self.is_small and self.edges > DENSE_SHARE_OF_PAIRS * self.vertices**2 / 2

    @property
    def has_large_cover(self) -> bool:
        return self.cliques > LARGE_COVER_CLIQUES


def wait_for_listing(shape: Shape, triangle_work: int) -> int:
    """Listing cliques is costly, so it starts only after the improvers have had as much work."""
    return 0 if shape.is_small else triangle_work + LISTING_WORK_PER_EDGE * shape.edges


class Turns:
    """Chooses between passes and local search by their rates: the cliques that each last saved for its work.

    Passes come first. `passes_are_next` implies `passes_still_pay`, which never becomes true again.
    """

    def __init__(self, edges: int, *, has_passes: bool, until_stalled: bool = False) -> None:
        """With `until_stalled`, passes keep the turn for as long as they pay."""
        self.passes_are_next = has_passes
        self.passes_still_pay = has_passes
        self._stalled_rate = 1 / (STALLED_PASS_WORK_PER_EDGE * edges)
        self._rate_of_passes = 0.0
        # Passes hand over once their rate has fallen to this.
        self._handover_rate: float | None = 0.0 if until_stalled else None

    def record(self, saved: int, work: int) -> None:
        """The result of the turn that `passes_are_next` called for."""
        rate = saved / max(work, 1)
        if self.passes_are_next:
            if self._handover_rate is None:
                self._handover_rate = FIRST_HANDOVER_SHARE * rate
            self._rate_of_passes = rate
            self.passes_still_pay = rate > self._stalled_rate
            self.passes_are_next = self.passes_still_pay and rate > self._handover_rate
        else:
            self._handover_rate = rate / HANDOVER_MARGIN
            self.passes_are_next = self.passes_still_pay and self._rate_of_passes > HANDOVER_MARGIN * rate

    @staticmethod
    def work_for_passes(task_work: int) -> int:
        return int(PASS_TURN_SHARE * task_work)

    def work_for_search(self, task_work: int, work_left: int, set_up_work: float) -> int:
        """Local search takes all that is left, unless passes may want the turn back."""
        shortest = int(SEARCH_TURN_SHARE * task_work)
        wanted = int(SEARCH_TURN_SET_UPS * set_up_work) if self.passes_still_pay else work_left
        return max(shortest, min(wanted, work_left))

    @staticmethod
    def has_room_for_another(last_turn_work: int, work_left: int) -> bool:
        return 0 < NEXT_TURN_SHARE * last_turn_work < work_left


class PartSchedule:
    """Shares one part's work between its improvers and its prover."""

    def __init__(
        self, edges: int, *, has_passes: bool = False, prover_wait: int = 0, needs_long_searches: bool = False
    ) -> None:
        """The prover sits out until the shares that it has missed add up to `prover_wait`."""
        self.edges = edges
        self.turns = Turns(edges, has_passes=has_passes)
        self._prover_wait = prover_wait
        self._needs_long_searches = needs_long_searches
        self._rounds_without_gain = 0

    @classmethod
    def for_fewest_cliques(cls, shape: Shape, prover_wait: int) -> "PartSchedule":
        return cls(
            shape.edges,
            has_passes=not shape.is_small,
            prover_wait=prover_wait,
            needs_long_searches=shape.has_large_cover or shape.is_dense,
        )

    @classmethod
    def for_fewest_assignments(cls, edges: int) -> "PartSchedule":
        """On a large part, local search saves little for as long as passes save anything."""
        schedule = cls(edges, prover_wait=FLOORS_WAIT_PER_EDGE * edges if edges > FEW_EDGES else 0)
        schedule.turns = Turns(edges, has_passes=edges > FEW_EDGES, until_stalled=True)
        return schedule

    def plan(self, state: PartState, work: int, side_share: float) -> PartPlan:
        """The improvers get `work`. The prover gets up to as much again, less the share of a side task."""
        prover_work = self._prover_work(state, int((1 - side_share) * work))
        # Two short searches win by their variety, but one long one wins while a cover keeps improving.
        # Even then two are run if the second thread would otherwise be idle.
        is_second_thread_busy = side_share > 0 or prover_work == work
        is_alone = self.turns.passes_are_next or (self._needs_long_searches and is_second_thread_busy)
        return PartPlan(self._method(state, work), work, 1 if is_alone else 2, prover_work)

    def record(self, plan: PartPlan, saved: int) -> None:
        """What the improvers saved under the last plan."""
        self._rounds_without_gain = 0 if saved else self._rounds_without_gain + 1
        if plan.method is not Method.WHOLE:  # On a whole part, the task records its turns as it takes them.
            self.turns.record(saved, plan.improver_work)

    def _prover_work(self, state: PartState, work: int) -> int:
        share = work if state.is_prover_promising else int(UNPROMISING_SHARE * work)
        is_waiting = self._prover_wait >= share
        self._prover_wait = max(self._prover_wait - share, 0)
        return 0 if is_waiting else share

    def _method(self, state: PartState, work: int) -> Method:
        if self.turns.passes_are_next and not (state.fits_whole and state.set_up_work <= work):
            return Method.PASSES
        if state.has_exact_windows and (self._rounds_without_gain + 1) % EXACT_WINDOW_PERIOD == 0:
            return Method.EXACT_WINDOWS
        return Method.WHOLE if state.fits_whole else Method.WINDOWS


class Schedule:
    """Decides how long each round of a search is, and shares it among the parts by their edges."""

    def __init__(self, max_work: int) -> None:
        self.spent = 0  # the improvers' work in all rounds planned so far
        self._max_work = max_work
        self._last_work = 0  # of the last round that had no side task

    @property
    def is_spent(self) -> bool:
        return self.spent >= self._max_work

    def plan(self, parts: Sequence[tuple[PartSchedule, PartState]], side_work: int | None) -> RoundPlan:
        """The next round. `side_work` is the estimate for the side task that runs in it, if one does."""
        edges = sum(part.edges for part, _ in parts)
        work = min(self._round_work(edges, side_work), self._max_work - self.spent)
        self.spent += work
        side_share = min((side_work or 0) / work, 1)
        plans = [
            part.plan(state, max(work * part.edges // edges, MIN_ROUND_WORK), side_share)
            for part, state in parts
        ]
        return RoundPlan(work, plans)

    @staticmethod
    def start_of_side_task(side_work: int, edges: int) -> int:
        """The value of `spent` that a side task waits for. A wait shorter than a round is not worth one."""
        wait = int(SIDE_TASK_WAIT * side_work)
        return wait if wait > FIRST_ROUND_WORK_PER_EDGE * edges else 0

    @staticmethod
    def runs_side_tasks_at_once(edges: int) -> bool:
        """Reducing or splitting a small part takes less time than a round would."""
        return edges <= FEW_EDGES

    def _round_work(self, edges: int, side_work: int | None) -> int:
        if side_work is not None:  # The improvers then end at about the same time as the side task.
            return max(side_work, FIRST_ROUND_WORK_PER_EDGE * edges)
        if self._last_work:
            longest = max(MAX_ROUND_WORK, MAX_ROUND_WORK_PER_EDGE * edges)
            self._last_work = min(int(ROUND_GROWTH * self._last_work), longest)
        else:
            self._last_work = max(MIN_ROUND_WORK, FIRST_ROUND_WORK_PER_EDGE * edges)
        return self._last_work
