"""What every improver has in common, and the step that runs improvers on a whole part."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Protocol, TypeAlias

from .._core.meter import Meter, Stopped
from .._core.rows import Rows
from .._core.tasks import Task
from .._reduce.parts import Part

# An improver spends some work on a part, and offers it a cover. Its arguments are (part, work, seed, meter).
# It proves nothing, however long it finds nothing.
Improver: TypeAlias = Callable[[Part, int, int, Meter], None]

SEED_RANGE = 2**64  # A kernel's seed is one unsigned word.


class Step(Protocol):
    """Tasks that improve copies or pieces of a part. The part itself changes only in `merge`."""

    @property
    def tasks(self) -> list[Task]: ...

    def merge(self) -> None:
        """Call this once no task is running. It is also right if some were stopped, or never began."""


class Race:
    """A `Step` in which several improvers start from the same cover, and the best result wins."""

    def __init__(self, part: Part, improvers: Sequence[Improver], work: int, seed: int) -> None:
        self._part = part
        self._copies = [replace(part) for _ in improvers]
        share = work // len(improvers)
        self.tasks = [
            Task(share, partial(improver, copy, share, seed + index))
            for index, (improver, copy) in enumerate(zip(improvers, self._copies))
        ]
        part.running_size = lambda: min(copy.latest_size for copy in self._copies)

    def merge(self) -> None:
        self._part.running_size = None
        for copy in self._copies:
            self._part.offer(copy.cover)


class Kernel(Protocol):
    """A compiled improver, which holds the best cover that it has seen, and that cover's size."""

    @property
    def best(self) -> int: ...
    def cliques(self) -> Rows: ...


@contextmanager
def offering(part: Part, kernel: Kernel) -> Iterator[None]:
    """Offer a kernel's cover when it ends or is stopped. Any other error may have left it half edited."""
    part.running_size = lambda: kernel.best
    try:
        yield
    except (Stopped, KeyboardInterrupt):
        part.offer(kernel.cliques())
        raise
    else:
        part.offer(kernel.cliques())
    finally:
        part.running_size = None


def kernel_seed(seed: int) -> int:
    """Seeds grow from round to round, and a kernel takes 64 bits."""
    return seed % SEED_RANGE
