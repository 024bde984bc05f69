"""Floors: for each vertex, a number of cliques that it needs.

Its partners are the other ends of its required edges. Partners that are not adjacent cannot share a clique,
so any independent set of them gives a floor.
"""

from libcpp.vector cimport vector

import numpy as np

from .._cliques.neighbourhood cimport Neighbourhood, neighbours
from .._core.bits cimport drop, lowest_bit, pop_lowest, popcount, put
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, edge_number, length, row
from .._core.sparse_bits cimport ROW_WORK
from .._core.typedefs cimport MAX_NODES, flag_t, node_t, offset_t, word_t

cdef enum:
    MAX_DEGREE = 2048  # partners that `raise_floors` looks at


def floors_in_matrix(const word_t[:, ::1] adjacent, const word_t[:, ::1] required, Meter meter):
    """From the matrices of a `BitInstance`. Each set is chosen greedily, lowest vertex first."""
    cdef node_t[::1] needed = np.zeros(adjacent.shape[0], np.int32)
    cdef offset_t words = adjacent.shape[1], w, u
    cdef vector[word_t] partners
    cdef const word_t* chosen
    cdef word_t* left
    cdef node_t v
    with nogil:
        for v in range(adjacent.shape[0]):
            partners.assign(&required[v, 0], &required[v, 0] + words)
            left = partners.data()
            for w in range(words):
                while left[w]:
                    chosen = &adjacent[64 * w + lowest_bit(left[w]), 0]
                    for u in range(w, words):
                        left[u] &= ~chosen[u]
                    needed[v] += 1
                    tick(meter, ROW_WORK + (words - w) // 2)
            tick(meter, words)
    return needed.base


def floors_in_lists(Rows graph, Rows lower_partners, Rows partners, Meter meter):
    """The same choice. `partners` is the graph of the required edges. Quickest in degeneracy order."""
    cdef node_t[::1] needed = np.zeros(graph.count, np.int32)
    cdef node_t[::1] excluded_for = np.full(graph.count, -1, np.int32)  # the last vertex that may not take it
    cdef node_t v, u, i, j, below
    with nogil:
        for v in range(graph.count):
            below = length(lower_partners, v)
            for i in range(below + length(partners, v)):
                u = row(lower_partners, v)[i] if i < below else row(partners, v)[i - below]
                if excluded_for[u] != v:
                    needed[v] += 1
                    for j in range(length(graph, u)):
                        excluded_for[row(graph, u)[j]] = v
                    tick(meter, 8 + length(graph, u))
            tick(meter, 4 + below + length(partners, v))
    return needed.base


def raise_floors(Rows graph, Rows lower, const flag_t[::1] required, node_t[::1] needed,
                 const offset_t[::1] enough, node_t first, offset_t work, Meter meter):
    """Try a better set for each vertex from `first` on whose floor is below `enough`, within the work.

    Gives the next vertex.
    """
    cdef Neighbourhood local = Neighbourhood(graph, meter)
    cdef offset_t e, end = meter.work + work
    cdef vector[node_t] partners
    cdef node_t v = first, i
    with nogil:
        while v < graph.count and meter.work < end:
            if needed[v] < enough[v]:
                partners.clear()
                for i in range(length(lower, v)):
                    if required[edge_number(graph, row(lower, v)[i], v)]:
                        partners.push_back(row(lower, v)[i])
                for e in range(graph.start[v], graph.start[v + 1]):
                    if required[e]:
                        partners.push_back(graph.items[e])
                tick(meter, 8 * length(lower, v) + length(graph, v))
                local.load(partners.data(), min(<node_t>partners.size(), <node_t>MAX_DEGREE))
                local.fill(NULL)
                needed[v] = max(needed[v], independent_set_size(local, meter))
            v += 1
    return v


cdef node_t independent_set_size(Neighbourhood local, Meter meter) except -1 nogil:
    """The size of an independent set, chosen greedily by least degree."""
    cdef vector[word_t] left = vector[word_t](local.words)
    cdef node_t place, best, degree, least, count = 0
    cdef offset_t w, u
    cdef word_t word
    for place in range(local.size):
        put(left.data(), place)
    while True:
        best, least = -1, MAX_NODES
        for w in range(local.words):
            word = left[w]
            while word and least:
                place, degree = pop_lowest(&word, w), 0
                for u in range(local.words):
                    degree += popcount(left[u] & neighbours(local, place)[u])
                if degree < least:
                    best, least = place, degree
                tick(meter, 4 + local.words)
        if best < 0:
            return count
        count += 1
        drop(left.data(), best)
        for w in range(local.words):
            left[w] &= ~neighbours(local, best)[w]
