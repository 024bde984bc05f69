"""Lower bounds that need no list of cliques."""

import math

import numpy as np
from numpy.typing import NDArray

from .._cliques.neighbourhood import count_triangles
from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._graph.csr import degrees
from .._graph.edges import edge_pairs, lower_neighbours
from .._graph.instance import FEW_EDGES, Instance
from .._graph.permutations import by_key
from .edge_packing import pack_edges

ANTICHAIN_VERTICES = 400


def edges_by_triangles(instance: Instance, meter: Meter) -> NDArray[np.int64]:
    """The required edges, those with the fewest common neighbours first."""
    required = np.flatnonzero(instance.required)
    return required[by_key(count_triangles(instance.graph, meter)[required], meter)]


def edges_by_degree(instance: Instance, meter: Meter) -> NDArray[np.int64]:
    """A cheaper stand-in for `edges_by_triangles`."""
    graph, required = instance.graph, np.flatnonzero(instance.required)
    degree = degrees(graph, meter)
    return required[by_key((np.repeat(degree, graph.sizes()) + degree[graph.indices])[required], meter)]


def packing(
    instance: Instance, lower: Rows, order: NDArray[np.int64], meter: Meter, max_work: int = UNLIMITED
) -> Flags:
    """Flags for edges of which no two fit in one clique."""
    return pack_edges(instance.graph, lower, instance.required, order, max_work, meter)


def quick_bound(instance: Instance, work: int, meter: Meter, run: Run) -> int:
    order = (edges_by_triangles if instance.graph.total <= FEW_EDGES else edges_by_degree)(instance, meter)
    return int(np.count_nonzero(packing(instance, lower_neighbours(instance.graph, run), order, meter, work)))


def antichain_bound(instance: Instance) -> int:
    """Sperner's bound, which beats a packing on small graphs that are nearly complete.

    If u must be in a clique with a vertex (or itself) that v cannot meet, some clique holds u and not
    v. Vertices for which that is so both ways have incomparable sets of cliques, and k cliques allow
    only C(k, k/2) such sets.
    """
    count = len(instance.graph)
    if count > ANTICHAIN_VERTICES or 4 * instance.graph.total < count * count // 2:
        return 0
    must, cannot = [0] * count, [(1 << count) - 1 - (1 << v) for v in range(count)]
    for (u, v), required in zip(edge_pairs(instance.graph).tolist(), instance.required.tolist()):
        for a, b in ((u, v), (v, u)):
            must[a] |= required << a | required << b
            cannot[a] ^= 1 << b
    chain: list[int] = []
    for u in range(count):
        if must[u] and all(must[u] & cannot[v] and must[v] & cannot[u] for v in chain):
            chain.append(u)
    return next(k for k in range(count + 1) if math.comb(k, k // 2) >= len(chain))
