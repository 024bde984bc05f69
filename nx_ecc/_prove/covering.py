"""What set cover and set partitioning share: a best solution, a bound, and the calls of exact searches."""

from abc import ABC, abstractmethod
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .._core.soundness import check_bound
from .._graph.csr import transpose
from . import highs
from .branch_and_bound import BranchAndBound
from .partition_search import PartitionSearch

Indices: TypeAlias = NDArray[np.int32]

# Importing and starting HiGHS costs about this much work, so our own search gets as much first.
WORK_BEFORE_HIGHS = 60_000_000
# Beyond this many rows or entries, its root node alone takes minutes.
MAX_HIGHS_ROWS = 4000
MAX_HIGHS_ENTRIES = 300_000
# Its first call may search this many nodes, which settles the easy problems.
FIRST_HIGHS_NODES = 2000
# It starts anew at each call, so each has this many times the nodes of the last, and little is repeated.
HIGHS_NODE_GROWTH = 8
# This many nodes keep its tree within some hundreds of megabytes.
MAX_HIGHS_NODES = 300_000
# Once the nodes can grow no more, a call mostly repeats the last. The wait is then this many times its work.
REPEATED_HIGHS_WAIT = 20
# A call may take this share of the time that is left, since HiGHS overruns its limit, and a late result is
# lost.
HIGHS_SHARE_OF_TIME = 0.7


class Covering(ABC):
    """The fewest columns such that each row is in one, and each of the first `exact_rows` is in only one.

    Each column is a sorted list of rows. `best` is always a solution, and `bound` is proved.
    """

    def __init__(self, columns: Rows, row_count: int, exact_rows: int, best: Indices, run: Run) -> None:
        self.columns = columns
        self.row_count = row_count
        self.best = best
        self.bound = 1
        self._exact_rows = exact_rows
        self._run = run
        self._holders: Rows | None = None
        self._work_until_highs = WORK_BEFORE_HIGHS
        self._highs_nodes = FIRST_HIGHS_NODES

    @property
    @abstractmethod
    def suits_highs(self) -> bool:
        """Has HiGHS a chance of closing the gap?"""

    @property
    def is_open(self) -> bool:
        return len(self.best) > self.bound

    @property
    def holders(self) -> Rows:
        """For each row, the columns that hold it."""
        if self._holders is None:
            self._holders = transpose(self.columns, self.row_count, self._run)
        return self._holders

    def offer(self, solution: Indices) -> None:
        if len(solution) < len(self.best):
            check_bound(self.bound, len(solution))
            self.best = solution

    def raise_bound(self, bound: int) -> None:
        check_bound(bound, len(self.best))
        self.bound = max(self.bound, bound)

    def call_highs_if_due(self, other_work: int, meter: Meter) -> None:
        """A call is due once our own search has had as much work as the last call took.

        After any failure, the whole run goes on without HiGHS.
        """
        run = self._run
        self._work_until_highs -= other_work
        if self._work_until_highs > 0 or not self.is_open or not self.suits_highs or "HiGHS" in run.given_up:
            return
        program = highs.Program(self.holders, len(self.columns), self._exact_rows, self.best)
        try:
            outcome = highs.solve(program, self._highs_nodes, HIGHS_SHARE_OF_TIME * run.time_left(), meter)
        except highs.Failure as error:
            run.given_up.setdefault("HiGHS", f"HiGHS failed ({error}); the search goes on without it")
            return
        is_repeated = self._highs_nodes >= MAX_HIGHS_NODES
        self._work_until_highs = REPEATED_HIGHS_WAIT * outcome.work if is_repeated else outcome.work
        self._highs_nodes = min(HIGHS_NODE_GROWTH * self._highs_nodes, MAX_HIGHS_NODES)
        if outcome.solution is not None and self._is_solution(outcome.solution):
            self.offer(outcome.solution)
        self.raise_bound(outcome.bound)

    def _run_search(self, search: BranchAndBound | PartitionSearch, work: int, meter: Meter) -> None:
        """Resume an exact search. Once it is exhausted, no solution is smaller than its cutoff."""
        search.lower_cutoff(len(self.best))
        try:
            search.run(work, self.bound, meter)
        finally:
            if search.cutoff < len(self.best):
                self.offer(search.solution())
        if search.exhausted:
            self.raise_bound(search.cutoff)

    def _is_solution(self, chosen: Indices) -> bool:
        with Run(1) as run:  # This run has no deadline, so a solution that came at the last moment is kept.
            uses = np.bincount(self.columns.take(chosen, run).indices, minlength=self.row_count)
        return bool((uses >= 1).all() and (uses[: self._exact_rows] == 1).all())
