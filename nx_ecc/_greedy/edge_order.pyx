"""The greedy framework under any edge order: the paper's Algorithms 1 and 3."""

cimport cython
from libcpp.algorithm cimport binary_search, sort
from libcpp.vector cimport vector

import numpy as np

from .._cliques.common_neighbours cimport CommonNeighbours
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, edge_number, length
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t
from .selection cimport Rule, Selection, preference


cdef class Framework:
    """The loop that both algorithms share. They differ in how they find S_x ∩ S_y."""

    cdef CommonNeighbours common
    cdef Meter meter
    cdef flag_t[::1] uncovered
    cdef vector[vector[node_t]] members
    cdef vector[node_t] shared  # S_x ∩ S_y, after `intersect`

    def __init__(self, Rows graph, Rows lower, required, Meter meter):
        self.common, self.meter = CommonNeighbours(graph, lower, meter), meter
        self.uncovered = np.array(required)

    cdef int intersect(self, node_t* edge) except -1 nogil:
        return 0

    cdef int founded(self, node_t clique, node_t* edge) except -1 nogil:
        return 0

    cdef int joined(self, node_t clique, node_t v) except -1 nogil:
        return 0

    cdef int add(self, node_t clique, node_t v) except -1 nogil:
        cdef node_t u
        for u in self.members[clique]:
            if u == v:
                return 0
        for u in self.members[clique]:
            self.uncovered[edge_number(self.common.graph, u, v)] = 0
        self.members[clique].push_back(v)
        tick(self.meter, 8 * self.members[clique].size())
        return self.joined(clique, v)

    def cover(self, const node_t[:, ::1] edges, int rule, word_t seed):
        """A locally minimal cover of the required edges among `edges`, taken in that order."""
        cdef Selection selection = Selection(<Rule>rule, seed, 0)
        cdef RowsBuilder built = RowsBuilder()
        cdef node_t[2] edge
        cdef node_t clique, best
        cdef word_t value, best_value
        cdef offset_t i, number
        with nogil:
            for i in range(edges.shape[0]):
                self.meter.done = i
                tick(self.meter, 8)
                edge[0], edge[1] = edges[i, 0], edges[i, 1]
                number = edge_number(self.common.graph, edge[0], edge[1])
                if not self.uncovered[number]:
                    continue
                self.shared.clear()
                self.intersect(edge)
                best, best_value = -1, ~(<word_t>0)
                for clique in self.shared:
                    value = preference(&selection, clique, <node_t>self.members[clique].size())
                    if value < best_value:
                        best, best_value = clique, value
                selection.step += 1
                if best >= 0:
                    self.add(best, edge[0])
                    self.add(best, edge[1])
                else:
                    self.uncovered[number] = 0
                    self.members.resize(self.members.size() + 1)
                    self.members.back().assign(&edge[0], &edge[0] + 2)
                    self.founded(<node_t>self.members.size() - 1, edge)
            for i in range(<offset_t>self.members.size()):
                sort(self.members[i].begin(), self.members[i].end())
                built.append(self.members[i].data(), self.members[i].size())
                tick(self.meter, 8 * self.members[i].size())
        return built.finish()


@cython.final
cdef class Basic(Framework):
    """Algorithm 1: S_x ∩ S_y is worked out afresh for each edge.

    Its cliques lie within N[x] ∩ N[y], so only those filed under one of these vertices are tried.
    """

    cdef vector[vector[node_t]] filed  # each clique once, under the founder of lower degree
    cdef vector[flag_t] is_common      # zero between uses

    def __init__(self, Rows graph, Rows lower, required, Meter meter):
        super().__init__(graph, lower, required, meter)
        self.filed.resize(graph.count)
        self.is_common.resize(graph.count)

    cdef int intersect(self, node_t* edge) except -1 nogil:
        cdef node_t z, clique, v
        cdef offset_t work = 0
        self.common.find(edge, 2)
        for z in self.common.found:
            self.is_common[z] = 1
        for z in self.common.found:
            work += self.filed[z].size()
            for clique in self.filed[z]:
                for v in self.members[clique]:
                    if not self.is_common[v]:
                        break
                else:
                    self.shared.push_back(clique)
        for z in self.common.found:
            self.is_common[z] = 0
        return tick(self.meter, 8 * work)

    cdef int founded(self, node_t clique, node_t* edge) except -1 nogil:
        self.filed[edge[self.degree(edge[1]) < self.degree(edge[0])]].push_back(clique)
        return 0

    cdef inline node_t degree(self, node_t v) noexcept nogil:
        return length(self.common.graph, v) + length(self.common.lower, v)


@cython.final
cdef class Incremental(Framework):
    """Algorithm 3: the candidate clique sets are kept up to date."""

    cdef vector[vector[node_t]] admits  # for each clique, the z with it in S_z, sorted
    cdef vector[vector[node_t]] sets    # S_z, with stale entries that `intersect` clears out
    cdef offset_t total                 # the sum of all |S_z|
    cdef readonly offset_t largest_total, intersection_total

    def __init__(self, Rows graph, Rows lower, required, Meter meter):
        super().__init__(graph, lower, required, meter)
        self.sets.resize(graph.count)

    cdef inline bint is_candidate(self, node_t clique, node_t v) noexcept nogil:
        return binary_search(self.admits[clique].begin(), self.admits[clique].end(), v)

    cdef int intersect(self, node_t* edge) except -1 nogil:
        cdef bint second = self.sets[edge[1]].size() < self.sets[edge[0]].size()
        cdef vector[node_t]* smaller = &self.sets[edge[second]]
        cdef size_t i, kept = 0, size = smaller.size()
        cdef node_t clique
        for i in range(size):
            clique = smaller[0][i]
            if self.is_candidate(clique, edge[second]):
                smaller[0][kept] = clique
                kept += 1
                if self.is_candidate(clique, edge[1 - second]):
                    self.shared.push_back(clique)
        smaller.resize(kept)
        self.intersection_total += self.shared.size()
        return tick(self.meter, 16 * size)

    cdef int founded(self, node_t clique, node_t* edge) except -1 nogil:
        cdef node_t z
        self.common.find(edge, 2)
        self.admits.push_back(self.common.found)
        for z in self.common.found:
            self.sets[z].push_back(clique)
        self.total += self.common.found.size()
        self.largest_total = max(self.largest_total, self.total)
        return 0

    cdef int joined(self, node_t clique, node_t v) except -1 nogil:
        self.total -= self.admits[clique].size()
        self.common.narrow(self.admits[clique], v, True)
        self.total += self.admits[clique].size()
        return 0
