"""The default's first step: takes forced cliques in the way that suits the graph."""

from typing import NamedTuple

import numpy as np

from .._core.arrays import Vertices
from .._core.rows import Rows
from .._core.run import Run
from .._graph.bit_instance import BitInstance, is_dense
from .._graph.instance import Instance
from .._graph.orders import degree_order
from .._greedy.framework import cover_by_vertex
from .._reduce.on_cover import reduced_on_cover
from .._reduce.on_matrices import reduced_on_matrices
from .._reduce.reduction import Budget, Reduction, reduced, reduced_in_order

# On matrices, the rule gets this much work for each edge of the graph. That is a fraction of a sweep's, and
# finishes graphs that are unions of groups.
MATRIX_REDUCTION_WORK_PER_EDGE = 24
# A graph is swept first if it looks like a union of large groups. It has at least this many triangles for
# each edge, which makes the rule costly on lists.
GROUP_TRIANGLES_PER_EDGE = 64
# Also, at least this share of the pairs of a vertex's later neighbours are adjacent, in order of degree.
GROUP_CLUSTERING = 0.5


class FirstReduction(NamedTuple):
    reduction: Reduction
    matrices: BitInstance | None = None  # of what is left, if the rule ran on matrices
    rows: Vertices | None = None  # in those, for each vertex of the reduction's instance
    swept: Rows | None = None  # a minimal cover of the whole problem, if one was made on the way

    def by_degree(self, run: Run) -> tuple[Instance, Vertices]:
        """The reduction's instance in order of degree, and that order."""
        rest = self.reduction.instance
        if self.matrices is None or self.rows is None:
            order = degree_order(rest.graph, run)
            return rest.in_order(order, run), order
        order = np.argsort(self.rows).astype(np.int32)
        return self.matrices.instance_on(self.rows[order], run), order


def first_reduction(instance: Instance, triangles_per_edge: int, run: Run) -> FirstReduction:
    """A dense graph is reduced on matrices, a union of large groups on a cover, and any other on lists."""
    edges = instance.graph.total
    if is_dense(instance.graph) or triangles_per_edge < GROUP_TRIANGLES_PER_EDGE:
        return _on_edges(instance, edges, run)
    order = degree_order(instance.graph, run)
    instance = instance.in_order(order, run)
    swept = None
    if (
        instance.required_count == edges
        and _clustering(instance.graph, triangles_per_edge) >= GROUP_CLUSTERING
    ):
        swept = cover_by_vertex(instance, run, prune=True, names=order)
        on_cover = reduced_on_cover(swept, len(order), run)
        if on_cover.pair_count <= edges:  # Otherwise, writing out what is left would cost more than it saves.
            del instance
            outer = on_cover.written(run)
            inner = _on_edges(outer.instance, edges, run)
            return inner._replace(reduction=outer.then(inner.reduction, run), swept=swept)
    reduction = reduced_in_order(instance, order, run, budget=Budget.for_default(instance.graph))
    return FirstReduction(reduction, swept=swept)


def _on_edges(instance: Instance, all_edges: int, run: Run) -> FirstReduction:
    """`all_edges` counts those of the whole problem, of which the instance may be what is left."""
    if not is_dense(instance.graph):
        return FirstReduction(reduced(instance, run, budget=Budget.for_default(instance.graph)))
    on_matrices = reduced_on_matrices(instance, MATRIX_REDUCTION_WORK_PER_EDGE * all_edges, run)
    reduction, rows = on_matrices.peeled(run)
    return FirstReduction(reduction, on_matrices.matrices, rows)


def _clustering(graph: Rows, triangles_per_edge: int) -> float:
    later = graph.sizes().astype(float)
    pairs = float(np.sum(later * (later - 1) / 2))
    return triangles_per_edge * graph.total / max(pairs, 1)
