"""The prover for the fewest assignments."""

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import flagged
from .._core.meter import Meter
from .._core.rows import Rows, concatenate, no_rows
from .._core.run import Run
from .._graph.csr import transpose
from .._graph.instance import Instance
from .candidate_bounds import AssignmentCandidates
from .dominance import Family
from .floors import Floors
from .lp_relaxation import Relaxation
from .memberships import Formulation, formulate
from .set_cover import SetCover

# While the formulation is of use, the paper's search gets this share of a slice. It settles the smallest
# parts.
CANDIDATE_SEARCH_SHARE = 1 / 8
# Raising the floors gains a few percent at most. After this much work, some seconds, improvers need it more.
FLOORS_HORIZON_WORK = 1_000_000_000
# The penalty of the augmented Lagrangian. The rows keep changing, so the duals must move quickly.
MEMBERSHIP_PENALTY = 0.3
# Between two searches for violated rows, the relaxation gets this much work an entry: some dozens of passes.
RELAXATION_WORK_PER_ENTRY = 180
# A row's price is below zero by a multiple of its slack. From this price down, the row is dropped as
# needless.
SLACK_PRICE = -0.08
# The relaxation has stalled when it has gained less than this many assignments, so many times in a row.
MIN_RELAXATION_GAIN = 0.02
MAX_STALLED_RELAXATIONS = 25
# The search for rows that others imply gets this much work an entry, since it could be quadratic.
IMPLIED_ROWS_WORK_PER_ENTRY = 300
# NumPy's share of one step is counted as this much work, and this much more for each pair and each entry.
NUMPY_STEP_WORK = 100_000
NUMPY_WORK_PER_PAIR = 20
NUMPY_WORK_PER_ENTRY = 30


