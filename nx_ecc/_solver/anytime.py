"""``method="auto"``: rounds in which local search and the provers share counted work.

Every task's input and amount of work are fixed before its round, and results are merged in order.
So the clock and the number of threads decide only how many rounds there are.
"""

from functools import partial

from .._kernels.meter import Meter
from .._run import Run
from .improve import Patchwork, Race, Task, local_search, run_tasks
from .parts import Part
from .prover import MAX_ENTRIES, Prover, solve_exactly
from .state import State

BUNDLE = 500  # edges; smaller parts are solved together, to spare Python's overhead
FIRST_WORK, MAX_WORK = 200_000, 500_000_000  # of a round, for the search and again for the provers
WORK_PER_EDGE = 2000  # what a round must allow, for setting up to be a small share of it
P = [8192, 6000, 4]
EXACT_WINDOW = (400, 60)  # vertices and cliques


class Worker:
    """Plans one part's tasks for each round."""

    def __init__(self, part: Part, max_entries: int, seed: int, run: Run) -> None:
        self.part, self._seed, self._run = part, seed, run
        self._prover = Prover(part.instance, run, max_entries)
        self._search: Race | Patchwork | None = None
        self._debt = 0  # what the prover spent beyond its share
        self._stalled = self._rounds = 0

    def plan(self, work: int) -> list[Task]:
        self._rounds += 1
        self._size = len(self.part.cover)
        self._search = self._plan_search(work, self._seed + (self._rounds << 32))
        share = work if self._prover.is_hopeful else work // 8
        self._debt = max(self._debt - share, -share)
        if self._debt >= 0:
            return self._search.tasks
        return [Task(share, partial(self._prove, share)), *self._search.tasks]

    def _prove(self, work: int, meter: Meter) -> None:
        before = meter.work
        self._prover.work(self.part.cover, work, meter)
        self._debt = min(self._debt + meter.work - before, work // 2)

    def _plan_search(self, work: int, seed: int) -> Race | Patchwork:
        part, cliques = self.part, len(self.part.cover)
        if self._stalled % 4 == 3 and cliques > 2 * EXACT_WINDOW[1]:
            return Patchwork(part, partial(solve_exactly, self._run), EXACT_WINDOW, work, seed, self._run)
        if len(part.names) <= P[0] and cliques <= P[1]:
            return Race(part, [partial(local_search, 0), partial(local_search, P[2])], work, seed)
        per_window = cliques // (2 * -(-cliques // (4 * P[1]))) + 1
        return Patchwork(part, partial(local_search, P[2]), (P[0], per_window), work, seed, self._run)

    def merge(self) -> None:
        if self._search is not None:
            self._search.merge()
            self._search = None
            self._stalled = self._stalled + 1 if len(self.part.cover) == self._size else 0
        if self._prover.cover is not None and len(self._prover.cover) < len(self.part.cover):
            self.part.cover = self._prover.cover
        self.part.bound = max(self.part.bound, self._prover.bound)


def solve(state: State, reduce: bool | str, seed: int) -> None:
    """Until the state is decided, or `Stopped` is raised."""
    run = state.run
    state.split(reduce, BUNDLE)
    edges = sum(part.instance.graph.total for part in state.parts)
    workers = [
        Worker(part, max(MAX_ENTRIES * part.instance.graph.total // edges, 50_000), seed, run)
        for part in state.parts
    ]
    work = max(FIRST_WORK, 200 * edges)
    while not state.is_decided:
        workers = [worker for worker in workers if worker.part.is_open]
        edges = sum(worker.part.instance.graph.total for worker in workers)
        shares = [work * worker.part.instance.graph.total // edges for worker in workers]
        try:
            tasks = [
                task for worker, share in zip(workers, shares) for task in worker.plan(max(share, FIRST_WORK))
            ]
            run_tasks(tasks, run)
        except BaseException:
            run.halt()
            raise
        finally:
            for worker in workers:
                worker.merge()
        state.publish()
        work = min(5 * work // 2, max(MAX_WORK, WORK_PER_EDGE * edges))
