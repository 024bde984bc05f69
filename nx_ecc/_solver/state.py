"""What an exact or anytime search knows at any moment."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._kernels.rows import Rows
from .._run import Run
from .default import first_cover
from .framework import pruned
from .instance import Instance
from .parts import Part, independent_parts, joined
from .reduce import Kernel, reduced


class State:
    """A cover and a bound, valid whenever the search is stopped.

    `extra` cliques lie outside the instance; they count in what `run` reports, and in `goal`.
    """

    measure: Callable[[Rows], int] = staticmethod(len)

    def __init__(
        self, instance: Instance, start: Rows | None, extra: int, goal: int | None, run: Run
    ) -> None:
        self.instance, self.run, self._extra, self._goal = instance, run, extra, goal
        self.parts: list[Part] = []
        self.nodes = 0
        self._whole, self._bound = start, 0  # from before the problem was split
        self._kernel: Kernel | None = None

    def begin(self, seed: int) -> None:
        """Find the first cover. No deadline stops this."""
        self._first = first = first_cover(self.instance, seed, self.run)
        self._bound = first.bound
        if self._whole is None or first.size <= len(self._whole):
            self._whole = first.cliques(self.run)
        self.run.figures = self.figures

    def split(self, reduce: bool | str, bundle: int = 0) -> None:
        """Reduce as the ``reduce`` option says, and make the parts."""
        run, count = self.run, len(self.instance.graph)
        if reduce is True:
            kernel = self._first.kernel.then(reduced(self._first.kernel.instance, run), run)
        else:
            kernel = (
                reduced(self.instance, run, gramm=True) if reduce else Kernel.unreduced(self.instance, run)
            )
        assert self._whole is not None
        cover = kernel.project(self._whole, count, run)
        if reduce is True:
            parts = independent_parts(kernel.instance, cover, run, bundle)
        else:
            parts = (
                [Part(kernel.instance, np.arange(len(kernel.names), dtype=np.int32), cover)]
                if len(cover)
                else []
            )
        self._kernel, self.parts = kernel, parts
        del self._first

    @property
    def has_cover(self) -> bool:
        return self._whole is not None

    @property
    def size(self) -> int:
        if self._kernel is None:
            return self._extra + (0 if self._whole is None else self.measure(self._whole))
        return self._extra + len(self._kernel.taken) + sum(part.size for part in self.parts)

    @property
    def bound(self) -> int:
        return self._extra + max(self._bound, self.bound_of_parts - self._extra)

    @property
    def bound_of_parts(self) -> int:
        taken = 0 if self._kernel is None else len(self._kernel.taken)
        return self._extra + taken + sum(part.bound for part in self.parts)

    @property
    def goal(self) -> int | None:
        return self._goal

    @property
    def is_decided(self) -> bool:
        """Is the minimum proved or, with a goal, known to be on one side of it?"""
        size, bound = self.size, self.bound
        return size == bound or (self._goal is not None and not bound <= self._goal < size)

    def figures(self) -> tuple[int, int]:
        return self.size, self.bound

    def cliques(self) -> Rows:
        """The best cover, minimal."""
        assert self._whole is not None
        if self._kernel is None:
            return self._whole
        return self._kernel.lift(self._tidy(self._kernel.instance, joined(self.parts, self.run)), self.run)

    def _tidy(self, instance: Instance, cliques: Rows) -> Rows:
        return pruned(instance, cliques, self.run)

    def stats(self, method: str) -> dict[str, Any]:
        return {"method": method} if method == "auto" else {"method": method, "nodes": self.nodes}
