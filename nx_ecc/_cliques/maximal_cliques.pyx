"""All maximal cliques, after Eppstein, Löffler and Strash: each is found at its lowest vertex."""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport pop_lowest, put
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, edge_number, length, row, sort_unique
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t
from .bron_kerbosch cimport BronKerbosch
from .neighbourhood cimport LocalEdge, Neighbourhood


cdef class Lister:
    """The graph should be in degeneracy order. `lower` is its transpose."""

    cdef Rows graph, lower
    cdef Meter meter
    cdef Neighbourhood local
    cdef BronKerbosch pivoting
    cdef node_t x                  # the lowest vertex of the cliques being listed
    cdef bint is_open
    cdef const flag_t* flags       # by edge, or NULL
    cdef vector[flag_t] skipped    # by vertex: no clique was sought there
    cdef vector[word_t] outsiders
    cdef vector[node_t] scratch

    def __init__(self, Rows graph, Rows lower, Meter meter):
        self.graph, self.lower, self.meter, self.x = graph, lower, meter, -1
        self.local, self.pivoting = Neighbourhood(graph, meter), BronKerbosch()
        self.skipped.resize(graph.count)

    cdef bint advance(self) except -1 nogil:
        while not (self.is_open and self.pivoting.advance(self.meter)):
            if self.x + 1 == self.graph.count:
                return False
            self.x += 1
            self.is_open = self.open_vertex()
        return True

    cdef bint open_vertex(self) except -1 nogil:
        """Begin the search at x, unless an earlier vertex could join every clique there."""
        cdef const node_t* earlier = row(self.lower, self.x)
        cdef node_t i, size = length(self.graph, self.x), slot, found
        cdef offset_t e, at = 0
        self.local.load(row(self.graph, self.x), size)
        for i in range(length(self.lower, self.x)):
            if self.skipped[earlier[i]]:
                continue
            self.outsiders.resize(at)
            self.outsiders.resize(at + self.local.words)
            found = 0
            for e in range(self.graph.start[earlier[i]], self.graph.start[earlier[i] + 1]):
                slot = self.local.slot[self.graph.items[e]]
                if slot:
                    put(&self.outsiders[at], slot - 1)
                    found += 1
            tick(self.meter, 8 + 2 * length(self.graph, earlier[i]))
            if found == size:
                return False
            if found:
                at += self.local.words
        self.local.fill(self.flags)
        self.pivoting.begin(self.local, self.flags != NULL)
        for e in range(at // max(self.local.words, 1)):
            self.pivoting.exclude(&self.outsiders[e * self.local.words])
        return True

    def next_cliques(self, offset_t members):
        """The next cliques, about `members` vertices in all; none at the end."""
        cdef RowsBuilder built = RowsBuilder()
        cdef size_t i, size
        cdef node_t* out
        with nogil:
            while built.total < members and self.advance():
                size = self.pivoting.clique.size()
                out = built.reserve(size + 1)
                out[size] = self.x
                for i in range(size):
                    out[i] = self.pivoting.vertices[self.pivoting.clique[i]]
                built.commit(sort_unique(out, size + 1, self.scratch))
        return built.finish()


@cython.final
cdef class ColumnLister(Lister):
    """Lists cliques as sets of chosen edges, such that every clique's set lies within one of them.

    `row_of` numbers the chosen edges in rising order, and is -1 for the rest.
    """

    cdef const node_t[::1] row_of
    cdef const flag_t[::1] chosen
    cdef vector[node_t] local_rows  # by pair of places, where chosen
    cdef vector[word_t] members

    def __init__(self, Rows graph, Rows lower, row_of, Meter meter):
        super().__init__(graph, lower, meter)
        self.row_of, self.chosen = row_of, (row_of >= 0).view(np.uint8)
        self.flags = &self.chosen[0] if graph.total else NULL

    cdef bint open_vertex(self) except -1 nogil:
        cdef offset_t first = self.graph.start[self.x], i, size = length(self.graph, self.x)
        cdef LocalEdge edge
        for i in range(size):
            if self.chosen[first + i]:
                break
        else:
            self.skipped[self.x] = 1
            return False
        if not Lister.open_vertex(self):
            return False
        for i in range(size):
            if self.chosen[first + i]:
                put(self.pivoting.anchored.data(), i)
        self.local.list_edges()
        if <offset_t>self.local_rows.size() < size * size:
            self.local_rows.resize(size * size)
        for i in range(self.local.edge_count):
            edge = self.local.edges[i]
            self.local_rows[edge.low * size + edge.high] = self.row_of[edge.number]
        return True

    def columns(self, offset_t max_entries, offset_t max_work):
        """All of them, or None if that takes more entries or work than this."""
        cdef RowsBuilder built = RowsBuilder()
        cdef offset_t end = self.meter.work + max_work
        with nogil:
            while self.advance():
                self.write(built)
                if built.total > max_entries or self.meter.work > end:
                    with gil:
                        return None
        return built.finish()

    cdef int write(self, RowsBuilder built) except -1 nogil:
        cdef offset_t w, u, words = self.pivoting.words, size = self.pivoting.clique.size(), count = 0
        cdef node_t* out = built.reserve(size * (size + 1) // 2)
        cdef word_t word, pairs
        cdef node_t a
        self.members.assign(words, 0)
        for a in self.pivoting.clique:
            put(self.members.data(), a)
        for w in range(words):
            word = self.members[w] & self.pivoting.anchored[w]
            while word:
                out[count] = self.row_of[self.graph.start[self.x] + pop_lowest(&word, w)]
                count += 1
        for w in range(words):
            while self.members[w]:
                a = pop_lowest(&self.members[w], w)
                for u in range(w, words):
                    pairs = self.members[u] & self.pivoting.flagged[a * words + u]
                    while pairs:
                        out[count] = self.local_rows[a * <offset_t>self.local.size + pop_lowest(&pairs, u)]
                        count += 1
        if count:
            built.commit(count)
        return tick(self.meter, 4 * size * words + 3 * count)


def as_columns(Rows graph, const node_t[::1] row_of, Rows cliques, Meter meter):
    """Given cliques in the form that `ColumnLister` makes."""
    cdef RowsBuilder built = RowsBuilder()
    cdef offset_t size, count, i, j
    cdef const node_t* clique
    cdef node_t* out
    cdef node_t c
    with nogil:
        for c in range(cliques.count):
            clique, size, count = row(cliques, c), length(cliques, c), 0
            out = built.reserve(size * size // 2)
            for i in range(size):
                for j in range(i + 1, size):
                    out[count] = row_of[edge_number(graph, clique[i], clique[j])]
                    count += out[count] >= 0
                tick(meter, 8 * size)
            built.commit(count)
    return built.finish()
