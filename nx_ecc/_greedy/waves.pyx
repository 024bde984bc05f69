"""Cuts a vertex order into waves: runs of vertices that fall into groups which a sweep can visit at once.

A clique admits only its founder and the founder's later neighbours. So no clique concerns two vertices
unless one such row holds both, and that is known before any clique is. Vertices of a wave that share a
row are in one group, and are visited in turn.
"""

cimport cython

import numpy as np

from .._core.bits cimport bit, pop_lowest
from .._core.meter cimport Meter, tick
from .._core.rows cimport length
from .._core.union_find cimport root_of

cdef enum:
    MAX_EDGES = 16384
    LEAST_EDGES = 100  # outside the heaviest group, to repay the handover


@cython.final
cdef class Waves:
    def __init__(self, Rows graph, node_t first, node_t end, Meter meter):
        """For the vertices from `first` up to `end`."""
        cdef node_t u, v, before
        cdef offset_t e
        self.graph, self.first, self.end = graph, first, first
        self.near, self.far = np.zeros(end, np.uint64), np.full(end, -1, np.int32)
        with nogil:
            for u in range(end):
                before = u
                for e in range(graph.start[u], graph.start[u + 1]):
                    v = graph.items[e]
                    if v - before < MAX_VERTICES and v < end:
                        self.near[v] |= bit(v - before - 1) * (v - before <= 64)
                        self.far[v] = max(self.far[v], before | -<node_t>(v - before <= 64))
                    before = v
                tick(meter, 1 + length(graph, u))

    cdef void advance(self, node_t limit) noexcept nogil:
        """On to the next wave. It ends before a vertex that would spoil the balance of its groups."""
        cdef node_t first = self.end, i = 0, count, root, j
        cdef offset_t total = 0, heaviest = 0, own, merged
        cdef node_t roots[64]
        cdef word_t near
        cdef node_t most = min(limit - first, <node_t>MAX_VERTICES)
        while i < most and total < MAX_EDGES and self.far[first + i] < first:
            near = self.near[first + i] & (bit(i) - 1 if i < 64 else ~(<word_t>0))
            own = merged = 1 + length(self.graph, first + i)
            count, root = 0, i
            while near:
                roots[count], j = root_of[node_t](self.parent, i - 1 - pop_lowest(&near, 0)), 0
                while roots[j] != roots[count]:
                    j += 1
                if j == count:
                    merged, root, count = merged + self.weight[roots[j]], min(root, roots[j]), count + 1
            if 2 * merged > total + own and 2 * heaviest <= total and total - heaviest >= LEAST_EDGES:
                break
            for j in range(count):
                self.parent[roots[j]] = root
            self.parent[i], self.weight[root] = root, merged
            total, heaviest, i = total + own, max(heaviest, merged), i + 1
        self.first, self.end, self.group_count = first, first + i, 0
        if total - heaviest >= LEAST_EDGES:
            self.list_groups()

    cdef void list_groups(self) noexcept nogil:
        cdef node_t last[MAX_VERTICES]  # by group
        cdef node_t i, root, heaviest = 0
        for i in range(self.end - self.first):
            root, self.next[i] = root_of[node_t](self.parent, i), -1
            if root == i:
                self.groups[self.group_count] = i
                if self.weight[i] > self.weight[self.groups[heaviest]]:
                    heaviest = self.group_count
                self.group_count += 1
            else:
                self.next[last[root]] = i
            last[root] = i
        self.groups[0], self.groups[heaviest] = self.groups[heaviest], self.groups[0]
