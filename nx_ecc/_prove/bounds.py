"""Lower bounds that need no list of cliques."""

import itertools
import math

import numpy as np
from numpy.typing import NDArray

from .._cliques.neighbourhood import count_triangles
from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._graph.bit_matrix import BITS_AN_EDGE, adjacency_matrix, fits
from .._graph.csr import degrees
from .._graph.edges import lower_neighbours
from .._graph.instance import FEW_EDGES, Instance
from .._graph.permutations import by_key
from .antichain import antichain_size
from .clique_limits import limits_by_colouring
from .counting import counting_bound
from .edge_packing import by_degree_sum, pack_edges

LEAST_VERTICES = 2048  # whose matrix is small beside any graph


def edges_by_triangles(instance: Instance, meter: Meter) -> NDArray[np.int64]:
    """The required edges, those with the fewest common neighbours first."""
    required = np.flatnonzero(instance.required)
    return required[by_key(count_triangles(instance.graph, meter)[required], meter)]


def edges_by_degree(instance: Instance, meter: Meter) -> NDArray[np.int64]:
    """A cheaper stand-in for `edges_by_triangles`."""
    return by_degree_sum(*instance, degrees(instance.graph, meter), meter)


def packing(
    instance: Instance, lower: Rows, order: NDArray[np.int64], meter: Meter, max_work: int = UNLIMITED
) -> Flags:
    """Flags for edges of which no two fit in one clique."""
    return pack_edges(instance.graph, lower, instance.required, order, max_work, meter)


def quick_bound(instance: Instance, work: int, meter: Meter, run: Run) -> int:
    """The best of three. `work` limits the packing and the antichain; the count takes linear time."""
    order = (edges_by_triangles if instance.graph.total <= FEW_EDGES else edges_by_degree)(instance, meter)
    lower = lower_neighbours(instance.graph, run)
    bound = int(np.count_nonzero(packing(instance, lower, order, meter, work)))
    del order
    if fits(instance.graph):
        bound = max(bound, counting_bound(instance, limits_by_colouring(instance.graph, lower, meter), meter))
    if bound < sperner(len(instance.graph)):
        bound = max(bound, antichain_bound(instance, work, meter, run))
    return bound


def antichain_bound(instance: Instance, work: int, meter: Meter, run: Run) -> int:
    """Sperner's bound, which beats a packing on graphs that are nearly complete.

    It looks at as many of the last vertices as have a small matrix, since a cover covers those too.
    """
    graph = instance.graph
    first = max(len(graph) - max(math.isqrt(BITS_AN_EDGE * graph.total), LEAST_VERTICES), 0)
    required = adjacency_matrix(instance.required_graph(run), first, run)
    return sperner(antichain_size(adjacency_matrix(graph, first, run), required, work, meter))


def sperner(count: int) -> int:
    """The fewest cliques that have so many subsets of which none holds another."""
    return next(k for k in itertools.count() if math.comb(k, k // 2) >= count)
