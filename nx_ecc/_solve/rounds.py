"""Runs the rounds of ``method="auto"`` as `schedule` plans them. `Rounds._run_round` is one round.

Every task's input and work are fixed before its round, and results are merged in the order of the parts.
"""

from collections.abc import Callable
from functools import partial
from typing import Protocol, TypeVar

from .._core.run import UNLIMITED
from .._core.tasks import Task, run_tasks
from .._improve.steps import Step
from .._prove.prover import Prover
from .._reduce.parts import Part
from .schedule import PartPlan, PartSchedule, PartState, Schedule
from .search import Search, SideRunner, at_once

T = TypeVar("T")

# A round's seed is this far from the last one's. Its searches and windows take the seeds in between.
SEEDS_PER_ROUND = 1 << 32


class Improvers(Protocol):
    """The ways in which one objective improves the cover of one part."""

    def state(self, is_prover_promising: bool) -> PartState: ...
    def step(self, plan: PartPlan, seed: int) -> Step: ...


class PartSolver:
    """A part with its improvers, its prover and its schedule. Those keep their state between rounds."""

    def __init__(
        self, part: Part, improvers: Improvers, prover: Prover, schedule: PartSchedule, seed: int
    ) -> None:
        self.part = part
        self.schedule = schedule
        self._improvers = improvers
        self._prover = prover
        self._seed = seed
        self._running: tuple[PartPlan, Step] | None = None  # from `tasks` until `merge`

    def state(self) -> PartState:
        return self._improvers.state(self._prover.is_promising)

    def tasks(self, plan: PartPlan) -> list[Task]:
        """None of them changes the part, so they can run at once."""
        self._seed += SEEDS_PER_ROUND
        step = self._improvers.step(plan, self._seed)
        self._running = plan, step
        if not plan.prover_work:
            return step.tasks
        prove = partial(self._prover.work, self.part.cover, plan.prover_work)
        return [Task(plan.prover_work, prove), *step.tasks]

    def merge(self) -> None:
        """Give the part what its tasks found. This is also right if they were stopped, or never began."""
        part, found = self.part, self._prover.cover
        if self._running is not None:
            plan, step = self._running
            self._running = None
            size_before = part.size
            step.merge()
            self.schedule.record(plan, size_before - part.size)
        if found is not None and part.measure(found) < part.size:
            part.offer(found)
        part.raise_bound(self._prover.bound)


class Rounds:
    """Keeps a `PartSolver` for each open part of a search, for as long as the search has that part."""

    def __init__(self, search: Search, new_solver: Callable[[Part], PartSolver]) -> None:
        self._search = search
        self._new_solver = new_solver
        self._schedule = Schedule(search.settings.max_work)
        self._solvers: list[PartSolver] = []

    def run(self, until: int = UNLIMITED) -> None:
        """Run rounds until the search is decided, so much work is spent in all, or `Stopped` is raised."""
        while self._schedule.spent < until and self._update_solvers():
            self._run_round()

    def run_beside(self, task: Callable[[], T], work: int) -> T | None:
        """Run a side task of about this much work beside a round. Gives None if the search ends first."""
        results: list[T] = []
        if self._update_solvers():
            edges = sum(solver.schedule.edges for solver in self._solvers)
            self.run(until=self._schedule.start_of_side_task(work, edges))
        if self._update_solvers():
            self._run_round(Task(work, lambda _: results.append(task())))
        return results[0] if results and not self._search.is_decided else None

    def side_runner(self, part: Part) -> SideRunner:
        """The way to run side tasks on this part."""
        return at_once if Schedule.runs_side_tasks_at_once(part.instance.graph.total) else self.run_beside

    def _run_round(self, side_task: Task | None = None) -> None:
        """Plan, run, merge."""
        run = self._search.run
        states = [(solver.schedule, solver.state()) for solver in self._solvers]
        plan = self._schedule.plan(states, side_task.work if side_task else None)
        tasks = [side_task] if side_task else []
        try:
            for solver, part_plan in zip(self._solvers, plan.parts):
                tasks += solver.tasks(part_plan)
            run_tasks(tasks, run)
        except BaseException:
            run.halt()  # No task may still be running when its results are merged.
            raise
        finally:
            for solver in self._solvers:
                solver.merge()
        run.report()
        run.warn()

    def _update_solvers(self) -> bool:
        """Match the solvers to the search's open parts. Gives whether another round should run."""
        if self._search.is_decided or self._schedule.is_spent:
            return False
        solver_of = {solver.part: solver for solver in self._solvers}
        open_parts = [part for part in self._search.parts if part.is_open]
        self._solvers = [solver_of.get(part) or self._new_solver(part) for part in open_parts]
        return bool(self._solvers)
