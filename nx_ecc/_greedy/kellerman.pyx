"""Kellerman's heuristic, a greedy method that the paper compares itself with. It does not prune here."""

cimport cython
from libcpp.algorithm cimport sort
from libcpp.queue cimport priority_queue
from libcpp.vector cimport vector

from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, edge_number, length, row
from .._core.typedefs cimport MAX_NODES, flag_t, node_t, offset_t


@cython.final
cdef class Kellerman:
    """Vertex i joins the cliques that lie among its earlier neighbours W, oldest first. It then
    founds cliques on the largest overlaps of old ones with what is left of W.

    As Gramm et al. do, it keeps the size of each overlap up to date, for O(nm) time in all.
    """

    cdef Rows graph, lower
    cdef const flag_t[::1] required
    cdef Meter meter
    cdef vector[vector[node_t]] members, holders
    cdef vector[node_t] overlap  # by clique; zero between vertices
    cdef vector[node_t] met      # the cliques with an overlap
    cdef vector[flag_t] waiting  # by vertex: its edge to i is uncovered
    cdef node_t waiting_count

    def __init__(self, Rows graph, Rows lower, required, Meter meter):
        self.graph, self.lower, self.required, self.meter = graph, lower, required, meter
        self.holders.resize(graph.count)
        self.waiting.resize(graph.count)

    def cover(self):
        cdef RowsBuilder built = RowsBuilder()
        cdef size_t clique
        cdef node_t i
        with nogil:
            for i in range(self.graph.count):
                self.join_cliques(i)
                self.found_cliques(i)
                if self.holders[i].empty():
                    self.add(self.new_clique(), i)
                self.meter.done = self.lower.start[i + 1]
            for clique in range(self.members.size()):
                built.append(self.members[clique].data(), self.members[clique].size())
        return built.finish()

    cdef node_t new_clique(self) except -1 nogil:
        self.members.resize(self.members.size() + 1)
        self.overlap.push_back(0)
        return <node_t>self.members.size() - 1

    cdef int add(self, node_t clique, node_t v) except -1 nogil:
        self.members[clique].push_back(v)
        self.holders[v].push_back(clique)
        return 0

    cdef int count(self, node_t w, int step) except -1 nogil:
        cdef node_t clique
        for clique in self.holders[w]:
            if not self.overlap[clique]:
                self.met.push_back(clique)
            self.overlap[clique] += step
        return tick(self.meter, 4 + 2 * self.holders[w].size())

    cdef int join_cliques(self, node_t i) except -1 nogil:
        cdef vector[node_t] inside
        cdef node_t j, w, clique
        for j in range(length(self.lower, i)):
            w = row(self.lower, i)[j]
            self.waiting[w] = self.required[edge_number(self.graph, w, i)]
            self.waiting_count += self.waiting[w]
            self.count(w, 1)
        for clique in self.met:
            if self.overlap[clique] == <node_t>self.members[clique].size():
                inside.push_back(clique)
            self.overlap[clique] = 0
        self.met.clear()
        sort(inside.begin(), inside.end())
        for clique in inside:
            if self.waiting_count:
                for w in self.members[clique]:
                    self.waiting_count -= self.waiting[w]
                    self.waiting[w] = 0
                self.add(clique, i)
        return tick(self.meter, 8)

    cdef int found_cliques(self, node_t i) except -1 nogil:
        cdef priority_queue[offset_t] largest  # overlap << 32 | the reverse of its number; may be stale
        cdef node_t j, w, clique, fresh
        cdef offset_t top
        for j in range(length(self.lower, i)):
            if self.waiting[row(self.lower, i)[j]]:
                self.count(row(self.lower, i)[j], 1)
        for clique in self.met:
            largest.push(<offset_t>self.overlap[clique] << 32 | (MAX_NODES - clique))
        while self.waiting_count:
            top = largest.top()
            largest.pop()
            clique = MAX_NODES - <node_t>top
            if self.overlap[clique] < top >> 32:
                largest.push(<offset_t>self.overlap[clique] << 32 | (MAX_NODES - clique))
                continue
            fresh = self.new_clique()
            for w in self.members[clique]:
                if self.waiting[w]:
                    self.waiting[w], self.waiting_count = 0, self.waiting_count - 1
                    self.count(w, -1)
                    self.add(fresh, w)
            self.add(fresh, i)
        self.met.clear()
        return 0
