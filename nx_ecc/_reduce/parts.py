"""Cuts a problem and its cover into pieces that are solved apart."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from .._cliques.density import mean_triangles
from .._cliques.maximal_cliques import as_columns
from .._cliques.neighbourhood import Neighbourhood
from .._core.arrays import Vertices, numbering, row_of
from .._core.meter import Meter
from .._core.rows import Rows, concatenate
from .._core.run import Run
from .._graph.csr import keep_edges
from .._graph.edges import wedge_count
from .._graph.families import grouped
from .._graph.instance import Instance
from .edge_components import label_parts


@dataclass
class Part:
    """A problem, the best cover of it so far, and a proved bound."""

    instance: Instance
    names: Vertices  # the enclosing problem's vertex for each of this one's
    cover: Rows
    bound: int = 1
    measure: Callable[[Rows], int] = len  # the objective
    forecast: Callable[[], int] | None = field(default=None, init=False)  # the size that running tasks have

    @property
    def size(self) -> int:
        return self.measure(self.cover)

    @property
    def latest_size(self) -> int:
        """That of the cover that it would have if its tasks were stopped now."""
        forecast = self.forecast  # another thread may reset it
        return self.size if forecast is None else min(self.size, forecast())

    @property
    def is_open(self) -> bool:
        return self.size > self.bound

    def offer(self, cover: Rows | None) -> None:
        """Take the cover unless it is larger. Taking equals lets the search drift."""
        if cover is not None and self.measure(cover) <= self.size:
            self.cover = cover


class Partition:
    """Groups of a cover's cliques, each answerable for some of the required edges."""

    def __init__(
        self, instance: Instance, cover: Rows, groups: Rows, owner: NDArray[np.int32], run: Run
    ) -> None:
        self._graph, self._cover, self._owner, self._run = instance.graph, cover, owner, run
        self.groups, self._required = groups, instance.required
        self.are_exclusive = False  # must a group keep off the required edges of the others?

    def __len__(self) -> int:
        return len(self.groups)

    def cliques(self, group: int) -> Rows:
        return self._cover.take(row_of(self.groups, group), self._run)

    def part(self, group: int, meter: Meter) -> Part:
        meter.check()
        cliques = self.cliques(group)
        vertices = (
            Rows(np.array([0, cliques.total], np.int64), cliques.indices.copy()).sort(self._run).indices
        )
        local = Neighbourhood(self._graph, meter)
        graph, numbers = local.subgraph(vertices)
        is_own = self._owner[numbers] == group
        if self.are_exclusive:
            is_kept = is_own | (self._required[numbers] == 0)
            graph, is_own = keep_edges(graph, is_kept.view(np.uint8), meter), is_own[is_kept]
        instance = Instance(graph, is_own.view(np.uint8))
        return Part(instance, vertices, Rows(cliques.indptr, local.places(cliques.indices)))


def joined(parts: list[Part], run: Run) -> Rows:
    return concatenate([part.cover.renamed(part.names, run) for part in parts])


def part_labels(instance: Instance, run: Run, bundle: int = 0) -> NDArray[np.int32]:
    """For each required edge, its part, such that the parts' minima add up to the instance's; else -1.

    Parts of fewer than `bundle` edges are put together in bundles of about that many.
    """
    labels, count = label_parts(*instance, run.meter())
    if bundle and count > 1:
        required = instance.required.view(np.bool_)
        sizes = np.bincount(labels[required])
        small = sizes < bundle
        keys = np.where(small, -1 - np.cumsum(sizes * small) // bundle, np.arange(count))
        labels[required] = np.unique(keys, return_inverse=True)[1][labels[required]]
    return labels


def parts_of(instance: Instance, cover: Rows, labels: NDArray[np.int32], run: Run) -> list[Part]:
    """`cover` must be trimmed."""
    required, count = instance.required.view(np.bool_), int(labels.max(initial=-1)) + 1
    columns = as_columns(instance.graph, numbering(required), cover, run.meter())
    group_of = labels[required][columns.indices[columns.indptr[:-1]]]
    partition = Partition(instance, cover, grouped(group_of, count, run), labels, run)
    return [partition.part(group, run.meter()) for group in range(count)]


def splitting_work(instance: Instance, run: Run) -> int:
    """About what `part_labels` takes: it reads the wedges, and a row of bits for each triangle."""
    graph = instance.graph
    later = graph.sizes().astype(float)
    words = 1 + (later * later).sum() / max(graph.total, 1) / 64
    triangles = graph.total * mean_triangles(graph, 0, run.meter())
    return int(wedge_count(graph, run) + triangles * (16 + 3 * words))
