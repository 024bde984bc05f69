"""Adjacency among one vertex's later neighbours, a row at a time, by the cheapest of three ways.

The last vertices of the order, the core, have the most triangles; they get one matrix of bits for
the whole sweep. Rows of other vertices are built all at once from their short lists or, where lists
are long and few rows are wanted, one by one.
"""

cimport cython
from libc.math cimport sqrt
from libc.stdint cimport uint32_t
from libc.string cimport memcpy, memset

import numpy as np

from .._graph.csr import transpose

from .._cliques.neighbourhood cimport neighbours
from .._core.bits cimport bit, count_bits, has, pack, pop_lowest, prefetch, put, words_for
from .._core.meter cimport tick
from .._core.rows cimport find, length, lower_bound, row

cdef enum:
    MAX_CORE = 8192      # vertices: 8 MB
    CORE_BITS = 48       # of its matrix, for each edge of the graph, at most
    SEARCH_COST = 14     # of one binary search, in entries scanned
    DENSE_WEDGES = 40    # from this many wedges an edge outside the core, a transpose pays


@cython.final
cdef class LaterRows:
    def __init__(self, Rows graph, run, Meter meter):
        cdef node_t size = min(graph.count, <node_t>min(sqrt(<double>graph.total * CORE_BITS), MAX_CORE))
        cdef node_t u, v
        cdef offset_t e
        self.graph, self.meter, self.local = graph, meter, Neighbourhood(graph, meter)
        self.core_start, self.core = graph.count - size, np.zeros((size, words_for(size)), np.uint64)
        with nogil:
            for u in range(size):
                for e in range(graph.start[self.core_start + u], graph.start[self.core_start + u + 1]):
                    v = graph.items[e] - self.core_start
                    put(&self.core[u, 0], v)
                    put(&self.core[v, 0], u)
                tick(meter, 2 * length(graph, self.core_start + u))
        self.has_lower = is_dense(graph, self.core_start)
        self.lower = transpose(graph, graph.count, run) if self.has_lower else None

    cdef int prepare(self, node_t x, const flag_t* wanted) except -1 nogil:
        """Call once `local` is loaded. `wanted` flags the places whose rows may be asked for."""
        cdef const node_t* vertices = self.local.vertices.data()
        cdef offset_t whole = 0, some = 0
        cdef node_t place
        self.x = x
        self.first_in_core = <node_t>(lower_bound(vertices, self.local.size, self.core_start) - vertices)
        for place in range(self.first_in_core if self.has_lower else 0):
            whole += length(self.graph, vertices[place])
        for place in range(self.local.size if whole else 0):
            if wanted[place]:
                some += self.degree(vertices[place])
        self.from_lists = some < 4 * whole
        if self.from_lists:
            if <offset_t>self.flags.size() <= 64 * self.local.words:
                self.flags.resize(64 * self.local.words + 1)
        elif self.first_in_core:
            self.local.fill_from(self.first_in_core, NULL)
        return 0

    cdef void announce(self, node_t place) noexcept nogil:
        """With `from_lists`: this row is likely to be asked for next."""
        cdef node_t y = self.local.vertices[place], i
        for i in range(0, min(length(self.graph, y), 256), 16):
            prefetch(row(self.graph, y) + i)
        for i in range(0, min(length(self.lower, y), 256), 16):
            prefetch(row(self.lower, y + 1) - 1 - i)

    cdef int write(self, node_t place, word_t* out) except -1 nogil:
        """Put the places that are adjacent to this one in an empty bitset."""
        cdef const node_t* vertices = self.local.vertices.data()
        cdef node_t start = self.core_start
        cdef const word_t* adjacent
        cdef offset_t w, i, end, first = self.first_in_core, size = self.local.size
        cdef word_t word
        if self.from_lists:
            return self.from_both_lists(place, out, False)
        if first:
            memcpy(out, neighbours(self.local, place), self.local.words * sizeof(word_t))
        if place < first:
            return 0
        adjacent = &self.core[vertices[place] - start, 0]
        while first < size:
            w, word = first >> 6, 0
            end = min((w << 6) + 64, size)
            for i in range(end - 1, first - 1, -1):
                word = 2 * word + has(adjacent, <uint32_t>(vertices[i] - start))
            out[w] |= word << (first & 63)
            first = end
        return 0

    cdef int narrow(self, node_t place, word_t* bits) except -1 nogil:
        """Keep the places that are adjacent to this one."""
        cdef const node_t* vertices = self.local.vertices.data()
        cdef node_t start = self.core_start, i
        cdef const word_t* adjacent
        cdef offset_t w
        cdef word_t word, kept
        if self.from_lists:
            if count_bits(bits, self.local.words) * SEARCH_COST < self.degree(vertices[place]):
                return self.by_search(place, bits)
            return self.from_both_lists(place, bits, True)
        adjacent = &self.core[vertices[place] - start, 0] if place >= self.first_in_core else NULL
        for w in range(self.local.words):
            kept = neighbours(self.local, place)[w] if self.first_in_core else 0
            if adjacent != NULL and w >= self.first_in_core >> 6:
                word = bits[w] & ~(bit(self.first_in_core) - 1 if w == self.first_in_core >> 6 else 0)
                while word:
                    i = pop_lowest(&word, w)
                    kept |= <word_t>has(adjacent, <uint32_t>(vertices[i] - start)) << (i & 63)
            bits[w] &= kept
        return 0

    cdef offset_t degree(self, node_t v) noexcept nogil:
        return <offset_t>length(self.graph, v) + length(self.lower, v)

    cdef int by_search(self, node_t place, word_t* bits) except -1 nogil:
        cdef node_t y = self.local.vertices[place], i, z
        cdef offset_t w, at, tested = 0
        cdef word_t word, kept
        for w in range(self.local.words):
            word, kept = bits[w], 0
            while word:
                i = pop_lowest(&word, w)
                z = self.local.vertices[i]
                at = find(self.graph, y, z) if z > y else find(self.lower, y, z)
                kept |= <word_t>(at >= 0) << (i & 63)
                tested += 1
            bits[w] = kept
        return tick(self.meter, SEARCH_COST * tested)

    cdef int from_both_lists(self, node_t place, word_t* bits, bint narrowing) except -1 nogil:
        cdef node_t y = self.local.vertices[place], x = self.x, size = length(self.graph, y)
        cdef const node_t* slot = &self.local.slot[0]
        cdef const node_t* items = row(self.graph, y)
        cdef flag_t* flags = self.flags.data()
        cdef offset_t w, i
        for i in range(size):
            flags[slot[items[i]]] = 0x80
        items, i = row(self.lower, y), length(self.lower, y) - 1
        while items[i] != x:
            flags[slot[items[i]]] = 0x80
            i -= 1
        for w in range(self.local.words):
            bits[w] = pack(flags + 1 + 64 * w) & (bits[w] if narrowing else ~(<word_t>0))
        memset(flags, 0, self.local.size + 1)
        return tick(self.meter, size + length(self.lower, y) - i)


cdef bint is_dense(Rows graph, node_t core_start) noexcept nogil:
    """Judged on an even sample of the edges."""
    cdef offset_t i, wedges = 0, samples = min(graph.total, <offset_t>1024)
    cdef node_t y
    for i in range(samples):
        y = graph.items[i * graph.total // samples]
        wedges += length(graph, y) if y < core_start else 0
    return wedges > DENSE_WEDGES * samples
