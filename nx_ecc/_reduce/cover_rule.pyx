"""Finds forced cliques from a cover of all edges, without the graph.

Two vertices are adjacent if they share a clique. A clique is forced if it is the whole common neighbourhood
of one of its edges, since every clique on that edge lies within it.
"""

from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport count_bits, put, words_for
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, find, length, row, sort_unique
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t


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


def flag_unfinished(Rows others, Rows forced, Rows holders, node_t max_holders, Meter meter):
    """A flag for each vertex that has an edge in one of the `others` and in no forced clique.

    `holders` is the transpose of `forced`. A vertex in over `max_holders` forced cliques is too costly to
    examine for each of the others, and is flagged if it lies in any.
    """
    cdef flag_t[::1] is_unfinished = np.zeros(holders.count, np.uint8)
    cdef node_t[::1] slot = np.full(forced.count, -1, np.int32)  # by forced clique; -1 between uses
    cdef vector[node_t] met      # the forced cliques that meet the clique at hand, by slot
    cdef vector[word_t] shared   # for each of those, the places of the members that it shares
    cdef vector[word_t] covered
    cdef const node_t* members
    cdef offset_t words, w
    cdef node_t c, size, place, v, h, f
    with nogil:
        for c in range(others.count):
            members, size, words = row(others, c), length(others, c), words_for(length(others, c))
            met.clear()
            shared.clear()
            for place in range(size):
                v = members[place]
                for h in range(length(holders, v) if length(holders, v) <= max_holders else 0):
                    f = row(holders, v)[h]
                    if slot[f] < 0:
                        slot[f] = <node_t>met.size()
                        met.push_back(f)
                        shared.resize(met.size() * words)
                    put(&shared[slot[f] * words], place)
                tick(meter, 4 + 4 * min(length(holders, v), max_holders))
            for place in range(size):
                v = members[place]
                if length(holders, v) > max_holders:
                    is_unfinished[v] = 1
                    for f in met:
                        if find(forced, f, v) >= 0:
                            put(&shared[slot[f] * words], place)
                    tick(meter, 16 * met.size())
            for place in range(size):
                v = members[place]
                if is_unfinished[v]:
                    continue
                covered.assign(words, 0)
                put(covered.data(), place)
                for h in range(length(holders, v)):
                    for w in range(words):
                        covered[w] |= shared[slot[row(holders, v)[h]] * words + w]
                is_unfinished[v] = count_bits(covered.data(), words) < size
                tick(meter, (2 + length(holders, v)) * words)
            for f in met:
                slot[f] = -1
    return is_unfinished.base


def pairs_and_flags(Rows cover, Rows holders, const flag_t[::1] is_forced, Meter meter):
    """The graph of the cliques' edges, and a flag for each edge that lies in no forced one."""
    cdef flag_t[::1] state = np.zeros(holders.count, np.uint8)  # 1 for a partner of x; 3 if that is covered
    cdef RowsBuilder built = RowsBuilder()
    cdef vector[flag_t] flags
    cdef vector[node_t] scratch
    cdef const node_t* member
    cdef node_t* partners
    cdef offset_t size, i
    cdef node_t x, h, c
    cdef flag_t mark
    with nogil:
        for x in range(holders.count):
            partners, size = built.reserve(holders.count - x), 0
            for h in range(length(holders, x)):
                c = row(holders, x)[h]
                member, mark = row(cover, c + 1) - 1, 1 + 2 * is_forced[c]
                while member[0] != x:
                    partners[size] = member[0]
                    size += state[member[0]] == 0
                    state[member[0]] |= mark
                    member -= 1
                tick(meter, 8 + 2 * (row(cover, c + 1) - member))
            sort_unique(partners, size, scratch)
            flags.resize(built.total + size)
            for i in range(size):
                flags[built.total + i] = state[partners[i]] == 1
                state[partners[i]] = 0
            built.commit(size)
            tick(meter, 4 + 4 * size)
    if flags.empty():
        return built.finish(), np.empty(0, np.uint8)
    return built.finish(), np.array(<flag_t[:flags.size()]>flags.data())
