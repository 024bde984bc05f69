"""Tasks whose work is known beforehand, spread over the threads."""

from collections.abc import Callable
from typing import NamedTuple

from .meter import Meter
from .run import Run

# Threads are used only if the tasks beside the longest have this much work, which repays starting them.
MIN_SHARED_WORK = 1_000_000


class Task(NamedTuple):
    work: int
    run: Callable[[Meter], object]


def run_tasks(tasks: list[Task], run: Run) -> None:
    """Longest first, so that the threads end together."""
    tasks = sorted(tasks, key=lambda task: -task.work)
    if sum(task.work for task in tasks[1:]) > MIN_SHARED_WORK:
        run.map(lambda task, meter: task.run(meter), tasks)
    else:
        for task in tasks:
            task.run(run.meter())
