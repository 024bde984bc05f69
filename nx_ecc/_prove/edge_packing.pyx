"""The packing bound, with the edges taken in a given order. No two of those chosen fit in one clique."""

import numpy as np

from .._cliques.common_neighbours cimport CommonNeighbours
from .._core.bits cimport prefetch
from .._core.cache cimport AHEAD
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, lower_end, row
from .._core.typedefs cimport flag_t, node_t, offset_t


def pack_edges(Rows graph, Rows lower, required, const offset_t[::1] order, Meter meter):
    """Go through the edges in this order, and flag each that shares no clique with one flagged before."""
    cdef CommonNeighbours common = CommonNeighbours(graph, lower, meter)
    cdef flag_t[::1] free = np.array(required), packed = np.zeros(graph.total, np.uint8)
    cdef flag_t[::1] is_common = np.zeros(graph.count, np.uint8)
    cdef node_t[::1] places = np.empty(graph.total + 1, np.int32)  # in each row, those of its free edges
    cdef node_t[::1] free_count = np.zeros(graph.count, np.int32)
    cdef offset_t i, e, work
    cdef node_t[2] ends
    cdef node_t v, j
    with nogil:
        for v in range(graph.count):
            for j in range(length(graph, v)):
                places[graph.start[v] + free_count[v]] = j
                free_count[v] += free[graph.start[v] + j]
            tick(meter, 1 + length(graph, v))
        for i in range(order.shape[0]):
            e = order[i]
            prefetch(&free[order[min(i + AHEAD, order.shape[0] - 1)]])
            tick(meter, 1)
            if not free[e]:
                continue
            packed[e] = 1
            ends[0], ends[1] = lower_end(graph, e), graph.items[e]
            common.find(ends, 2)
            for v in common.found:
                is_common[v] = 1
                prefetch(&places[graph.start[v]])
            work = 0
            for v in common.found:  # a free edge is at its lower end, so the marks below v are done with
                is_common[v], work = 0, work + 4 + free_count[v]
                if free_count[v]:
                    e = graph.start[v]
                    free_count[v] = block(&places[e], free_count[v], row(graph, v), &free[e], &is_common[0])
            tick(meter, work)
    return packed.base


cdef inline node_t block(node_t* places, node_t count, const node_t* neighbours, flag_t* free,
                         const flag_t* is_common) noexcept nogil:
    """Drop a vertex's free edges to the marked vertices. Gives how many are left."""
    cdef node_t i, place, kept = 0
    cdef flag_t stays
    for i in range(count):
        place = places[kept] = places[i]
        stays = free[place] = is_common[neighbours[place]] ^ 1
        kept += stays
    return kept
