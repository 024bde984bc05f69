"""Drops, clique by clique, each member whose edges there all lie in other cliques.

When a clique's turn comes, it needs only the edges that no later clique has, and no earlier one has kept.
"""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .._graph.bit_matrix import fits
from .._graph.csr import transpose
from .ownership import edge_owners

from .._core.bits cimport has, put, words_for
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, gallop, length, row
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t

cdef struct Edge:
    node_t lower
    node_t place  # of its upper end, in the row


@cython.final
@cython.internal
cdef class Trimmer:
    cdef Rows graph
    cdef Meter meter
    cdef vector[Edge] owned      # grouped by their last clique
    cdef vector[offset_t] ends   # of each clique's, in `owned`
    cdef vector[word_t] covered  # a bit for each pair of vertices if `stride` is set, and else for each edge
    cdef offset_t stride

    cdef int group(self, const node_t[::1] owner, node_t count) except -1 nogil:
        cdef offset_t e
        cdef node_t u, c
        self.ends.resize(<offset_t>count + 2)
        for u in range(self.graph.count):
            for e in range(self.graph.start[u], self.graph.start[u + 1]):
                self.ends[owner[e] + 2] += owner[e] >= 0
            tick(self.meter, 1 + 2 * length(self.graph, u))
        for c in range(count):
            self.ends[c + 2] += self.ends[c + 1]
        self.owned.resize(self.ends.back())
        for u in range(self.graph.count):
            for e in range(self.graph.start[u], self.graph.start[u + 1]):
                if owner[e] >= 0:
                    self.owned[self.ends[owner[e] + 1]] = Edge(u, <node_t>(e - self.graph.start[u]))
                    self.ends[owner[e] + 1] += 1
            tick(self.meter, 1 + 4 * length(self.graph, u))
        return 0

    cdef int flag_needed(self, node_t c, flag_t* needed) except -1 nogil:
        cdef offset_t i, e
        cdef node_t u, v
        cdef flag_t is_open
        for i in range(self.ends[c], self.ends[c + 1]):
            u = self.owned[i].lower
            e = self.graph.start[u] + self.owned[i].place
            v = self.graph.items[e]
            is_open = not has(self.covered.data(), u * self.stride + v if self.stride else e)
            needed[u], needed[v] = needed[u] | is_open, needed[v] | is_open
            tick(self.meter, 4)
        return 0

    cdef int cover(self, const node_t* clique, node_t size) except -1 nogil:
        cdef word_t* covered = self.covered.data()
        cdef const node_t* at
        cdef node_t i, j
        for i in range(size - 1):
            at = row(self.graph, clique[i])
            for j in range(i + 1, size):
                if self.stride:
                    put(covered, clique[i] * self.stride + clique[j])
                else:
                    at = gallop(at, row(self.graph, clique[i] + 1), clique[j])
                    put(covered, at - self.graph.items)
            tick(self.meter, 4 * (size - i))
        return 0


def trim(Rows graph, required, Rows cover, bint every_vertex, run):
    """Emptied cliques go. With `every_vertex`, a vertex that all cliques would drop stays in its last."""
    cdef Rows holders = transpose(cover, graph.count, run)
    cdef const node_t[::1] owner = edge_owners(
        graph, required, cover, holders, np.arange(cover.count, dtype=np.int32), True, run
    )
    cdef flag_t[::1] needed = np.zeros(graph.count + 1, np.uint8), is_held = np.zeros(graph.count, np.uint8)
    cdef RowsBuilder built = RowsBuilder()
    cdef Trimmer trimmer = Trimmer()
    cdef node_t c, i, v, kept
    cdef node_t* out
    trimmer.graph, trimmer.meter, trimmer.stride = graph, run.meter(), graph.count * fits(graph)
    with nogil:
        trimmer.covered.resize(words_for(graph.count * trimmer.stride if trimmer.stride else graph.total))
        trimmer.group(owner, cover.count)
        for c in range(cover.count):
            trimmer.flag_needed(c, &needed[0])
            out, kept = built.reserve(length(cover, c)), 0
            for i in range(length(cover, c)):
                v = out[kept] = row(cover, c)[i]
                if needed[v] or (
                    every_vertex and not is_held[v] and row(holders, v)[length(holders, v) - 1] == c
                ):
                    needed[v], is_held[v], kept = 0, 1, kept + 1
            trimmer.cover(out, kept)
            if kept:
                built.commit(kept)
            tick(trimmer.meter, 4 + length(cover, c))
    return built.finish()
