"""One round of local search on a part, as tasks that threads can run at once."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, Protocol

from .._core.meter import Meter, Stopped
from .._core.rows import Rows
from .._core.tasks import Task
from .._reduce.parts import Part
from .assignment_search import AssignmentSearch
from .clique_search import CliqueSearch
from .rebuilding import Rebuilding

Searcher = CliqueSearch | AssignmentSearch | Rebuilding
# Spends some work on improving a part's cover in place: (part, work, seed, meter).
Improver = Callable[[Part, int, int, Meter], None]


class Kernel(Protocol):
    @property
    def best(self) -> int: ...
    def cliques(self) -> Rows: ...


@contextmanager
def offering(part: Part, kernel: Kernel) -> Iterator[None]:
    """Offer a kernel's cover when it ends or is stopped. Any other error may have left it half edited."""
    part.forecast = lambda: kernel.best
    try:
        yield
    except (Stopped, KeyboardInterrupt):
        part.offer(kernel.cliques())
        raise
    else:
        part.offer(kernel.cliques())
    finally:
        part.forecast = None


def set_up_work(part: Part) -> float:
    """What a `LocalSearch` spends before its first step."""
    sizes = part.cover.sizes().astype(float)
    return (
        8 * part.instance.graph.total + len(part.names) ** 2 / 128 + float((sizes * (4 * sizes + 16)).sum())
    )


class LocalSearch:
    """An `Improver`. Called again on the same part, it goes on where it was, unless it has fallen behind."""

    def __init__(self, kernel: type[Searcher], setting: Any) -> None:
        """`setting` is the kernel's one option."""
        self._kernel, self._setting = kernel, setting
        self._search: Searcher | None = None

    def __call__(self, part: Part, work: int, seed: int, meter: Meter) -> None:
        if not part.is_open:
            return
        self.prepare(part, seed, meter)
        assert self._search is not None
        with offering(part, self._search):
            self._search.run(work, part.bound, meter)

    def prepare(self, part: Part, seed: int, meter: Meter) -> int:
        """Gives the work that it took."""
        before = meter.work
        if self._search is None or self._search.best > part.size:
            self._search = None  # free it first
            self._search = self._kernel(*part.instance, part.cover, self._setting, seed % 2**64, meter)
        return meter.work - before

    def afresh(self, part: Part, work: int, seed: int, meter: Meter) -> None:
        """The same `Improver` without a memory, for windows."""
        LocalSearch(self._kernel, self._setting)(part, work, seed, meter)


class Race:
    """Several improvers start from the same cover, and the best result wins."""

    def __init__(self, part: Part, improvers: Sequence[Improver], work: int, seed: int) -> None:
        self._part, share = part, work // max(len(improvers), 1)
        self._copies = [replace(part) for _ in improvers]
        self.tasks = [
            Task(share, partial(improver, copy, share, seed + lane))
            for lane, (improver, copy) in enumerate(zip(improvers, self._copies))
        ]
        part.forecast = lambda: min((copy.latest_size for copy in self._copies), default=part.size)

    def merge(self) -> None:
        for copy in self._copies:
            self._part.offer(copy.cover)
        self._part.forecast = None
