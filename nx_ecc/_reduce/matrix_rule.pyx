"""The rule of `forced_cliques` on bit matrices of the whole graph, for graphs that are dense.

For an uncovered edge {x, y}, let L be the vertices with an uncovered edge inside N[x] ∩ N[y]. If L is a
clique, it covers all that any clique on the edge could, so some minimum cover holds it.
"""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport bit, count_bits, drop, pop_lowest, popcount, put
from .._core.meter cimport Meter, tick
from .._core.rows cimport RowsBuilder
from .._core.sparse_bits cimport ROW_WORK, Word, clear_words, count_shared, list_words, narrow_words
from .._core.typedefs cimport node_t, offset_t, word_t


@cython.final
cdef class MatrixReducer:
    """The matrices are those of a `BitInstance`. `uncovered` is kept up to date."""

    cdef readonly offset_t edges_left  # uncovered
    cdef readonly node_t vertices_left  # unfinished: with an uncovered edge
    cdef const word_t[:, ::1] adjacent
    cdef word_t[:, ::1] uncovered
    cdef node_t[::1] open_degree   # by vertex: its uncovered edges
    cdef vector[word_t] unfinished
    cdef RowsBuilder taken
    cdef vector[Word] around       # the unfinished vertices of N[x]
    cdef vector[Word] common       # those of them in N[y]
    cdef vector[Word] clique       # those of them that are known to be in L, word for word
    cdef offset_t around_size, common_size

    def __init__(self, adjacent, uncovered, Meter meter):
        cdef offset_t words = adjacent.shape[1], ends = 0
        cdef node_t v
        self.adjacent, self.uncovered, self.taken = adjacent, uncovered, RowsBuilder()
        self.open_degree = np.empty(len(adjacent), np.int32)
        self.unfinished.resize(words)
        self.around.resize(words + 1)
        self.common.resize(words + 1)
        self.clique.resize(words + 1)
        with nogil:
            for v in range(self.adjacent.shape[0]):
                self.open_degree[v] = count_bits(&self.uncovered[v, 0], words)
                if self.open_degree[v]:
                    put(self.unfinished.data(), v)
                    self.vertices_left += 1
                    ends += self.open_degree[v]
                tick(meter, words)
        self.edges_left = ends // 2

    def cliques(self):
        """Those taken since the last call."""
        return self.taken.finish()

    def unfinished_vertices(self):
        return np.flatnonzero(self.open_degree).astype(np.int32)

    def sweep(self, offset_t max_failures, offset_t max_work, Meter meter):
        """At each vertex in turn, try its uncovered edges to later ones, until so many have failed.

        Gives how many failed in all.
        """
        cdef offset_t words = self.adjacent.shape[1], end = meter.work + max_work, w, failures
        cdef offset_t all_failures = 0
        cdef word_t word
        cdef node_t x, y
        with nogil:
            for x in range(self.adjacent.shape[0]):
                if not self.open_degree[x]:
                    continue
                failures, self.around_size = 0, -1
                w = x >> 6
                word = self.uncovered[x, w] & ~(bit(x) - 1)
                while True:
                    while not word and w + 1 < words:
                        w += 1
                        word = self.uncovered[x, w]
                    if not word or failures == max_failures or meter.work > end:
                        break
                    y = pop_lowest(&word, w)
                    if self.is_forced(x, y, meter):
                        self.take(meter)
                        word &= self.uncovered[x, w]
                    else:
                        failures += 1
                all_failures += failures
                tick(meter, ROW_WORK + w - (x >> 6))
        return all_failures

    cdef bint is_forced(self, node_t x, node_t y, Meter meter) except -1 nogil:
        """Is L a clique? If so, it is left in `clique`."""
        cdef const word_t* open_at_x = &self.uncovered[x, 0]
        cdef const word_t* open_at_y = &self.uncovered[y, 0]
        cdef const Word* common = self.common.data()
        cdef Word* clique = self.clique.data()
        cdef offset_t i, w, words = self.adjacent.shape[1]
        cdef word_t word
        cdef node_t z
        if self.around_size < 0:
            self.around_size = list_words(
                self.around.data(), &self.adjacent[x, 0], self.unfinished.data(), 0, words
            )
            meter.work += words
        self.common_size = narrow_words(
            self.common.data(), self.around.data(), self.around_size, &self.adjacent[y, 0]
        )
        tick(meter, 2 * ROW_WORK + self.around_size + self.common_size)
        # The vertices with an uncovered edge to x or y are sure to be in L, and mostly settle the matter.
        for i in range(self.common_size):
            w = common[i].position
            clique[i] = Word(common[i].bits & (open_at_x[w] | open_at_y[w]), w)
        for i in range(self.common_size):
            word = clique[i].bits
            while word:
                if not self.is_adjacent_to_all(pop_lowest(&word, clique[i].position), i, meter):
                    return False
        for i in range(self.common_size):
            word = common[i].bits & ~clique[i].bits
            while word:
                z = pop_lowest(&word, common[i].position)
                if self.open_degree[z] and self.has_uncovered_edge_inside(z, meter):
                    if not self.is_adjacent_to_all(z, 0, meter):
                        return False
                    clique[i].bits |= bit(z)
        return True

    cdef inline bint is_adjacent_to_all(self, node_t z, offset_t first, Meter meter) except -1 nogil:
        """To the members of `clique` from its word `first` on."""
        cdef const word_t* adjacent = &self.adjacent[z, 0]
        cdef const Word* clique = self.clique.data()
        cdef offset_t i = first
        while i < self.common_size and not clique[i].bits & ~adjacent[clique[i].position]:
            i += 1
        tick(meter, ROW_WORK + i - first)
        return i == self.common_size

    cdef inline bint has_uncovered_edge_inside(self, node_t z, Meter meter) except -1 nogil:
        cdef const word_t* uncovered = &self.uncovered[z, 0]
        cdef const Word* common = self.common.data()
        cdef offset_t i = 0
        while i < self.common_size and not common[i].bits & uncovered[common[i].position]:
            i += 1
        tick(meter, ROW_WORK + i)
        return i < self.common_size

    cdef int take(self, Meter meter) except -1 nogil:
        cdef Word* clique = self.clique.data()
        cdef offset_t i, words = 0, size = 0, ends = 0
        cdef node_t z, covered
        cdef node_t* members
        cdef word_t word
        for i in range(self.common_size):
            clique[words] = clique[i]
            size += popcount(clique[i].bits)
            words += clique[i].bits != 0
        members = self.taken.reserve(size)
        for i in range(words):
            word = clique[i].bits
            while word:
                z = members[0] = pop_lowest(&word, clique[i].position)
                members += 1
                covered = <node_t>count_shared(clique, words, &self.uncovered[z, 0])
                clear_words(&self.uncovered[z, 0], clique, words)
                self.open_degree[z] -= covered
                ends += covered
                if not self.open_degree[z]:
                    drop(self.unfinished.data(), z)
                    self.vertices_left -= 1
        self.edges_left -= ends // 2
        self.taken.commit(size)
        return tick(meter, size * (ROW_WORK + 2 * words))
