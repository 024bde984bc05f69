"""The cheap lower bound: edges of which no two fit in one clique."""

import numpy as np

from .._cliques.common_neighbours cimport CommonNeighbours
from .._core.bits cimport prefetch
from .._core.cache cimport AHEAD
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, lower_end, row
from .._core.typedefs cimport flag_t, node_t, offset_t


def by_degree_sum(Rows graph, const flag_t[::1] required, const node_t[::1] degree, Meter meter):
    """The required edges by the sum of their ends' degrees: a counting sort that stores no keys."""
    cdef offset_t[::1] slot = np.zeros(2 * int(np.max(degree, initial=0)) + 2, np.int64)
    cdef offset_t[::1] order = np.empty(np.count_nonzero(required), np.int64)
    cdef offset_t e, key
    cdef node_t u
    with nogil:
        for u in range(graph.count):
            for e in range(graph.start[u], graph.start[u + 1]):
                slot[<offset_t>degree[u] + degree[graph.items[e]] + 1] += required[e]
            tick(meter, 1 + length(graph, u))
        for key in range(1, slot.shape[0]):
            slot[key] += slot[key - 1]
        for u in range(graph.count):
            for e in range(graph.start[u], graph.start[u + 1]):
                if required[e]:
                    key = <offset_t>degree[u] + degree[graph.items[e]]
                    order[slot[key]] = e
                    slot[key] += 1
            tick(meter, 1 + length(graph, u))
    return order.base


def pack_edges(Rows graph, Rows lower, required, const offset_t[::1] order, offset_t max_work, Meter meter):
    """Go through the edges in this order, and flag each that shares no clique with one flagged before.

    The edges that it has flagged when the work runs out are a packing too.
    """
    cdef CommonNeighbours common = CommonNeighbours(graph, lower, meter)
    cdef flag_t[::1] free = np.array(required), packed = np.zeros(graph.total, np.uint8)
    cdef flag_t[::1] is_common = np.zeros(graph.count, np.uint8)
    cdef node_t[::1] places = np.empty(graph.total + 1, np.int32)  # in each row, those of its free edges
    cdef node_t[::1] free_count = np.zeros(graph.count, np.int32)
    cdef offset_t i, e, work, end = meter.work + max_work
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
            if meter.work > end:
                break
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
