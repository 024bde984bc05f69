"""The local search kernels as improvers."""

from typing import Any

from .._core.meter import Meter
from .._reduce.parts import Part
from .assignment_search import AssignmentSearch
from .clique_search import CliqueSearch
from .rebuilding import Rebuilding
from .steps import kernel_seed, offering

SearchKernel = CliqueSearch | AssignmentSearch | Rebuilding

# These estimate the work that `EditableCover` counts while it builds its tables.
SET_UP_WORK_PER_EDGE = 8
SET_UP_WORK_PER_VERTEX_PAIR = 1 / 128  # for the bit matrix
SET_UP_WORK_PER_MEMBER_PAIR = 4
SET_UP_WORK_PER_MEMBER = 16


def set_up_work(part: Part) -> float:
    """What a `LocalSearch` spends before its first step."""
    sizes = part.cover.sizes().astype(float)
    return (
        SET_UP_WORK_PER_EDGE * part.instance.graph.total
        + SET_UP_WORK_PER_VERTEX_PAIR * len(part.names) ** 2
        + SET_UP_WORK_PER_MEMBER_PAIR * float((sizes * sizes).sum())
        + SET_UP_WORK_PER_MEMBER * part.cover.total
    )


class LocalSearch:
    """An `Improver` for one part. It goes on where it was, unless the part has got a better cover since."""

    def __init__(self, kernel_class: type[SearchKernel], setting: Any) -> None:
        """`setting` is the kernel's one option."""
        self._kernel_class = kernel_class
        self._setting = setting
        self._kernel: SearchKernel | None = None

    def __call__(self, part: Part, work: int, seed: int, meter: Meter) -> None:
        if part.is_open:
            kernel = self.prepare(part, seed, meter)
            with offering(part, kernel):
                kernel.run(work, part.bound, meter)

    def prepare(self, part: Part, seed: int, meter: Meter) -> SearchKernel:
        """Set the kernel up, if it must start from the part's cover."""
        if self._kernel is None or self._kernel.best > part.size:
            self._kernel = None  # The old one is freed first, so that two are never held.
            self._kernel = self._kernel_class(
                *part.instance, part.cover, self._setting, kernel_seed(seed), meter
            )
        return self._kernel

    def from_scratch(self, part: Part, work: int, seed: int, meter: Meter) -> None:
        """The same `Improver` with no state between calls, so that it can serve any number of windows."""
        LocalSearch(self._kernel_class, self._setting)(part, work, seed, meter)
