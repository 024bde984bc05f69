"""``method="auto"``: rounds in which local search and the provers share counted work.

Every task's input and amount of work are fixed before its round, and results are merged in order.
So the clock and the number of threads decide only how many rounds there are.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial
from typing import Protocol

from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .._core.tasks import Task, run_tasks
from .._improve.local_search import Race
from .._improve.windows import Patchwork
from .._reduce.parts import Part
from .search import Search

BUNDLE = 500  # edges; smaller parts are solved together, to spare Python's overhead
FIRST_WORK, MAX_WORK = 200_000, 500_000_000  # of a round, for the search and again for the provers
WORK_PER_EDGE = 2000  # what a round must allow, for setting up to be a small share of it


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


def run_rounds(search: Search, workers: Sequence[Worker]) -> None:
    """Until the search is decided, its work is spent, or `Stopped` is raised."""
    max_work = search.settings.max_work
    work = max(FIRST_WORK, 200 * sum(worker.part.instance.graph.total for worker in workers))
    while not search.is_decided and max_work > 0:
        workers = [worker for worker in workers if worker.part.is_open]
        sizes = [worker.part.instance.graph.total for worker in workers]
        edges, work, tasks = sum(sizes), min(work, max_work), []
        try:
            for worker, size in zip(workers, sizes):
                tasks += worker.plan(max(work * size // edges, FIRST_WORK))
            run_tasks(tasks, search.run)
        except BaseException:
            search.run.halt()
            raise
        finally:
            for worker in workers:
                worker.merge()
        search.run.report()
        max_work -= work
        work = min(5 * work // 2, max(MAX_WORK, WORK_PER_EDGE * edges))