class AssignmentProver:
    """A `Prover` that raises the floors, and then solves a `Formulation`, first relaxed and then whole.

    It has only some of the formulation's rows at any time. Fewer rows are easier to cover, so their bound
    holds, but their solution is a cover only if it violates no other row. `bound` and `cover` are for the
    covers of at most `max_cliques` cliques.
    """

    def __init__(
        self, instance: Instance, floors: Floors, run: Run, max_cliques: int, *, may_use_highs: bool
    ) -> None:
        self._instance = instance
        self._run = run
        self._max_cliques = max_cliques
        self._may_use_highs = may_use_highs
        self._floors = floors
        self._candidates: AssignmentCandidates | None = None  # once the floors are finished
        self.bound = floors.bound
        self.cover: Rows | None = None
        self._may_formulate = True  # until the formulation has proved too large, or has been solved
        self._floors_work = 0
        self._slices = 0
        self._formulation: Formulation | None = None
        self._rows = no_rows()  # the memberships of each row
        self._shares = np.empty(0)  # by membership, as the last relaxation left them
        self._prices = np.empty(0)  # by row, likewise
        self._relaxations = 0
        self._stalled_relaxations = 0
        self._relaxed_value = 0.0  # the best, before rounding
        self._problem: SetCover | None = None  # of `_rows`, once the relaxation has stalled
        self._columns = no_rows()  # of `_problem`

    @property
    def is_promising(self) -> bool:
        return self._may_formulate if self._floors.is_finished else self._floors_work < FLOORS_HORIZON_WORK

    def work(self, best: Rows, work: int, meter: Meter) -> None:
        meter.check()
        end = meter.work + work
        if not self._floors.is_finished:
            self._floors_work += work
            try:
                self._floors.work(best, work, meter)
            finally:
                self.bound = self._floors.bound
            if not self._floors.is_finished:
                return
        if self._candidates is None:
            self._candidates = AssignmentCandidates(
                self._instance, self._floors, self._run, self._max_cliques
            )
        self._slices += 1
        share = CANDIDATE_SEARCH_SHARE if self._may_formulate else 1
        try:
            self._candidates.work(best, int(share * work), meter)
        finally:
            self._take_cover(self._candidates.cover)
            self.bound = max(self.bound, self._candidates.bound)
        # Many parts are closed in their first round, so cliques are listed only in the second.
        if self._slices == 2 and self.bound < best.total:
            self._formulate(self._candidates.lower, meter)
        while self._formulation is not None and meter.work < end:
            if self.cover is not None and self.cover.total < best.total:
                best = self.cover
            if self.bound >= best.total:
                return
            if self._stalled_relaxations < MAX_STALLED_RELAXATIONS:
                self._relax(self._formulation, best, meter)
            else:
                self._solve(self._formulation, best, end - meter.work, meter)
            meter.check()

    def _take_cover(self, cover: Rows | None) -> None:
        if cover is None or len(cover) > self._max_cliques:
            return
        if self.cover is None or cover.total <= self.cover.total:
            self.cover = cover

    def _formulate(self, lower: Rows, meter: Meter) -> None:
        formulation = formulate(self._instance, lower, meter, self._run)
        self._may_formulate = formulation is not None
        if formulation is not None:
            self._rows = self._without_implied(formulation.first_rows(), meter)
            self._shares = np.zeros(formulation.cliques.total)
            self._prices = np.zeros(len(self._rows))
            self._formulation = formulation

    def _without_implied(self, rows: Rows, meter: Meter) -> Rows:
        holders = transpose(rows, int(rows.indices.max()) + 1, self._run)
        kept = Family(rows, holders, meter).undominated(True, IMPLIED_ROWS_WORK_PER_ENTRY * rows.total)
        return rows.take(flagged(kept), self._run)

    def _relax(self, formulation: Formulation, best: Rows, meter: Meter) -> None:
        """Go on with the relaxation, and then exchange its slack rows for those that it violates."""
        columns = transpose(self._rows, len(self._shares), self._run)
        relaxation = Relaxation(columns, len(self._rows), MEMBERSHIP_PENALTY)
        relaxation.resume(self._shares, self._prices)
        relaxation.improve(RELAXATION_WORK_PER_ENTRY * self._rows.total, best.total, meter)
        self.bound = max(self.bound, relaxation.proved)
        has_gained = relaxation.bound > self._relaxed_value + MIN_RELAXATION_GAIN
        self._stalled_relaxations = 0 if has_gained else self._stalled_relaxations + 1
        self._relaxed_value = max(self._relaxed_value, relaxation.bound)
        self._relaxations += 1

        self._shares, prices = relaxation.state()
        kept = flagged(prices > SLACK_PRICE)
        violated = formulation.violated_rows(self._shares, self._relaxations)
        self._rows = concatenate([self._rows.take(kept, self._run), violated])
        self._prices = np.concatenate([prices[kept], np.zeros(len(violated))])
        meter.add(_numpy_work(formulation) + NUMPY_WORK_PER_ENTRY * self._rows.total)

    def _solve(self, formulation: Formulation, best: Rows, work: int, meter: Meter) -> None:
        """Go on with the integer problem. A solution that violates other rows starts it anew with those."""
        if self._problem is None:
            self._rows = self._without_implied(concatenate([self._rows, formulation.first_rows()]), meter)
            self._columns = transpose(self._rows, len(self._shares), self._run)
            self._problem = SetCover(self._columns, len(self._rows), meter, self._run)
        problem = self._problem
        problem.offer_sets(self._columns.take(formulation.memberships(best, meter), self._run), meter)
        try:
            problem.work(work, meter, may_use_highs=self._may_use_highs)
        finally:
            self.bound = max(self.bound, problem.bound)
        meter.add(_numpy_work(formulation))
        if problem.size >= best.total:
            return
        chosen: NDArray[np.bool_] = np.zeros(len(self._shares), np.bool_)
        chosen[problem.solution()] = True
        if len(violated := formulation.violated_rows(chosen.astype(np.float64), self._relaxations)):
            self._rows = concatenate([self._rows, violated])
            self._problem = None
            return
        self._take_cover(formulation.cover(chosen, meter))
        if problem.size == problem.bound:
            # The formulation is solved. It knows no limit on cliques, so only the paper's search can do more.
            self._formulation = None
            self._may_formulate = False


def _numpy_work(formulation: Formulation) -> int:
    return NUMPY_STEP_WORK + NUMPY_WORK_PER_PAIR * formulation.pairs
