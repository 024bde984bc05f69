"""Lower bounds that are worked out once, and need no list of cliques. The default takes `quick_bound`."""

import itertools
import math

import numpy as np
from numpy.typing import NDArray

from .._cliques.density import even_runs, mean_triangles
from .._cliques.triangles import count_triangles
from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .._graph.bit_instance import BitInstance
from .._graph.bit_matrix import BITS_AN_EDGE, adjacency_matrix, fits
from .._graph.csr import degrees
from .._graph.edges import lower_neighbours
from .._graph.instance import FEW_EDGES, Instance
from .._graph.permutations import by_key
from .antichain import antichain_size
from .clique_limits import limits_by_colouring
from .counting import counting_bound, total_weight
from .edge_packing import pack_edges
from .vertex_packing import pack_in_lists, pack_in_matrix

# The packing and the antichain each get this much work an edge. Most packings are complete by then.
QUICK_BOUND_WORK_PER_EDGE = 100
# They get at least this much, some tens of milliseconds, since a whole packing often proves a small graph.
MIN_QUICK_BOUND_WORK = 20_000_000
# The antichain is sought among at least this many vertices, whose matrix is small beside any graph.
MIN_ANTICHAIN_VERTICES = 2048
# On a graph of more edges than this, counting all triangles to order the edges would take seconds.
MAX_FULLY_COUNTED_EDGES = 2_000_000
# They are then counted up to the graph's mean, or this many if that is more. Edges in more are easy to cover.
MIN_TRIANGLE_LIMIT = 512


def edges_by_triangles(instance: Instance, meter: Meter, run: Run) -> NDArray[np.int64]:
    """The required edges, those with the fewest common neighbours first."""
    required = np.flatnonzero(instance.required)
    limit = len(instance.graph)
    if instance.graph.total > MAX_FULLY_COUNTED_EDGES:
        limit = max(mean_triangles(instance.graph, 0, meter), MIN_TRIANGLE_LIMIT)
    return required[by_key(count_triangles(instance.graph, meter, run, limit)[required], meter)]


def packing(instance: Instance, lower: Rows, order: NDArray[np.int64], meter: Meter) -> Flags:
    """Flags for edges of which no two fit in one clique, chosen greedily in this order."""
    return pack_edges(instance.graph, lower, instance.required, order, meter)


def quick_bound(instance: Instance, meter: Meter, run: Run, matrices: BitInstance | None = None) -> int:
    """The best of the packing, counting and antichain bounds, within the default's work.

    `matrices` may hold the same problem, with further vertices that have no required edge. It is used up.
    """
    graph = instance.graph
    work = max(QUICK_BOUND_WORK_PER_EDGE * graph.total, MIN_QUICK_BOUND_WORK)
    lower = None
    if graph.total <= FEW_EDGES:  # Ordering all edges finds a few more, which often completes a proof.
        lower = lower_neighbours(graph, run)
        order = edges_by_triangles(instance, meter, run)
        bound = int(np.count_nonzero(packing(instance, lower, order, meter)))
    elif matrices is not None:
        bound = pack_in_matrix(matrices.adjacent, matrices.required, work, meter)
    else:
        bound = pack_in_lists(*instance, work, meter, run)
    # Counting beats a packing only where cliques are all of about one size, and there are no hard edges.
    if fits(graph) and (graph.total <= FEW_EDGES or even_runs(graph, meter).any()):
        limits = limits_by_colouring(graph, lower or lower_neighbours(graph, run), meter)
        bound = max(bound, counting_bound(instance, limits, meter))
    return with_antichain_bound(bound, instance, work, meter, run)


def capped_bound(instance: Instance, cap: int, meter: Meter, run: Run) -> int:
    """The better of two counts, for cliques of at most `cap` vertices.

    A clique on an edge in t triangles has at most t + 2 vertices, which limits its edges as in the counting
    bound. And if no clique has over w vertices, a vertex needs a clique for each w - 1 of its required edges.
    """
    triangles = count_triangles(instance.graph, meter, run, limit=cap - 2)
    counts = np.bincount(triangles[instance.required.view(np.bool_)]).tolist()
    largest = max(len(counts) + 1, 2)
    required_degrees = degrees(instance.required_graph(run), meter).astype(np.int64)
    memberships = int(((required_degrees + largest - 2) // (largest - 1)).sum())
    return max(total_weight(enumerate(counts, 2)), (memberships + largest - 1) // largest)


def with_antichain_bound(bound: int, instance: Instance, work: int, meter: Meter, run: Run) -> int:
    """The better of `bound` and the antichain bound, which is worked out only if it could be higher."""
    if bound >= sperner(len(instance.graph)):
        return bound
    return max(bound, antichain_bound(instance, work, meter, run))


def antichain_bound(instance: Instance, work: int, meter: Meter, run: Run) -> int:
    """Sperner's bound, which beats a packing on graphs that are nearly complete.

    It looks at as many of the last vertices as have a small matrix, since a cover covers those too.
    """
    graph = instance.graph
    first = max(len(graph) - max(math.isqrt(BITS_AN_EDGE * graph.total), MIN_ANTICHAIN_VERTICES), 0)
    required = adjacency_matrix(instance.required_graph(run), first, run)
    return sperner(antichain_size(adjacency_matrix(graph, first, run), required, work, meter))


def sperner(count: int) -> int:
    """The fewest cliques that have so many subsets of which none holds another."""
    return next(k for k in itertools.count() if math.comb(k, k // 2) >= count)
