"""The packing bound, a vertex at a time, so that no list of all edges is made or sorted.

A packing is a set of required edges of which no two fit in one clique. An edge is free while it fits in no
clique with a chosen one. Each vertex in turn chooses among its free edges, by rising number of common
neighbours. It leaves none free, so only later vertices are ever looked at. The edges that have been chosen
when the work runs out are a packing too.
"""

cimport cython
from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

import numpy as np

from .._graph.csr import keep_edges
from .._greedy.later_neighbours import shared_adjacency

from .._cliques.neighbourhood cimport Neighbourhood
from .._core.bits cimport count_bits, drop, has, pop_lowest, prefetch, put
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, row
from .._core.sparse_bits cimport ROW_WORK, Word, clear_pairs, count_shared, list_words, narrow_words
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t
from .._greedy.later_neighbours cimport LaterRows


cdef inline word_t sort_key(offset_t common_neighbours, node_t edge) noexcept nogil:
    """The low half says which edge it is."""
    return <word_t>common_neighbours << 32 | <word_t>edge


def pack_in_matrix(const word_t[:, ::1] adjacent, word_t[:, ::1] free, offset_t max_work, Meter meter):
    """The size of a packing, from the matrices of a `BitInstance`. That of the required edges is used up."""
    cdef offset_t words = adjacent.shape[1], end = meter.work + max_work, packed = 0
    cdef offset_t around_size, common_size, w
    cdef vector[Word] around = vector[Word](words + 1), common = vector[Word](words + 1)
    cdef vector[word_t] waiting = vector[word_t](words)  # x and the later vertices that had a required edge
    cdef vector[word_t] keys
    cdef word_t word, key
    cdef node_t x, y
    with nogil:
        for x in range(adjacent.shape[0]):
            if count_bits(&free[x, 0], words):
                put(waiting.data(), x)
            tick(meter, words)
        for x in range(adjacent.shape[0]):
            if not has(waiting.data(), x) or meter.work > end:
                continue
            around_size = list_words(around.data(), &adjacent[x, 0], waiting.data(), x >> 6, words)
            keys.clear()
            for w in range(x >> 6, words):
                word = free[x, w] & waiting[w]
                while word:
                    y = pop_lowest(&word, w)
                    keys.push_back(sort_key(count_shared(around.data(), around_size, &adjacent[y, 0]), y))
                    tick(meter, ROW_WORK + around_size)
            sort(keys.begin(), keys.end())
            for key in keys:
                y = <node_t>key
                if not has(&free[x, 0], y):
                    continue
                packed += 1
                common_size = narrow_words(common.data(), around.data(), around_size, &adjacent[y, 0])
                # An edge is only ever read at its lower end.
                tick(meter, clear_pairs(&free[0, 0], words, common.data(), common_size, waiting.data()))
            drop(waiting.data(), x)
            tick(meter, ROW_WORK + 2 * (words - (x >> 6)))
    return packed


def pack_in_lists(Rows graph, required, offset_t max_work, Meter meter, run):
    """The size of a packing. It is quickest in degeneracy order, where vertices have few later neighbours."""
    cdef ListPacker packer = ListPacker(graph, required, meter, run)
    cdef offset_t end = meter.work + max_work, packed = 0
    cdef node_t x
    with nogil:
        for x in range(graph.count):
            if meter.work > end:
                break
            if packer.free_count[x] and length(graph, x) == 1:
                packed += 1
            elif packer.free_count[x]:
                packed += packer.visit(x)
            tick(meter, 2)
    return packed


