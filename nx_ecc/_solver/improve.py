"""One round of local search on a part, as tasks that threads can run at once."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from .._kernels.meter import Meter
from .._kernels.rows import Rows, concatenate
from .._kernels.search import CliqueSearch
from .._kernels.seating import SeatSearch
from .._run import Run
from .parts import Part, windows


class Task(NamedTuple):
    work: int
    run: Callable[[Meter], object]


# Spends some work on improving a part's cover in place: (part, work, seed, meter).
Improver = Callable[[Part, int, int, Meter], None]


class LocalSearch:
    """An `Improver`. Called again on the same part, it goes on where it was, unless it has fallen behind."""

    def __init__(self, kernel: type[CliqueSearch | SeatSearch], setting: Any) -> None:
        """`setting` is the kernel's one option."""
        self._kernel, self._setting = kernel, setting
        self._search: CliqueSearch | SeatSearch | None = None

    def __call__(self, part: Part, work: int, seed: int, meter: Meter) -> None:
        if not part.is_open:
            return
        if self._search is None or self._search.best > part.size:
            self._search = None  # free it first
            self._search = self._kernel(*part.instance, part.cover, self._setting, seed % 2**64, meter)
        try:
            self._search.run(work, part.bound, meter)
        finally:
            part.offer(self._search.cliques())

    def afresh(self, part: Part, work: int, seed: int, meter: Meter) -> None:
        """The same `Improver` without a memory, for windows."""
        LocalSearch(self._kernel, self._setting)(part, work, seed, meter)


class Race:
    """Several improvers start from the same cover, and the best result wins."""

    def __init__(self, part: Part, improvers: Sequence[Improver], work: int, seed: int) -> None:
        self._part, share = part, work // len(improvers)
        self._copies = [replace(part) for _ in improvers]
        self.tasks = [
            Task(share, partial(improver, copy, share, seed + lane))
            for lane, (improver, copy) in enumerate(zip(improvers, self._copies))
        ]

    def merge(self) -> None:
        for copy in self._copies:
            self._part.offer(copy.cover)


class Patchwork:
    """The cover is cut into windows, and each is improved on its own."""

    def __init__(
        self, part: Part, improver: Improver, limits: tuple[int, int], work: int, seed: int, run: Run
    ) -> None:
        """`limits` are the most vertices and cliques of a window."""
        self._part, self._improver, self._seed = part, improver, seed
        self._windows = windows(part.instance, part.cover, *limits, seed % 2**64, run)
        self._improved: dict[int, Rows] = {}
        shares = [work * size // len(part.cover) for size in self._windows.groups.sizes().tolist()]
        self.tasks = [Task(share, partial(self._improve, i, share)) for i, share in enumerate(shares)]

    def _improve(self, index: int, work: int, meter: Meter) -> None:
        window = replace(self._windows.part(index, meter), measure=self._part.measure)
        try:
            self._improver(window, work, self._seed + index, meter)
        finally:
            self._improved[index] = Rows(window.cover.indptr, window.names[window.cover.indices])

    def merge(self) -> None:
        """Also right if only some tasks ran, or were cut short."""
        covers = [
            self._improved[i] if i in self._improved else self._windows.cliques(i)
            for i in range(len(self._windows))
        ]
        self._part.offer(concatenate(covers))


def run_tasks(tasks: list[Task], run: Run) -> None:
    """Longest first, so that the threads end together."""
    tasks = sorted(tasks, key=lambda task: -task.work)
    if sum(task.work for task in tasks[1:]) > 1_000_000:
        run.map(lambda task, meter: task.run(meter), tasks)
    else:
        for task in tasks:
            task.run(run.meter())
