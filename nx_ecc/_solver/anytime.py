"""``method="auto"``: rounds in which local search and the provers share counted work.

Every task's input and amount of work are fixed before its round, and results are merged in order.
So the clock and the number of threads decide only how many rounds there are.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial
from typing import Protocol

from .._kernels.meter import Meter
from .._kernels.rows import Rows
from .._kernels.search import CliqueSearch
from .._run import Run
from .improve import LocalSearch, Patchwork, Race, Task, run_tasks
from .parts import Part
from .prover import MAX_ENTRIES, Prover, solve_exactly
from .reduce import UNLIMITED
from .state import State

BUNDLE = 500  # edges; smaller parts are solved together, to spare Python's overhead
FIRST_WORK, MAX_WORK = 200_000, 500_000_000  # of a round, for the search and again for the provers
WORK_PER_EDGE = 2000  # what a round must allow, for setting up to be a small share of it
# The weights that the two searches start at. Dense graphs do best with no weighting at all.
SMALL_WEIGHTS, LARGE_WEIGHTS = (8, 0), (6, 16)
MAX_VERTICES = 20_000  # of a part that is searched whole, in 75 MB; windows find less
LARGE_COVER = 3000  # cliques
EXACT_WINDOW = (400, 60)  # vertices and cliques


class Proving(Protocol):
    bound: int
    cover: Rows | None

    @property
    def is_hopeful(self) -> bool: ...
    def work(self, best: Rows, work: int, meter: Meter) -> None: ...


class Worker(ABC):
    """Plans one part's tasks for each round."""

    def __init__(self, part: Part, prover: Proving, seed: int, run: Run) -> None:
        self.part, self.run, self.prover, self._seed = part, run, prover, seed
        self.rounds = self.stalled = 0
        self._search: Race | Patchwork | None = None
        self._debt = 0  # what the prover spent beyond its share

    @abstractmethod
    def plan_search(self, work: int, seed: int) -> Race | Patchwork: ...

    def plan(self, work: int) -> list[Task]:
        self.rounds += 1
        self._search = self.plan_search(work, self._seed + (self.rounds << 32))
        share = work if self.prover.is_hopeful else work // 8
        self._debt = max(self._debt - share, -share)
        if self._debt >= 0:
            return self._search.tasks
        return [Task(share, partial(self._prove, share)), *self._search.tasks]

    def _prove(self, work: int, meter: Meter) -> None:
        before = meter.work
        self.prover.work(self.part.cover, work, meter)
        self._debt = min(self._debt + meter.work - before, work // 2)

    def merge(self) -> None:
        part, found, before = self.part, self.prover.cover, self.part.size
        if self._search is not None:
            self._search.merge()
            self._search, self.stalled = None, self.stalled + 1 if part.size == before else 0
        if found is not None and part.measure(found) < part.size:
            part.cover = found
        part.bound = max(part.bound, self.prover.bound)


class CliqueWorker(Worker):
    def __init__(self, part: Part, prover: Proving, seed: int, run: Run) -> None:
        super().__init__(part, prover, seed, run)
        self._is_large = len(part.cover) > LARGE_COVER
        self._lanes = [
            LocalSearch(CliqueSearch, weight)
            for weight in (LARGE_WEIGHTS if self._is_large else SMALL_WEIGHTS)
        ]

    def plan_search(self, work: int, seed: int) -> Race | Patchwork:
        part, cliques = self.part, len(self.part.cover)
        if self.stalled % 4 == 3 and cliques > 2 * EXACT_WINDOW[1]:
            return Patchwork(part, partial(solve_exactly, self.run), EXACT_WINDOW, work, seed, self.run)
        if len(part.names) > MAX_VERTICES:
            return Patchwork(part, self._lanes[0].afresh, (MAX_VERTICES // 2, cliques), work, seed, self.run)
        # A large cover is far from settled, so one long search beats two short ones.
        lanes = self._lanes[:1] if self._is_large and self.prover.is_hopeful else self._lanes
        return Race(part, lanes, work, seed)


def solve(state: State, reduce: bool | str, seed: int, max_work: int = UNLIMITED) -> None:
    """For the fewest cliques. HiGHS, whose work cannot be counted in advance, needs no `max_work`."""
    state.split(reduce, BUNDLE)
    run, edges, workers = state.run, sum(part.instance.graph.total for part in state.parts), []
    for part in state.parts:
        entries = max(MAX_ENTRIES * part.instance.graph.total // edges, 50_000)
        workers.append(
            CliqueWorker(part, Prover(part.instance, run, entries, max_work == UNLIMITED), seed, run)
        )
    run_rounds(state, workers, max_work)


def run_rounds(state: State, workers: Sequence[Worker], max_work: int) -> None:
    """Until the state is decided, the search has had `max_work`, or `Stopped` is raised."""
    work = max(FIRST_WORK, 200 * sum(worker.part.instance.graph.total for worker in workers))
    while not state.is_decided and max_work > 0:
        workers = [worker for worker in workers if worker.part.is_open]
        sizes = [worker.part.instance.graph.total for worker in workers]
        edges, work, tasks = sum(sizes), min(work, max_work), []
        try:
            for worker, size in zip(workers, sizes):
                tasks += worker.plan(max(work * size // edges, FIRST_WORK))
            run_tasks(tasks, state.run)
        except BaseException:
            state.run.halt()
            raise
        finally:
            for worker in workers:
                worker.merge()
        state.run.report()
        max_work -= work
        work = min(5 * work // 2, max(MAX_WORK, WORK_PER_EDGE * edges))
