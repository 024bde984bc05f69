"""The paper's search over candidate clique sets, with undo and an explicit stack.

The graph must be in degeneracy order: edges are taken from its end. Space is O(m + kΔ).
"""

cimport cython
from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

import numpy as np

from .._cliques.common_neighbours cimport CommonNeighbours
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, edge_number, lower_end
from .._core.typedefs cimport MAX_NODES, node_t, offset_t

cdef struct Entry:  # says that a clique is in a vertex's set S_z, or was when it was founded
    node_t clique
    node_t vertex
    bint alive
    bint member

cdef struct Frame:
    offset_t edge
    node_t x
    node_t y
    size_t next        # the position in S_y to try next; one past its end after the new clique
    node_t clique      # of the branch being explored, or -1
    offset_t admitted  # that clique's `admitted_end` before the branch
    int added          # how many members the branch added


@cython.final
cdef class CandidateSearch:
    """Looks for a cover of at most `max_cliques` cliques and fewer than `cutoff` assignments.

    `floors` gives, for each vertex, a number of cliques that it needs in any cover.

    The search never moves past such a cover: `run` gives it again until `lower_cutoff` excludes it. So
    `exhausted` proves that there is none, however often the search was stopped, resumed or successful.
    """

    cdef readonly offset_t nodes
    cdef readonly bint exhausted
    cdef readonly offset_t cutoff
    cdef Rows graph
    cdef Meter meter
    cdef CommonNeighbours common
    cdef node_t max_cliques
    cdef node_t[::1] uses                 # by edge; an edge that is not required starts at 1
    cdef node_t[::1] owed                 # by vertex: its floor, less the cliques that hold it
    cdef offset_t assignments, total_owed
    cdef vector[Entry] entries            # each clique's, after those of the clique before
    cdef vector[offset_t] admitted        # entries; from first[l] to admitted_end[l] they are R_l
    cdef vector[offset_t] first, admitted_end
    cdef vector[vector[offset_t]] sets    # by vertex: its entries
    cdef vector[vector[offset_t]] members  # by clique: entries
    cdef vector[offset_t] entry_of_x      # by clique; -1 between uses
    cdef vector[Frame] stack
    cdef bint entering                    # the top branch's node has not been visited
    cdef bint is_at_cover                 # that node is a cover within both limits

    def __init__(self, Rows graph, Rows lower, required, max_cliques, Meter meter, floors=None):
        self.graph, self.meter, self.common = graph, meter, CommonNeighbours(graph, lower, meter)
        self.max_cliques, self.cutoff = min(max_cliques, MAX_NODES), 1 << 62
        self.uses = (required == 0).astype(np.int32)
        self.owed = np.zeros(graph.count, np.int32) if floors is None else floors.astype(np.int32)
        self.total_owed = np.sum(self.owed)
        self.sets.resize(graph.count)
        self.entering = True

    def lower_cutoff(self, offset_t cutoff):
        """It cannot rise, since what was pruned is not visited again."""
        self.cutoff = min(self.cutoff, cutoff)
        self.is_at_cover = self.is_at_cover and self.assignments < self.cutoff

    def run(self, offset_t work, Meter meter):
        """A cover; None if the work is spent or the search is `exhausted`."""
        cdef offset_t end = meter.work + work
        self.meter = self.common.meter = meter
        with nogil:
            while not self.is_at_cover and not self.exhausted and meter.work < end:
                if self.entering:
                    self.is_at_cover = self.enter()
                elif self.stack.empty():
                    self.exhausted = True
                else:
                    self.branch(&self.stack.back())
                tick(meter, 20)
        return self.cliques() if self.is_at_cover else None

    cdef Rows cliques(self):
        cdef RowsBuilder built = RowsBuilder()
        cdef size_t clique, i, size
        cdef node_t* out
        for clique in range(self.first.size()):
            size = self.members[clique].size()
            out = built.reserve(size)
            for i in range(size):
                out[i] = self.entries[self.members[clique][i]].vertex
            sort(out, out + size)
            built.commit(size)
        return built.finish()

    cdef bint enter(self) except -1 nogil:
        """Visit a node: true if it is a cover; otherwise stack its edge, unless it is too costly."""
        cdef offset_t edge = self.graph.total - 1 if self.stack.empty() else self.stack.back().edge
        cdef offset_t start = edge
        cdef node_t x
        self.entering = False
        self.nodes += 1
        while edge >= 0 and self.uses[edge]:
            edge -= 1
        self.meter.work += start - edge
        if self.assignments + max(self.total_owed, <offset_t>(edge >= 0)) >= self.cutoff:
            return False
        if edge >= 0:
            x = lower_end(self.graph, edge)
            self.stack.push_back(Frame(edge, x, self.graph.items[edge], 0, -1, 0, 0))
        return edge < 0

    cdef int branch(self, Frame* frame) except -1 nogil:
        """Undo the frame's last branch and take its next, or pop it."""
        cdef offset_t of_x = -1, of_y = -1, entry
        if frame.clique >= 0:
            self.restore(frame)
        for entry in self.sets[frame.x]:
            if self.entries[entry].alive:
                self.entry_of_x[self.entries[entry].clique] = entry
        while of_x < 0 and frame.next < self.sets[frame.y].size():
            of_y = self.sets[frame.y][frame.next]
            frame.next += 1
            if self.entries[of_y].alive:
                of_x = self.entry_of_x[self.entries[of_y].clique]
        for entry in self.sets[frame.x]:
            self.entry_of_x[self.entries[entry].clique] = -1
        self.meter.work += 4 * self.sets[frame.x].size()
        if of_x >= 0:
            frame.clique = self.entries[of_x].clique
            self.prepare(frame)
        elif frame.next == self.sets[frame.y].size() and <node_t>self.first.size() < self.max_cliques:
            frame.next += 1
            frame.clique, frame.admitted = <node_t>self.first.size(), -1
            self.add_clique(frame)
            of_x, of_y = self.sets[frame.x].back(), self.sets[frame.y].back()
        else:
            self.stack.pop_back()
            return 0
        frame.added = self.add_member(of_x)
        frame.added += self.add_member(of_y)
        self.entering = True
        return 0

    cdef int add_clique(self, const Frame* frame) except -1 nogil:
        cdef node_t[2] ends
        cdef node_t z
        ends[0], ends[1] = frame.x, frame.y
        self.common.find(ends, 2)
        self.first.push_back(self.entries.size())
        for z in self.common.found:
            self.sets[z].push_back(self.entries.size())
            self.admitted.push_back(self.entries.size())
            self.entries.push_back(Entry(frame.clique, z, True, False))
        self.admitted_end.push_back(self.entries.size())
        if self.members.size() < self.first.size():
            self.members.resize(self.first.size())
            self.entry_of_x.push_back(-1)
        return 0

    cdef void prepare(self, Frame* frame) noexcept nogil:
        """Move the vertices that are not adjacent to both ends past the end of R_l."""
        cdef offset_t i = self.first[frame.clique], end = self.admitted_end[frame.clique]
        cdef node_t z
        frame.admitted = end
        self.meter.work += 16 * (end - i)
        while i < end:
            z = self.entries[self.admitted[i]].vertex
            if z == frame.x or z == frame.y or (
                edge_number(self.graph, z, frame.x) >= 0 and edge_number(self.graph, z, frame.y) >= 0
            ):
                i += 1
            else:
                end -= 1
                self.entries[self.admitted[i]].alive = False
                self.admitted[i], self.admitted[end] = self.admitted[end], self.admitted[i]
        self.admitted_end[frame.clique] = end

    cdef int restore(self, Frame* frame) except -1 nogil:
        cdef offset_t i, _
        for _ in range(frame.added):
            self.remove_member(frame.clique)
        if frame.admitted >= 0:
            for i in range(self.admitted_end[frame.clique], frame.admitted):
                self.entries[self.admitted[i]].alive = True
            self.admitted_end[frame.clique] = frame.admitted
            return 0
        for i in range(self.first.back(), <offset_t>self.entries.size()):
            self.sets[self.entries[i].vertex].pop_back()
        self.entries.resize(self.first.back())
        self.admitted.resize(self.first.back())
        self.first.pop_back()
        self.admitted_end.pop_back()
        return 0

    cdef int add_member(self, offset_t entry) except -1 nogil:
        if self.entries[entry].member:
            return 0
        self.count(entry, 1)
        self.members[self.entries[entry].clique].push_back(entry)
        return 1

    cdef void remove_member(self, node_t clique) noexcept nogil:
        cdef offset_t entry = self.members[clique].back()
        self.members[clique].pop_back()
        self.count(entry, -1)

    cdef void count(self, offset_t entry, int step) noexcept nogil:
        cdef node_t v = self.entries[entry].vertex
        cdef offset_t other
        for other in self.members[self.entries[entry].clique]:
            self.uses[edge_number(self.graph, v, self.entries[other].vertex)] += step
            self.meter.work += 8
        self.entries[entry].member = step > 0
        self.assignments += step
        self.total_owed += max(self.owed[v] - step, 0) - max(self.owed[v], 0)
        self.owed[v] -= step
