"""Cuts a cover into windows: groups of its cliques, each of which is improved on its own.

Each required edge belongs to one window that covers it. So any covers of the windows make a cover of the
part, but their bounds prove nothing about it.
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
from .steps import Improver, kernel_seed
from .window_groups import group_cliques


class InWindows:
    """A `Step` that runs one improver in each window of a part. Windows share the work by their cliques."""

    def __init__(
        self, part: Part, improver: Improver, windows: Partition, work: int, seed: int, skipped: int = 0
    ) -> None:
        """The first `skipped` windows are left as they are."""
        self._part = part
        self._improver = improver
        self._windows = windows
        self._seed = seed
        self._improved: dict[int, Rows] = {}  # the covers of finished windows, in the part's vertices
        self._saved: list[int] = []  # by each finished window
        self._running: dict[int, tuple[int, Part]] = {}  # each window with its size at the start
        part.running_size = self._running_size
        sizes = windows.groups.sizes()[skipped:].tolist()
        total = sum(sizes)
        shares = [work * size // total for size in sizes]
        self.tasks = [
            Task(share, partial(self._improve, index, share)) for index, share in enumerate(shares, skipped)
        ]

    def merge(self) -> None:
        self._part.running_size = None
        covers = [
            self._improved[index] if index in self._improved else self._windows.cliques(index)
            for index in range(len(self._windows))
        ]
        self._part.offer(concatenate(covers))

    def _improve(self, index: int, work: int, meter: Meter) -> None:
        window = replace(self._windows.part(index, meter), measure=self._part.measure)
        size_before = window.size
        self._running[index] = size_before, window
        try:
            self._improver(window, work, self._seed + index, meter)
        finally:
            self._improved[index] = Rows(window.cover.indptr, window.names[window.cover.indices])
            del self._running[index]
            self._saved.append(size_before - window.size)

    def _running_size(self) -> int:
        # Finished windows are read first, so that one that finishes meanwhile is not counted twice.
        saved = sum(self._saved)
        saved += sum(size_before - window.latest_size for size_before, window in list(self._running.values()))
        return self._part.size - saved


def nearby_windows(part: Part, max_vertices: int, max_cliques: int, seed: int, run: Run) -> Partition:
    """Windows of cliques that lie close together."""
    holders = transpose(part.cover, len(part.names), run)
    window_of, count = group_cliques(
        part.cover, holders, max_vertices, max_cliques, kernel_seed(seed), run.meter()
    )
    return as_windows(part, window_of, count, run, holders)


def as_windows(
    part: Part, window_of: NDArray[np.int32], count: int, run: Run, holders: Rows | None = None
) -> Partition:
    """`window_of` has each clique's window. `holders` is the transpose of the cover, if that is at hand."""
    graph, cover = part.instance.graph, part.cover
    holders = transpose(cover, len(graph), run) if holders is None else holders
    owner = edge_owners(*part.instance, cover, holders, window_of, False, run)
    return Partition(part.instance, cover, grouped(window_of, count, run), owner, run)
