"""Local search on a cover that is too large to search whole."""

from dataclasses import replace
from functools import partial

import numpy as np

from .._core.meter import Meter
from .._core.rows import Rows, concatenate
from .._core.run import Run
from .._core.tasks import Task
from .._graph.csr import transpose
from .._graph.families import grouped
from .._graph.instance import Instance
from .._reduce.parts import Part, Partition
from .local_search import Improver
from .window_groups import assign_edges, group_cliques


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


def windows(
    instance: Instance, cover: Rows, max_vertices: int, max_cliques: int, seed: int, run: Run
) -> Partition:
    """Groups of nearby cliques. Any covers of the groups make a cover, but their bounds prove nothing."""
    graph = instance.graph
    holders = transpose(cover, len(graph), run)
    group_of, count = group_cliques(cover, holders, max_vertices, max_cliques, seed, run.meter())
    owner = np.empty(graph.total, np.int32)
    run.split(assign_edges, len(graph), graph.total, *instance, cover, holders, group_of, owner)
    return Partition(instance, cover, grouped(group_of, count, run), owner, run)
