"""The cheap lower bound on assignments: an independent set of each vertex's neighbours."""

from libcpp.vector cimport vector

import numpy as np

from .._cliques.neighbourhood cimport Neighbourhood, neighbours
from .._core.bits cimport drop, pop_lowest, popcount, put
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, edge_number, length, row
from .._core.typedefs cimport MAX_NODES, flag_t, node_t, offset_t, word_t

cdef enum:
    MAX_DEGREE = 2048  # of a vertex whose floor is worked out


def floors(Rows graph, Rows lower, const flag_t[::1] required, Meter meter):
    """For each vertex, a number of cliques that it needs: that many partners are not adjacent."""
    cdef Neighbourhood local = Neighbourhood(graph, meter)
    cdef node_t[::1] needed = np.zeros(graph.count, np.int32)
    cdef vector[node_t] partners
    cdef offset_t e
    cdef node_t v, i
    with nogil:
        for v in range(graph.count):
            partners.clear()
            for i in range(length(lower, v)):
                if required[edge_number(graph, row(lower, v)[i], v)]:
                    partners.push_back(row(lower, v)[i])
            for e in range(graph.start[v], graph.start[v + 1]):
                if required[e]:
                    partners.push_back(graph.items[e])
            local.load(partners.data(), min(<node_t>partners.size(), <node_t>MAX_DEGREE))
            local.fill(NULL)
            needed[v] = independent_set_size(local, meter)
    return needed.base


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
