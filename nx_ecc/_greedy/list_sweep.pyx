"""The sweep for sparse graphs: takes the vertices in turn, or a wave at a time on several threads."""

cimport cython
from libc.math cimport sqrt
from libcpp.atomic cimport atomic
from libcpp.vector cimport vector

import numpy as np

from .._cliques.density import mean_triangles
from .later_neighbours import shared_adjacency

from .._core.bits cimport words_for
from .._core.crew cimport Crew
from .._core.meter cimport Meter
from .._core.rows cimport Rows, length
from .._core.typedefs cimport node_t, offset_t
from .later_neighbours cimport LaterRows
from .list_lane cimport CHAINS, ListLane
from .sweep_state cimport SweepState
from .waves cimport Waves

cdef enum:
    STRETCH = 16  # vertices that one lane visits between two looks at the cost
    # What the matrices cost, in list entries read:
    EDGE_COST = 22       # an uncovered edge,
    WORDS_A_UNIT = 4     # and one more for so many words of a row;
    CLIQUE_COST = 80     # a live clique that is handed over;
    START_COST = 50_000  # and starting at all

MAX_LANES = CHAINS


cdef inline offset_t edge_cost(offset_t words) noexcept nogil:
    return EDGE_COST + words // WORDS_A_UNIT


@cython.final
@cython.internal
cdef class ListSweep:
    cdef Rows graph
    cdef Waves waves
    cdef Crew crew
    cdef list lane_owner
    cdef vector[void*] lanes     # the first is the leader's
    cdef atomic[node_t] taken    # the first of the wave's groups that no lane has taken
    cdef offset_t reread, steps  # the lanes' totals, at the last look
    cdef offset_t loss           # of late, against the matrices

    def run(self, node_t x, node_t end, node_t may_stop):
        """Gives the vertex at which it stopped."""
        cdef ListLane own = <ListLane>self.lanes[0]
        cdef bint is_shared = self.lanes.size() > 1
        cdef node_t stop
        with nogil:
            while x < end and not self.has_fallen_behind(x, may_stop):
                if is_shared:
                    self.waves.advance(end)
                stop = self.waves.end if is_shared else x + min(end - x, <node_t>STRETCH)
                if is_shared and self.waves.group_count:
                    self.taken.store(1)
                    self.crew.share(visit_groups, <void*>self, <node_t>self.lanes.size(), own.meter)
                    x = stop
                while x < stop:
                    own.visit(x)
                    x += 1
                own.meter.done = self.graph.start[x]
        return x

    cdef bint has_fallen_behind(self, node_t x, node_t may_stop) noexcept nogil:
        """Would the matrices have saved, since they last lost, as much as it costs to set them up at x?"""
        cdef offset_t count = self.graph.count - x, words = words_for(count), reread = 0, steps = 0, live = 0
        cdef offset_t edges = self.graph.total - self.graph.start[x]
        cdef void* lane
        for lane in self.lanes:
            reread, steps = reread + (<ListLane>lane).reread, steps + (<ListLane>lane).state.selection.step
            live += (<ListLane>lane).state.founded - (<ListLane>lane).state.finished.count
        self.loss += reread - self.reread - (steps - self.steps) * edge_cost(words)
        self.reread, self.steps, self.loss = reread, steps, max(self.loss, <offset_t>0) * (x >= may_stop)
        return self.loss > START_COST + CLIQUE_COST * live + (edges + count * words) // 2

    cdef int visit_groups(self, ListLane lane, bint leads) except -1 nogil:
        """The leader takes the heaviest. The rest go in ever shorter runs, so that the lanes end together."""
        cdef node_t first = 0, step = leads, group, i, count = self.waves.group_count
        while first < count:
            for group in range(first, min(first + step, count)):
                i = self.waves.groups[group]
                while i >= 0:
                    lane.visit(self.waves.first + i)
                    i = self.waves.next[i]
            step = max((count - self.taken.load()) // (2 * <node_t>self.lanes.size()), 1)
            first = self.taken.fetch_add(step)
        return 0


cdef int visit_groups(void* sweep, node_t lane, Meter _) except -1 nogil:
    return (<ListSweep>sweep).visit_groups(<ListLane>(<ListSweep>sweep).lanes[lane], lane == 0)


def sweep_with_lists(Rows graph, required, SweepState state, node_t end, node_t may_stop, int lane_count,
                     run):
    """Go on from `state` up to vertex `end`. From `may_stop` on, stop where the matrices would do better."""
    cdef node_t first = state.next_vertex
    cdef ListSweep sweep = ListSweep()
    cdef ListLane own, lane
    core, lower = shared_adjacency(graph, first, end, run)
    filed, lanes = np.zeros((graph.count, CHAINS), np.uintp), []
    lane_count = min(lane_count, <int>CHAINS) if state.numbers_by_edge else 1
    for number in range(lane_count):
        rows = LaterRows(graph, core, lower, run.meter(reports=not number))
        lanes.append(ListLane(rows, required, state.fork() if number else state, filed, number, lane_count))
        sweep.lanes.push_back(<void*>lanes[number])
    own, sweep.lane_owner, sweep.graph, sweep.crew = lanes[0], lanes, graph, Crew()
    sweep.waves = Waves(graph, first, end, own.meter) if lane_count > 1 else None
    own.take_over()
    own.hand_over(run.lead(sweep.crew, lane_count - 1, sweep.run, first, end, may_stop))
    forks = [lane.state for lane in lanes[1:]]
    sweep = lanes = own = lane = rows = core = lower = filed = None  # free them first
    while forks:
        state.absorb(forks.pop(), run.meter())


def loses_from(Rows graph, node_t first, Meter meter):
    """Is it plain beforehand that the matrices do better from this vertex on?

    An uncovered edge costs the lists about an entry for each later vertex that is adjacent to both ends.
    """
    return mean_triangles(graph, first, meter) > edge_cost(words_for(graph.count - first))


def suits(Rows graph):
    """Are the local matrices, of (later neighbours)^2 bits each, cheap for this vertex order?

    Always so in degree or degeneracy order, where no vertex has over sqrt(2m) later neighbours.
    """
    cdef double square, total = 0, largest = 0
    cdef node_t x
    for x in range(graph.count):
        square = <double>length(graph, x) * length(graph, x)
        total, largest = total + square, max(largest, square)
    return largest <= 1e9 + 2.0 * graph.total and total <= 1e10 + graph.total * sqrt(2.0 * graph.total)