@cython.final
@cython.internal
cdef class ListPacker:
    """A place counts among the later neighbours of the vertex at hand, x."""

    cdef Rows graph
    cdef Meter meter
    cdef LaterRows rows
    cdef Neighbourhood local
    cdef Rows free               # The first `free_count` items of a row are the later ends of its free edges.
    cdef node_t[::1] free_count
    cdef vector[flag_t] is_free  # by place
    cdef vector[word_t] common   # for each free edge at x, its later end and the places adjacent to that
    cdef vector[word_t] keys
    cdef vector[word_t] blocked  # the places in the common neighbourhood of a chosen edge
    cdef vector[word_t] fitting  # by place, where blocked: all places of those neighbourhoods that hold it

    def __init__(self, Rows graph, required, Meter meter, run):
        core, lower = shared_adjacency(graph, 0, graph.count, run)
        self.graph, self.meter = graph, meter
        self.rows = LaterRows(graph, core, lower, meter)
        self.local = self.rows.local
        self.free = keep_edges(graph, required, meter)
        self.free_count = self.free.sizes().astype(np.int32)

    cdef node_t visit(self, node_t x) except -1 nogil:
        """Gives how many edges it chose."""
        cdef node_t chosen = 0
        cdef offset_t w, words
        cdef word_t key, word
        self.find_common_neighbours(x)
        words = self.local.words
        self.blocked.assign(words, 0)
        if <offset_t>self.fitting.size() < self.local.size * words:
            self.fitting.resize(self.local.size * words)
        for key in self.keys:
            if has(self.blocked.data(), self.local.slot[row(self.free, x)[<node_t>key]] - 1):
                continue
            chosen += 1
            if key >> 32 > 1:  # With no common neighbour, an edge fits with no other.
                self.block(&self.common[<node_t>key * words])
        for w in range(words):
            word = self.blocked[w]
            while word:
                self.drop_fitting_edges(pop_lowest(&word, w))
        return chosen

    cdef inline int find_common_neighbours(self, node_t x) except -1 nogil:
        """Fill `common` and `keys`. A key's low half is the edge's position among the free ones."""
        cdef const node_t* ends = row(self.free, x)
        cdef node_t i, place, count = self.free_count[x]
        cdef offset_t words
        cdef word_t* common
        self.local.load(row(self.graph, x), length(self.graph, x))
        words = self.local.words
        self.is_free.assign(self.local.size, 0)
        for i in range(count):
            self.is_free[self.local.slot[ends[i]] - 1] = 1
        self.rows.prepare(x, self.is_free.data())
        self.common.assign(count * words, 0)
        self.keys.resize(count)
        for i in range(count):
            place, common = self.local.slot[ends[i]] - 1, &self.common[i * words]
            self.rows.write(place, common)
            put(common, place)
            self.keys[i] = sort_key(count_bits(common, words), i)
            tick(self.meter, 8 + self.local.size // 4)
        sort(self.keys.begin(), self.keys.end())
        return 0

    cdef inline int block(self, const word_t* common) except -1 nogil:
        cdef offset_t w, u, words = self.local.words
        cdef word_t word, is_old
        cdef word_t* fitting
        cdef node_t place
        for w in range(words):
            word = common[w]
            while word:
                place = pop_lowest(&word, w)
                fitting, is_old = &self.fitting[place * words], -<word_t>has(self.blocked.data(), place)
                for u in range(w, words):
                    fitting[u] = (fitting[u] & is_old) | common[u]
                prefetch(row(self.free, self.local.vertices[place]))
                tick(self.meter, 2 + words - w)
            self.blocked[w] |= common[w]
        return 0

    cdef inline int drop_fitting_edges(self, node_t place) except -1 nogil:
        cdef const word_t* fitting = &self.fitting[place * self.local.words]
        cdef const node_t* slot = &self.local.slot[0]
        cdef node_t v = self.local.vertices[place], i, other, kept = 0, count = self.free_count[v]
        cdef node_t* ends = <node_t*>row(self.free, v)
        for i in range(count):
            ends[kept] = ends[i]
            other = slot[ends[i]]  # It is 1 more than the place, or 0 for a vertex that has none.
            kept += 1 - ((other > 0) & has(fitting, other - (other > 0)))
        self.free_count[v] = kept
        return tick(self.meter, 4 + count)
