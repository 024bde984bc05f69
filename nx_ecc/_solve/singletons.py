"""``singletons=True`` for the exact methods: every vertex must be in a clique, at the least cost."""

import numpy as np

from .._core.arrays import Vertices, flagged, int_range, singleton_rows
from .._core.rows import Rows, concatenate
from .._core.run import Run
from .._graph.csr import degrees, flag_edges, from_pairs
from .._graph.edges import edge_pairs, untouched_count
from .._graph.families import expanded, grouped, projected, vertices_outside
from .._graph.instance import Instance


def idle_vertices(instance: Instance, run: Run) -> Vertices:
    """The vertices that have edges, but no required one."""
    required_degrees = degrees(instance.required_graph(run), run.meter())
    return flagged((degrees(instance.graph, run.meter()) > 0) & (required_degrees == 0))


class Singletons:
    """A vertex with edges, but none required, may share a clique and so save a singleton.

    It gets a twin, and the edge between the two is required. Isolated vertices are only counted.
    """

    def __init__(self, instance: Instance, wanted: bool, run: Run) -> None:
        self.instance = instance
        self._run = run
        self._count = len(instance.graph)  # of the given vertices; the twins come after them
        self.isolated = untouched_count(instance.graph, run) if wanted else 0
        self._idle = np.empty(0, np.int32)
        if wanted and instance.required_count < instance.graph.total:
            self._idle = idle_vertices(instance, run)
        if len(self._idle):
            self._add_twins(instance.required_graph(run))

    def _add_twins(self, required: Rows) -> None:
        run, total = self._run, self._count + len(self._idle)
        twin = np.arange(self._count, dtype=np.int32)  # A vertex that gets no twin stands for itself.
        twin[self._idle] = int_range(self._count, total)
        links = np.stack([self._idle, twin[self._idle]], axis=1)
        u, v = edge_pairs(self.instance.graph).T
        copies = [np.stack([a, b], axis=1) for a in (u, twin[u]) for b in (v, twin[v])]
        graph = from_pairs(np.concatenate([links, *copies]), total, run)
        required = from_pairs(np.concatenate([links, edge_pairs(required)]), total, run)
        self.instance = Instance(graph, flag_edges(graph, required, run.meter()))

    def _originals(self) -> np.ndarray:
        return np.concatenate([np.arange(self._count, dtype=np.int32), self._idle])

    def inward(self, cover: Rows) -> Rows:
        """A cover of `instance`, from one of the given problem."""
        if not len(self._idle):
            return cover
        cover = concatenate([cover, singleton_rows(vertices_outside(cover, self._count))])
        return expanded(cover, grouped(self._originals(), self._count, self._run), self._run)

    def outward(self, cover: Rows) -> Rows:
        """A cover of the given problem, from one of `instance`."""
        return projected(cover, self._originals(), self._run) if len(self._idle) else cover
