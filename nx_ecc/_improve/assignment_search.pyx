"""Local search for a cover with one membership fewer."""

cimport cython
from libcpp.vector cimport vector

from .._core.bits cimport has, random_below
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows
from .._core.typedefs cimport MAX_NODES, node_t, offset_t, word_t
from .editable_cover cimport EditableCover, Hole, Member, adjacent_to, edge_between, raise_weight

cdef enum:
    SAMPLES = 400      # memberships looked at, to find one that is cheap to give up
    TRIES = 64         # cliques tried at each end of the edge
    TENURE = 9         # steps, at most, for which a vertex stays in or out of a clique

cdef offset_t NEVER = (<offset_t>1) << 60

cdef struct Move:
    offset_t cost
    node_t clique  # -1 for a new one
    node_t ties


@cython.final
cdef class AssignmentSearch:
    """Each step covers a random uncovered edge where that costs least, and then gives up the
    memberships that cover the least weight. An edge gains weight each time it is picked.

    With `keep_count`, the number of cliques never rises.
    """

    cdef readonly offset_t best       # the assignments of `cliques()`
    cdef EditableCover state
    cdef word_t random
    cdef offset_t step, price         # `price` is the weight that the last membership given up covered
    cdef node_t max_cliques, used
    cdef vector[node_t] empty         # cliques
    cdef vector[offset_t] taken_at    # by membership: when it may be given up; NEVER while it is free
    cdef vector[node_t] vertex_of     # by membership
    cdef vector[node_t] left          # by vertex: the clique that it last left
    cdef vector[offset_t] left_at

    def __init__(self, Rows graph, required, Rows cover, bint keep_count, word_t seed, Meter meter):
        self.state = EditableCover(graph, required, cover, 1, meter)
        self.random, self.best, self.used = seed, cover.total, cover.count
        self.max_cliques = cover.count if keep_count else MAX_NODES
        self.taken_at.assign(cover.total, -1)
        self.vertex_of.assign(cover.items, cover.items + cover.total)  # numbered as they are added
        self.left.resize(graph.count)
        self.left_at.assign(graph.count, -100)

    def cliques(self):
        """The latest of the best covers seen. Valid after an interrupt too."""
        return self.state.saved_cliques()

    def run(self, offset_t work, offset_t goal, Meter meter):
        """Search until this much work is spent, or the cover is down to `goal` assignments."""
        cdef offset_t end = meter.work + work
        with nogil:
            while True:
                if self.state.holes.empty() and self.state.assignments <= self.best:
                    self.state.save()
                    self.best = self.state.assignments
                if self.best <= max(goal, 2) or meter.work >= end:
                    break
                if self.state.assignments >= self.best:
                    self.give_up_membership()
                else:
                    self.cover_hole()
                work, self.state.work = self.state.work, 0
                tick(meter, work)

    cdef int give_up_membership(self) except -1 nogil:
        cdef node_t size = <node_t>self.taken_at.size(), at = random_below(&self.random, size), best = -1, _
        cdef offset_t loss, least = NEVER
        self.state.work += 20 + 2 * min(size, <node_t>SAMPLES)
        for _ in range(min(size, <node_t>SAMPLES)):
            loss = self.state.memberships[at].loss
            if loss <= least and self.taken_at[at] < self.step:
                if loss < least or self.taken_at[at] < self.taken_at[best]:
                    best, least = at, loss
            at = at + 1 if at + 1 < size else 0
        if best < 0:
            self.step += 1
            return 0
        self.price = least
        return self.evict(self.state.memberships[best].clique, self.vertex_of[best])

    cdef int evict(self, node_t clique, node_t v) except -1 nogil:
        cdef node_t position = 0
        while self.state.members[clique][position].vertex != v:
            position += 1
        self.taken_at[self.state.members[clique][position].membership] = NEVER
        self.left[v], self.left_at[v] = clique, self.step
        self.state.remove(clique, position)
        if self.state.members[clique].empty():
            self.empty.push_back(clique)
            self.used -= 1
        return 0

    cdef int cover_hole(self) except -1 nogil:
        cdef Hole hole = self.state.holes[random_below(&self.random, <node_t>self.state.holes.size())]
        cdef Move move = Move(NEVER, -1, 0)
        cdef Member member
        self.step += 1
        self.state.work += 50 + 4 * self.state.holes.size()
        if self.used < self.max_cliques:
            move.cost = 2 * self.price - self.state.edges[hole.edge].weight
        self.try_cliques(hole.u, hole.v, &move)
        self.try_cliques(hole.v, hole.u, &move)
        raise_weight(self.state, hole)
        if move.clique < 0 and self.used >= self.max_cliques:
            move.clique = self.state.memberships[self.random_membership()].clique
        elif move.clique < 0:
            if self.empty.empty():
                self.empty.push_back(self.state.new_clique())
            move.clique = self.empty.back()
            self.empty.pop_back()
            self.used += 1
        for member in self.state.members[move.clique]:
            if not (self.fits(member.vertex, hole.u) and self.fits(member.vertex, hole.v)):
                self.taken_at[member.membership] = NEVER
                self.left[member.vertex], self.left_at[member.vertex] = move.clique, self.step
        self.state.place_edge(move.clique, hole.u, hole.v)
        self.taken_at.resize(self.state.memberships.size())
        self.vertex_of.resize(self.state.memberships.size())
        for member in self.state.members[move.clique]:
            if member.vertex == hole.u or member.vertex == hole.v:
                self.taken_at[member.membership] = self.step + random_below(&self.random, TENURE)
                self.vertex_of[member.membership] = member.vertex
        return 0

    cdef node_t random_membership(self) noexcept nogil:
        while True:
            membership = random_below(&self.random, <node_t>self.taken_at.size())
            if self.taken_at[membership] != NEVER:
                return membership

    cdef inline bint fits(self, node_t u, node_t v) noexcept nogil:
        return u == v or has(adjacent_to(self.state, v), u)

    cdef void try_cliques(self, node_t u, node_t v, Move* move) noexcept nogil:
        """Price v's entry into the cliques of u. Each membership taken or freed counts as `price`."""
        cdef node_t size = <node_t>self.state.cliques_of[u].size(), c, e, _
        cdef node_t at = random_below(&self.random, size)
        cdef offset_t cost
        cdef Member member
        for _ in range(min(size, <node_t>TRIES)):
            c = self.state.cliques_of[u][at]
            at = at + 1 if at + 1 < size else 0
            if self.left[v] == c and self.step - self.left_at[v] <= TENURE:
                continue
            cost = self.price
            for member in self.state.members[c]:
                if self.fits(member.vertex, v):
                    e = edge_between(self.state, member.vertex, v)
                    cost -= self.state.edges[e].weight * (self.state.edges[e].uses == 0)
                else:
                    cost += max(self.state.memberships[member.membership].loss - self.price, 0)
            self.state.work += 10 + 5 * self.state.members[c].size()
            if cost <= move.cost:
                move.ties = move.ties + 1 if cost == move.cost else 1
                if random_below(&self.random, move.ties) == 0:
                    move.cost, move.clique = cost, c
