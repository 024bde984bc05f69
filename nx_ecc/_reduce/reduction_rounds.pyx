"""Takes forced cliques, round after round, until there are none."""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport prefetch
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, length, row, sort_unique
from .._core.typedefs cimport flag_t, node_t, offset_t
from .forced_cliques cimport CoveredEdge, ForcedFinder, Proposal

cdef enum:
    UNCACHED_EDGES = 375_000  # a graph of more has its rows prefetched
    BATCH_WORK = 3_000_000    # as `batch_end` estimates it
    TOUCHED = 1
    QUEUED = 2


@cython.final
cdef class Reducer:
    """In a large graph, a batch of vertices is examined against one state, by any number of threads.

    A proposal stays forced as more is covered. If its edge is covered by the time it is committed,
    that was by a forced clique, which then covered all of its other edges too.
    """

    cdef Rows graph, lower
    cdef Meter meter
    cdef object run
    cdef list finders
    cdef bint gramm
    cdef size_t min_batch_queue
    cdef flag_t[::1] uncovered    # by edge
    cdef node_t[::1] open_degree  # by vertex: its uncovered edges
    cdef flag_t[::1] marks        # by vertex
    cdef vector[node_t] queue     # to examine in this round
    cdef vector[node_t] touched   # whose neighbours to examine in the next
    cdef RowsBuilder taken
    cdef offset_t work, credit
    cdef offset_t max_credit, credit_per_edge, max_work, work_per_edge  # see `Budget`

    def __init__(self, Rows graph, Rows lower, required, open_degree, bint gramm, node_t max_degree,
                 size_t min_batch_queue, run):
        """See `ForcedFinder`. `open_degree` counts each vertex's required edges, and is kept up to date.

        Vertices are examined in batches while at least `min_batch_queue` are waiting, and never if that is 0.
        """
        self.graph, self.lower, self.gramm, self.run, self.meter = graph, lower, gramm, run, run.meter()
        self.uncovered, self.open_degree = np.array(required), open_degree
        self.marks, self.taken = np.zeros(graph.count, np.uint8), RowsBuilder()
        self.min_batch_queue = min_batch_queue
        self.finders = [
            ForcedFinder(graph, lower, self.uncovered, open_degree, gramm, max_degree, self.meter)
            for _ in range(min(run.threads_for(graph.total), 8) if min_batch_queue else 1)
        ]

    def reduce(self, budget):
        """Apply the rule until it fits nowhere, or the `Budget` is spent.

        Gives the cliques, and a flag for each edge that is still uncovered.
        """
        cdef ForcedFinder own = self.finders[0]
        cdef offset_t first, end, before
        cdef node_t x
        self.max_credit, self.credit_per_edge, self.max_work, self.work_per_edge = budget
        with nogil:
            for x in range(self.graph.count):
                self.queue.push_back(x)
            while not self.queue.empty() and self.work < self.max_work:
                first, self.credit = 0, self.max_credit
                while first < <offset_t>self.queue.size() and self.credit >= 0 and self.work < self.max_work:
                    end, before = self.batch_end(first), self.meter.work
                    if end - first > 1:
                        with gil:
                            self.run_batch(first, end)
                    else:
                        self.examine(own, first, end)
                        self.account(self.commit(own), self.meter.work - before)
                    self.meter.done, first = self.graph.start[self.queue[end - 1] + 1], end
                self.requeue()
        return self.taken.finish(), self.uncovered.base

    cdef offset_t batch_end(self, offset_t first) noexcept nogil:
        cdef offset_t end = first, work = 0, degree
        if not self.min_batch_queue or self.queue.size() - first < self.min_batch_queue:
            return first + 1
        while end < <offset_t>self.queue.size() and work < BATCH_WORK:
            degree = length(self.graph, self.queue[end]) + length(self.lower, self.queue[end])
            work += 200 + min(degree, <offset_t>self.open_degree[self.queue[end]]) * (16 + degree // 4)
            end += 1
        return end

    cdef int run_batch(self, offset_t first, offset_t end) except -1:
        cdef offset_t covered = 0
        cdef ForcedFinder finder
        work = sum(self.run.map(self.examine_share, range(len(self.finders)), first, end))
        for finder in self.finders:
            finder.meter = finder.local.meter = self.meter
            with nogil:
                covered += self.commit(finder)
        self.account(covered, work)
        return 0

    def examine_share(self, offset_t index, Meter meter, offset_t first, offset_t end):
        cdef ForcedFinder finder = self.finders[index]
        cdef offset_t shares = len(self.finders), before = meter.work, size = end - first
        finder.meter = finder.local.meter = meter
        with nogil:
            self.examine(finder, first + size * index // shares, first + size * (index + 1) // shares)
        return meter.work - before

    cdef int examine(self, ForcedFinder finder, offset_t first, offset_t end) except -1 nogil:
        cdef offset_t i
        for i in range(first, end):
            if self.graph.total > UNCACHED_EDGES and i + 3 < <offset_t>self.queue.size():
                finder.look_ahead(self.queue[i + 3], self.queue[i + 1])
            finder.examine(self.queue[i])
        return 0

    cdef inline void account(self, offset_t covered, offset_t work) noexcept nogil:
        self.work += work
        self.max_work += self.work_per_edge * covered
        self.credit = min(self.credit + self.credit_per_edge * covered - work, self.max_credit)

    cdef offset_t commit(self, ForcedFinder finder) except -1 nogil:
        """Take the proposals that are still needed. Gives the number of edges that they cover."""
        cdef size_t members_start = 0, covered_start = 0, i, last = finder.covered.size() - 1
        cdef offset_t covered = 0
        cdef Proposal proposal
        cdef CoveredEdge edge
        cdef flag_t is_new
        for proposal in finder.proposals:
            if self.uncovered[proposal.edge]:
                for i in range(covered_start, proposal.covered_end):
                    edge = finder.covered[min(i + 16, last)]
                    prefetch(&self.uncovered[edge.number])
                    prefetch(&self.open_degree[edge.v])
                    edge = finder.covered[i]
                    is_new, self.uncovered[edge.number] = self.uncovered[edge.number], 0
                    self.open_degree[edge.u] -= is_new
                    self.open_degree[edge.v] -= is_new
                    covered += is_new
                self.take(&finder.members[members_start], proposal.members_end - members_start)
            members_start, covered_start = proposal.members_end, proposal.covered_end
        finder.proposals.clear()
        finder.members.clear()
        finder.covered.clear()
        return covered

    cdef inline int take(self, const node_t* members, offset_t size) except -1 nogil:
        # An edge that this frees lies in one clique with a covered edge, so next to either end of it.
        # So the member of highest degree can be spared.
        cdef offset_t i
        for i in range(size if self.gramm else size - 1):
            if not self.marks[members[i]] & TOUCHED and not (self.gramm and self.open_degree[members[i]]):
                self.marks[members[i]] |= TOUCHED
                self.touched.push_back(members[i])
        return self.taken.append(members, size)

    cdef int requeue(self) except -1 nogil:
        cdef vector[node_t] scratch
        cdef node_t v, i
        self.queue.clear()
        if 16 * self.touched.size() > <size_t>self.graph.count:  # cheaper than finding their neighbours
            for v in range(self.graph.count):
                self.marks[v] = 0
                if self.open_degree[v]:
                    self.queue.push_back(v)
            self.touched.clear()
            return tick(self.meter, self.graph.count)
        for v in self.touched:
            self.marks[v] &= QUEUED
            self.enqueue(v)
            for i in range(length(self.lower, v)):
                self.enqueue(row(self.lower, v)[i])
            for i in range(length(self.graph, v)):
                self.enqueue(row(self.graph, v)[i])
            self.work += 1 + length(self.lower, v) + length(self.graph, v)
            tick(self.meter, 1 + length(self.lower, v) + length(self.graph, v))
        self.touched.clear()
        for v in self.queue:
            self.marks[v] = 0
        sort_unique(self.queue.data(), self.queue.size(), scratch)
        return 0

    cdef inline int enqueue(self, node_t v) except -1 nogil:
        if self.open_degree[v] and not self.marks[v] & QUEUED:
            self.marks[v] |= QUEUED
            self.queue.push_back(v)
        return 0
