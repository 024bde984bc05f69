"""Cuts a cover into windows: groups of its cliques, each of which is improved on its own.

Any covers of the windows make a cover, but their bounds prove nothing.
"""

from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from .._cliques.ownership import edge_owners
from .._core.meter import Meter
from .._core.rows import Rows, concatenate
from .._core.run import Run
from .._core.tasks import Task
from .._graph.csr import transpose
from .._graph.families import grouped
from .._reduce.parts import Part, Partition
from .local_search import Improver
from .window_groups import group_cliques


class Patchwork:
    """The tasks that improve a part's windows."""

    def __init__(
        self, part: Part, improver: Improver, windows: Partition, work: int, seed: int, fixed: int = 0
    ) -> None:
        """The first `fixed` windows are left as they are. The others share the work."""
        self._part, self._improver, self._windows, self._seed = part, improver, windows, seed
        self._improved: dict[int, Rows] = {}
        self._running: dict[int, tuple[int, Part]] = {}  # each with its size at the start
        self._saved: list[int] = []
        part.forecast = self._forecast
        sizes = windows.groups.sizes()[fixed:].tolist()
        total = sum(sizes)
        shares = enumerate((work * size // total for size in sizes), fixed)
        self.tasks = [Task(share, partial(self._improve, i, share)) for i, share in shares]

    def _improve(self, index: int, work: int, meter: Meter) -> None:
        window = replace(self._windows.part(index, meter), measure=self._part.measure)
        size = window.size
        self._running[index] = size, window
        try:
            self._improver(window, work, self._seed + index, meter)
        finally:
            self._improved[index] = Rows(window.cover.indptr, window.names[window.cover.indices])
            del self._running[index]
            self._saved.append(size - window.size)

    def _forecast(self) -> int:
        ended = sum(self._saved)  # first, so that no window counts twice
        return self._part.size - ended - sum(size - w.latest_size for size, w in list(self._running.values()))

    def merge(self) -> None:
        """Also right if only some tasks ran, or were cut short."""
        self._part.forecast = None
        covers = [
            self._improved[i] if i in self._improved else self._windows.cliques(i)
            for i in range(len(self._windows))
        ]
        self._part.offer(concatenate(covers))


def nearby(part: Part, max_vertices: int, max_cliques: int, seed: int, run: Run) -> Partition:
    """Windows of cliques that lie close together."""
    holders = transpose(part.cover, len(part.names), run)
    window_of, count = group_cliques(
        part.cover, holders, max_vertices, max_cliques, seed % 2**64, run.meter()
    )
    return as_windows(part, window_of, count, run, holders)


def as_windows(
    part: Part, window_of: NDArray[np.int32], count: int, run: Run, holders: Rows | None = None
) -> Partition:
    """`holders` is the transpose of the cover, if that is at hand."""
    graph, cover = part.instance.graph, part.cover
    holders = transpose(cover, len(graph), run) if holders is None else holders
    owner = edge_owners(*part.instance, cover, holders, window_of, False, run)
    return Partition(part.instance, cover, grouped(window_of, count, run), owner, run)
