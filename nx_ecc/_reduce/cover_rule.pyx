"""Finds forced cliques from a cover of all edges, without the graph.

Two vertices are adjacent if they share a clique. A clique is forced if it is the whole common neighbourhood
of one of its edges, since every clique on that edge lies within it.
"""

import numpy as np

from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, find, length, row
from .._core.typedefs cimport flag_t, node_t, offset_t


def trial_edges(Rows cover, Rows holders, Meter meter):
    """For each clique, the edge that is likeliest to force it, or -1 twice, and the work of testing that.

    It joins the members of least load. A vertex's load, the total size of its cliques, stands for its degree.
    """
    cdef node_t[:, ::1] ends = np.full((cover.count, 2), -1, np.int32)
    cdef offset_t[::1] cost = np.zeros(cover.count, np.int64)
    cdef offset_t[::1] load = np.zeros(holders.count, np.int64)
    cdef node_t c, i, u, v, z
    with nogil:
        for c in range(cover.count):
            for i in range(length(cover, c)):
                load[row(cover, c)[i]] += length(cover, c)
            tick(meter, 4 + length(cover, c))
        for c in range(cover.count):
            if length(cover, c) < 2:
                continue
            u, v = row(cover, c)[0], -1
            for i in range(1, length(cover, c)):
                if load[row(cover, c)[i]] < load[u]:
                    u = row(cover, c)[i]
            for i in range(length(cover, c)):
                z = row(cover, c)[i]
                # The same load suggests a twin, which shares all of u's neighbours. So it is the last resort.
                if z != u and (v < 0 or load[v] == load[u] or load[u] < load[z] < load[v]):
                    v = z
            ends[c, 0], ends[c, 1] = u, v
            cost[c] = 0 if length(holders, u) == 1 else load[u] + load[v]
            tick(meter, 8 + 4 * length(cover, c))
    return ends.base, cost.base


def flag_forced(Rows cover, Rows holders, const node_t[:, ::1] ends, const node_t[::1] tried, Meter meter):
    """A flag for each clique: is it among those tried, and forced by its edge in `ends`?

    Of equal cliques, only one is flagged.
    """
    cdef flag_t[::1] is_forced = np.zeros(cover.count, np.uint8)
    cdef node_t[::1] outside_of = np.full(holders.count, -1, np.int32)  # the last clique that it lay beside
    cdef offset_t t
    cdef node_t c
    with nogil:
        for t in range(tried.shape[0]):
            c = tried[t]
            is_forced[c] = length(holders, ends[c, 0]) == 1 or is_common_neighbourhood(
                cover, holders, c, ends[c, 0], ends[c, 1], &is_forced[0], &outside_of[0], meter
            )
            tick(meter, 4)
    return is_forced.base


cdef bint is_common_neighbourhood(Rows cover, Rows holders, node_t c, node_t u, node_t v,
                                  const flag_t* is_forced, node_t* outside_of, Meter meter) except -1 nogil:
    """Is clique c all of N[u] ∩ N[v], and is that edge in no clique that is forced already?"""
    cdef node_t h, i, other
    for h in range(length(holders, u)):
        other = row(holders, u)[h]
        if is_forced[other] and find(cover, other, v) >= 0:
            return False
        for i in range(length(cover, other)):
            outside_of[row(cover, other)[i]] = c
        tick(meter, 8 + length(cover, other))
    for i in range(length(cover, c)):
        outside_of[row(cover, c)[i]] = -1
    for h in range(length(holders, v)):
        other = row(holders, v)[h]
        for i in range(length(cover, other)):
            if outside_of[row(cover, other)[i]] == c:
                return False
        tick(meter, 8 + length(cover, other))
    return True
