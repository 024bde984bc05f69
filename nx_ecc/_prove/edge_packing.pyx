"""The cheap lower bound: edges of which no two fit in one clique."""

import numpy as np

from .._cliques.common_neighbours cimport CommonNeighbours
from .._cliques.neighbourhood cimport Neighbourhood
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, lower_end
from .._core.typedefs cimport flag_t, node_t, offset_t


def pack_edges(Rows graph, Rows lower, required, const offset_t[::1] order, Meter meter):
    """Go through the edges in this order, and flag each that shares no clique with one flagged before."""
    cdef CommonNeighbours common = CommonNeighbours(graph, lower, meter)
    cdef Neighbourhood local = Neighbourhood(graph, meter)
    cdef flag_t[::1] free = np.array(required), packed = np.zeros(graph.total, np.uint8)
    cdef node_t[2] ends
    cdef offset_t i, j, e
    cdef node_t first
    with nogil:
        for i in range(order.shape[0]):
            e = order[i]
            tick(meter, 1)
            if not free[e]:
                continue
            packed[e] = 1
            ends[0], ends[1] = lower_end(graph, e), graph.items[e]
            common.find(ends, 2)
            local.load(common.found.data(), <node_t>common.found.size())
            for first in range(0, local.size, 64):
                local.scan(first, min(first + 64, local.size))
                for j in range(local.edge_count):
                    free[local.edges[j].number] = 0
    return packed.base
