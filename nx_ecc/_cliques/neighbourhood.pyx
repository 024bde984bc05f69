"""The subgraph on a small set of vertices, as a list of edges or a matrix of bits."""

cimport cython

import numpy as np

from .._core.bits cimport prefetch, put, words_for
from .._core.meter cimport tick
from .._core.rows cimport gallop, length, row


@cython.final
cdef class Neighbourhood:
    def __init__(self, Rows graph, Meter meter):
        self.graph, self.meter = graph, meter
        self.slot = np.zeros(graph.count, np.int32)

    cdef int load(self, const node_t* vertices, node_t size) except -1 nogil:
        """Make these sorted vertices the set."""
        cdef node_t i, v
        for i in range(self.size):
            v = self.vertices[i]
            self.slot[v] = self.sieve[v & (SIEVE - 1)] = 0
        self.size = 0
        if <node_t>self.vertices.size() < size:
            self.vertices.resize(size)
        for i in range(size):
            v = self.vertices[i] = vertices[i]
            self.slot[v] = i + 1
            self.sieve[v & (SIEVE - 1)] = 1
        self.size, self.words = size, words_for(size)
        return 0

    cdef int list_edges(self) except -1 nogil:
        """Find the edges within the set, in order of their numbers."""
        return self.scan(0, self.size)

    cdef int fill(self, const flag_t* flags) except -1 nogil:
        """Build the matrix, and that of the flagged edges unless `flags` is NULL."""
        return self.fill_from(self.size, flags)

    cdef int fill_from(self, node_t end, const flag_t* flags) except -1 nogil:
        """As `fill`, with only the edges that have an end at a place below `end`."""
        cdef offset_t words = self.words, i
        cdef word_t* adjacent
        cdef word_t* flagged
        cdef LocalEdge edge
        cdef word_t flag
        cdef node_t first
        self.adjacent.assign(self.size * words, 0)
        if flags != NULL:
            self.flagged.assign(self.size * words, 0)
        adjacent, flagged = self.adjacent.data(), self.flagged.data()
        for first in range(0, end, 64):  # in slices, so that the list stays in cache
            self.scan(first, min(first + 64, end))
            for i in range(self.edge_count):
                edge = self.edges[i]
                put(adjacent + edge.low * words, edge.high)
                put(adjacent + edge.high * words, edge.low)
                if flags != NULL:
                    flag = flags[edge.number]
                    flagged[edge.low * words + (edge.high >> 6)] |= flag << (edge.high & 63)
                    flagged[edge.high * words + (edge.low >> 6)] |= flag << (edge.low & 63)
        return tick(self.meter, self.size * words)

    cdef int scan(self, node_t first, node_t end) except -1 nogil:
        """List the edges whose lower end has a place in [first, end)."""
        cdef const node_t* items = self.graph.items
        cdef const flag_t* sieve = self.sieve
        cdef const node_t* at
        cdef LocalEdge* edges
        cdef offset_t e, stop, found = 0, kept = 0
        cdef node_t i, j, size, above
        end = min(end, self.size - 1)
        for i in range(first, end):
            prefetch(row(self.graph, self.vertices[i]))
        for i in range(first, end):
            e, size = self.graph.start[self.vertices[i]], length(self.graph, self.vertices[i])
            stop, above = e + size, self.size - 1 - i
            if <offset_t>self.edges.size() <= found + size:
                self.edges.resize(2 * (found + size) + 1)
            edges = self.edges.data()
            if size > 64 + 24 * <offset_t>above:  # a hub: search for the few, rather than read the many
                at = items + e
                for j in range(i + 1, self.size):
                    at = gallop(at, items + stop, self.vertices[j])
                    edges[found].number, edges[found].low = at - items, i
                    if at != items + stop and at[0] == self.vertices[j]:
                        found += 1
                size = 24 * above
            else:
                while e < stop:
                    edges[found].number, edges[found].low = e, i
                    found += sieve[items[e] & (SIEVE - 1)]
                    e += 1
            tick(self.meter, 8 + size)
        edges = self.edges.data()
        for e in range(found):
            j = self.slot[items[edges[e].number]]
            edges[e].high = j - 1
            kept += j != 0
        if kept < found:  # the sieve let some others through
            kept = 0
            for e in range(found):
                if edges[e].high >= 0:
                    edges[kept] = edges[e]
                    kept += 1
        self.edge_count = kept
        return tick(self.meter, 4 * found)

    def places(self, vertices):
        """The place of each of these vertices in the set."""
        return self.slot.base[vertices] - 1

    def subgraph(self, const node_t[::1] vertices):
        """The graph induced on these sorted vertices, and the number that each of its edges has here."""
        cdef offset_t[::1] start = np.zeros(vertices.shape[0] + 1, np.int64)
        cdef vector[offset_t] found
        cdef offset_t[::1] numbers
        cdef node_t[::1] items
        cdef offset_t i
        cdef node_t first
        with nogil:
            self.load(&vertices[0] if vertices.shape[0] else NULL, <node_t>vertices.shape[0])
            for first in range(0, self.size, 16):
                self.scan(first, min(first + 16, self.size))
                for i in range(self.edge_count):
                    found.push_back(self.edges[i].number)
                    start[self.edges[i].low + 1] += 1
        numbers, items = np.empty(found.size(), np.int64), np.empty(found.size(), np.int32)
        with nogil:
            for i in range(numbers.shape[0]):
                numbers[i], items[i] = found[i], self.slot[self.graph.items[found[i]]] - 1
                tick(self.meter, 1)
        return Rows(np.cumsum(start), items.base), numbers.base
