"""Cuts a problem and its cover into pieces that are solved apart."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from .._cliques.density import mean_triangles
from .._cliques.maximal_cliques import as_columns
from .._cliques.neighbourhood import Neighbourhood
from .._core.arrays import Vertices, int_range, numbering, prefix_sums, row_of
from .._core.meter import Meter
from .._core.rows import Rows, concatenate
from .._core.run import Run
from .._core.soundness import check_bound
from .._graph.csr import keep_edges
from .._graph.edges import wedge_count
from .._graph.families import grouped
from .._graph.instance import Instance
from .edge_components import label_parts

# Splitting reads a row of bits for each triangle, at about this much work, and this much more a word.
SPLIT_WORK_PER_TRIANGLE = 16
SPLIT_WORK_PER_WORD = 3
WORD_BITS = 64  # in a word of such a row


@dataclass(eq=False)
class Part:
    """A problem, the best cover of it so far, and a proved bound.

    The cover changes through `offer`, and the bound through `raise_bound`. Both check one against the other.
    """

    instance: Instance
    names: Vertices  # the enclosing problem's vertex for each of this one's
    cover: Rows
    bound: int = 0
    measure: Callable[[Rows], int] = len  # the objective
    # While tasks are improving the part, this gives the size that they have reached.
    running_size: Callable[[], int] | None = field(default=None, init=False)

    @classmethod
    def of(cls, instance: Instance, names: Vertices, cover: Rows) -> "Part":
        """With the bound that needs no proof: a required edge takes a clique."""
        return cls(instance, names, cover, bound=int(instance.required.any()))

    @property
    def size(self) -> int:
        return self.measure(self.cover)

    @property
    def latest_size(self) -> int:
        """The size of the cover that the part would have if its tasks were stopped now."""
        running_size = self.running_size  # It is read once, since another thread may reset it.
        return self.size if running_size is None else min(self.size, running_size())

    @property
    def is_open(self) -> bool:
        return self.size > self.bound

    def offer(self, cover: Rows | None) -> None:
        """Take the cover unless it is larger. Taking one of equal size lets a search move on."""
        if cover is not None and (size := self.measure(cover)) <= self.size:
            check_bound(self.bound, size)
            self.cover = cover

    def raise_bound(self, bound: int) -> None:
        check_bound(bound, self.size)
        self.bound = max(self.bound, bound)


class Partition:
    """Groups of a cover's cliques. `owner` gives each required edge one group that must cover it."""

    def __init__(
        self, instance: Instance, cover: Rows, groups: Rows, owner: NDArray[np.int32], run: Run
    ) -> None:
        self.groups = groups
        self.are_exclusive = False  # If true, a group may not use the required edges of the others.
        self._graph, self._required = instance
        self._cover = cover
        self._owner = owner
        self._run = run

    def __len__(self) -> int:
        return len(self.groups)

    def cliques(self, group: int) -> Rows:
        return self._cover.take(row_of(self.groups, group), self._run)

    def part(self, group: int, meter: Meter) -> Part:
        """The graph on the vertices of a group's cliques, in which only its own edges are required."""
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
        return Part.of(instance, vertices, Rows(cliques.indptr, local.places(cliques.indices)))


def joined(parts: list[Part], run: Run) -> Rows:
    """The parts' covers together, in the vertices of the problem that was split."""
    return concatenate([part.cover.renamed(part.names, run) for part in parts])


def part_labels(instance: Instance, run: Run, bundle_edges: int = 0) -> NDArray[np.int32]:
    """For each required edge, its part, such that the parts' minima add up to the instance's; else -1.

    Parts of fewer than `bundle_edges` are put together in bundles of about that many.
    """
    labels, count = label_parts(*instance, run.meter())
    if bundle_edges and count > 1:
        required = instance.required.view(np.bool_)
        sizes = np.bincount(labels[required])
        is_small = sizes < bundle_edges
        # Bundles get negative keys, so that none meets the number of a large part.
        bundle_of = prefix_sums(np.where(is_small, sizes, 0)) // bundle_edges
        keys = np.where(is_small, -1 - bundle_of, int_range(count))
        labels[required] = np.unique(keys, return_inverse=True)[1][labels[required]]
    return labels


def parts_of(instance: Instance, cover: Rows, labels: NDArray[np.int32], run: Run) -> list[Part]:
    """The parts that `labels` gives. `cover` must be trimmed, so that each clique lies in one of them."""
    required, count = instance.required.view(np.bool_), int(labels.max(initial=-1)) + 1
    columns = as_columns(instance.graph, numbering(required), cover, run.meter())
    group_of = labels[required][columns.indices[columns.indptr[:-1]]]
    partition = Partition(instance, cover, grouped(group_of, count, run), labels, run)
    return [partition.part(group, run.meter()) for group in range(count)]


def splitting_work(instance: Instance, run: Run) -> int:
    """About what `part_labels` takes: it reads the wedges, and a row of bits for each triangle."""
    graph = instance.graph
    later = graph.sizes().astype(float)
    words = 1 + (later * later).sum() / max(graph.total, 1) / WORD_BITS
    triangles = graph.total * mean_triangles(graph, 0, run.meter())
    return int(wedge_count(graph, run) + triangles * (SPLIT_WORK_PER_TRIANGLE + SPLIT_WORK_PER_WORD * words))
