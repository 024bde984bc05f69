"""Cuts a problem and its cover into pieces that are solved apart."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .._cliques.maximal_cliques import as_columns
from .._cliques.neighbourhood import Neighbourhood
from .._core.arrays import Vertices, numbering, row_of
from .._core.meter import Meter
from .._core.rows import Rows, concatenate
from .._core.run import Run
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

    @property
    def size(self) -> int:
        return self.measure(self.cover)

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
        self.groups = groups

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
        instance = Instance(graph, (self._owner[numbers] == group).view(np.uint8))
        return Part(instance, vertices, Rows(cliques.indptr, local.places(cliques.indices)))


def joined(parts: list[Part], run: Run) -> Rows:
    return concatenate([part.cover.renamed(part.names, run) for part in parts])


def independent_parts(instance: Instance, cover: Rows, run: Run, bundle: int = 0) -> list[Part]:
    """Parts whose minima add up to the instance's. `cover` must be trimmed.

    Parts of fewer than `bundle` edges are put together in bundles of about that many.
    """
    labels, count = label_parts(*instance, run.meter())
    required = instance.required.view(np.bool_)
    if bundle and count:
        sizes = np.bincount(labels[required])
        small = sizes < bundle
        keys = np.where(small, -1 - np.cumsum(sizes * small) // bundle, np.arange(count))
        distinct, bundled = np.unique(keys, return_inverse=True)
        labels[required], count = bundled[labels[required]], len(distinct)
    columns = as_columns(instance.graph, numbering(required), cover, run.meter())
    group_of = labels[required][columns.indices[columns.indptr[:-1]]]
    partition = Partition(instance, cover, grouped(group_of, count, run), labels, run)
    return [partition.part(group, run.meter()) for group in range(count)]
