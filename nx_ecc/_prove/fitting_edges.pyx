"""Which edges fit in one clique, on a matrix of closed neighbourhoods.

An edge fits with a set of vertices if both its ends lie in the closed neighbourhoods of all of them.
"""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport bit, drop, has, intersect, pop_lowest, prefetch
from .._core.cache cimport AHEAD
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, length, row
from .._core.sparse_bits cimport ROW_WORK, Word, clear_pairs, list_words, narrow_words
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t

cdef enum:
    REVIEW_ONE_IN = 8  # Looking for rows that have no free edge left takes one part in so many of the work.


def fitting_pairs(const word_t[:, ::1] adjacent, Rows edges, offset_t max_pairs, Meter meter):
    """The graph that joins two of these edges, by number, if they fit in one clique. None if it is too large.

    Edges that fit two by two all fit together, since any two of their ends belong to some two of them.
    """
    cdef offset_t words = adjacent.shape[1], e, f, w, count, work
    cdef vector[word_t] common = vector[word_t](words)
    cdef RowsBuilder built = RowsBuilder()
    cdef vector[node_t] found = vector[node_t](edges.total + 1)
    cdef const offset_t* start = &edges.start[0]
    cdef const node_t* upper = edges.items
    cdef node_t* out = found.data()
    cdef word_t word
    cdef node_t u, z
    with nogil:
        for u in range(edges.count):
            for e in range(start[u], start[u + 1]):
                w, count, work = u >> 6, 0, 2 * ROW_WORK
                intersect(&common[w], &adjacent[u, w], &adjacent[upper[e], w], words - w)
                common[w] &= ~(bit(u) - 1)
                for w in range(u >> 6, words):
                    word = common[w]
                    while word:
                        z = pop_lowest(&word, w)
                        for f in range(max(start[z], e + 1), start[z + 1]):
                            out[count] = <node_t>f
                            count += has(common.data(), upper[f])
                        work += 4 + (start[z + 1] - start[z]) // 2
                built.append(out, count)
                tick(meter, work + words - (u >> 6))
                if built.total > max_pairs:
                    with gil:
                        return None
    return built.finish()


@cython.final
@cython.internal
cdef class FreeEdges:
    """A matrix in which an edge is read at its lower end. Rows with no edge left are soon passed over."""

    cdef const word_t[:, ::1] adjacent
    cdef word_t[:, ::1] free
    cdef vector[word_t] rows   # those that may have a free edge
    cdef offset_t next_review  # the work at which to look at them again
    cdef vector[Word] common
    cdef Meter meter

    def __init__(self, adjacent, free, Meter meter):
        self.adjacent, self.free, self.meter = adjacent, free, meter
        self.rows.assign(adjacent.shape[1], ~(<word_t>0))
        self.common.resize(adjacent.shape[1] + 1)

    cdef int clear_fitting(self, const node_t* members, node_t size) except -1 nogil:
        """Clear the edges that fit with a clique of two members or more."""
        cdef offset_t words = self.adjacent.shape[1], count
        cdef Word* common = self.common.data()
        cdef node_t i
        if self.meter.work >= self.next_review:
            self.review_rows()
        count = list_words(common, &self.adjacent[members[0], 0], &self.adjacent[members[1], 0], 0, words)
        for i in range(2, size):
            count = narrow_words(common, common, count, &self.adjacent[members[i], 0])
        tick(self.meter, words + size * (ROW_WORK + count))
        return tick(self.meter, clear_pairs(&self.free[0, 0], words, common, count, self.rows.data()) // 2)

    cdef int review_rows(self) except -1 nogil:
        cdef offset_t words = self.adjacent.shape[1], w, work = 0
        cdef node_t v
        for v in range(self.free.shape[0]):
            if has(self.rows.data(), v):
                w = words - 1
                while w > v >> 6 and not self.free[v, w]:
                    w -= 1
                if w == v >> 6 and not self.free[v, w] >> (v & 63):
                    drop(self.rows.data(), v)
                work += ROW_WORK + words - w
        self.next_review = self.meter.work + REVIEW_ONE_IN * (work + self.free.shape[0])
        return tick(self.meter, work + self.free.shape[0])


def clear_fitting_edges(adjacent, free, Rows cliques, Meter meter):
    """Clear, at its lower end, each edge that fits with one of the cliques, of two members or more."""
    cdef FreeEdges edges = FreeEdges(adjacent, free, meter)
    cdef node_t c
    with nogil:
        for c in range(cliques.count):
            edges.clear_fitting(row(cliques, c), length(cliques, c))


def pack_in_order(adjacent, word_t[:, ::1] allowed, const node_t[:, ::1] pairs, Meter meter):
    """A packing of allowed edges, chosen greedily among these sorted pairs. Gives a flag for each.

    An edge is read in `allowed` at its lower end, and is cleared there if it is chosen.
    """
    cdef word_t[:, ::1] free = np.array(allowed)
    cdef FreeEdges edges = FreeEdges(adjacent, free, meter)
    cdef flag_t[::1] is_packed = np.zeros(pairs.shape[0], np.uint8)
    cdef offset_t i, ahead
    with nogil:
        for i in range(pairs.shape[0]):
            ahead = min(i + AHEAD, pairs.shape[0] - 1)
            prefetch(&free[pairs[ahead, 0], pairs[ahead, 1] >> 6])
            tick(meter, 2)
            if has(&free[pairs[i, 0], 0], pairs[i, 1]):
                is_packed[i] = 1
                drop(&allowed[pairs[i, 0], 0], pairs[i, 1])
                edges.clear_fitting(&pairs[i, 0], 2)
    return is_packed.base
