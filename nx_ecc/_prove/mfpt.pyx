"""Searches that branch on the maximal cliques of an edge: the paper's MFPT, and that of Gramm et al."""

cimport cython
from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

import numpy as np

from .._cliques.bron_kerbosch cimport BronKerbosch
from .._cliques.common_neighbours cimport CommonNeighbours
from .._cliques.neighbourhood cimport Neighbourhood
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, edge_number, lower_end
from .._core.typedefs cimport MAX_NODES, node_t, offset_t


@cython.final
cdef class MaximalSearch:
    """Looks for a cover of at most `max_cliques` cliques, always at the first uncovered edge of `order`.

    With `later_only`, cliques use no vertex below the edge. That needs the edges in order of number.

    The search never moves past a cover, and `run` gives it again. So `exhausted` proves that there is none.
    """

    cdef readonly offset_t nodes
    cdef readonly bint exhausted
    cdef Rows graph
    cdef CommonNeighbours common
    cdef Neighbourhood local
    cdef const offset_t[::1] order
    cdef bint later_only, entering, is_at_cover
    cdef size_t max_cliques
    cdef node_t[::1] uses               # by edge; an edge that is not required starts at 1
    cdef vector[offset_t] stack         # by depth: the position of its edge in `order`
    cdef vector[vector[node_t]] chosen  # by depth: its present clique, or nothing
    cdef vector[void*] listers          # by depth; owned by `lister_owner`
    cdef list lister_owner

    def __init__(self, Rows graph, Rows lower, required, order, bint later_only, max_cliques, Meter meter):
        self.graph, self.order, self.later_only = graph, order, later_only
        self.common, self.local = CommonNeighbours(graph, lower, meter), Neighbourhood(graph, meter)
        self.max_cliques, self.uses = min(max_cliques, MAX_NODES), (required == 0).astype(np.int32)
        self.lister_owner, self.entering = [], True

    def run(self, offset_t work, Meter meter):
        """A cover; None if the work is spent or the search is `exhausted`."""
        cdef RowsBuilder built = RowsBuilder()
        cdef offset_t end = meter.work + work
        cdef size_t depth
        self.common.meter = self.local.meter = meter
        with nogil:
            while not self.is_at_cover and not self.exhausted and meter.work < end:
                if self.entering:
                    self.is_at_cover = self.enter(meter)
                elif self.stack.empty():
                    self.exhausted = True
                else:
                    self.branch(<BronKerbosch>self.listers[self.stack.size() - 1], meter)
            for depth in range(self.stack.size() if self.is_at_cover else 0):
                built.append(self.chosen[depth].data(), self.chosen[depth].size())
        return built.finish() if self.is_at_cover else None

    cdef bint enter(self, Meter meter) except -1 nogil:
        """Visit a node: true if it is a cover; otherwise stack its edge, if a clique is left for it."""
        cdef offset_t start = 0 if self.stack.empty() else self.stack.back(), at = start
        self.entering = False
        self.nodes += 1
        while at < self.order.shape[0] and self.uses[self.order[at]]:
            at += 1
        if at == self.order.shape[0]:
            return True
        if self.stack.size() < self.max_cliques:
            if self.listers.size() == self.stack.size():
                with gil:
                    self.add_depth()
            load_common(self.common, self.local, self.order[at], self.later_only)
            self.local.fill(NULL)
            (<BronKerbosch>self.listers[self.stack.size()]).begin(self.local, False)
            self.stack.push_back(at)
        tick(meter, 20 + at - start)
        return False

    cdef int add_depth(self) except -1:
        lister = BronKerbosch()
        self.lister_owner.append(lister)
        self.chosen.resize(self.listers.size() + 1)
        self.listers.push_back(<void*>lister)
        return 0

    cdef int branch(self, BronKerbosch lister, Meter meter) except -1 nogil:
        cdef vector[node_t]* clique = &self.chosen[self.stack.size() - 1]
        cdef offset_t edge = self.order[self.stack.back()]
        cdef node_t place
        self.count(clique[0], -1, meter)
        clique.clear()
        if not lister.advance(meter):
            self.stack.pop_back()
            return 0
        clique.push_back(lower_end(self.graph, edge))
        clique.push_back(self.graph.items[edge])
        for place in lister.clique:
            clique.push_back(lister.vertices[place])
        sort(clique.begin(), clique.end())
        self.entering = True
        return self.count(clique[0], 1, meter)

    cdef int count(self, const vector[node_t]& clique, int step, Meter meter) except -1 nogil:
        cdef size_t i, j
        for j in range(clique.size()):
            for i in range(j):
                self.uses[edge_number(self.graph, clique[i], clique[j])] += step
            tick(meter, 8 * j)
        return 0


cdef int load_common(CommonNeighbours common, Neighbourhood local, offset_t edge,
                     bint later_only) except -1 nogil:
    cdef node_t[2] ends
    cdef node_t z, kept = 0
    ends[0], ends[1] = lower_end(common.graph, edge), common.graph.items[edge]
    common.find(ends, 2)
    for z in common.found:
        if z != ends[0] and z != ends[1] and (z > ends[0] or not later_only):
            common.found[kept] = z
            kept += 1
    return local.load(common.found.data(), kept)


def count_lacking(Rows graph, Rows lower, const offset_t[::1] edges, Meter meter):
    """For each of these edges, how many pairs of its common neighbours are not adjacent."""
    cdef CommonNeighbours common = CommonNeighbours(graph, lower, meter)
    cdef Neighbourhood local = Neighbourhood(graph, meter)
    cdef offset_t[::1] lacking = np.empty(edges.shape[0], np.int64)
    cdef offset_t i
    with nogil:
        for i in range(edges.shape[0]):
            load_common(common, local, edges[i], False)
            local.list_edges()
            lacking[i] = <offset_t>local.size * (local.size - 1) // 2 - local.edge_count
    return lacking.base
