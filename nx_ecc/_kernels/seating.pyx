"""The assignment objective: local search for a cover with one membership fewer, and a cheap bound."""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .bits cimport drop, has, pop_lowest, popcount, put, random_below
from .ledger cimport Hole, Ledger, Member, adjacent_to, edge_between, raise_weight
from .meter cimport Meter, tick
from .neighbourhood cimport Neighbourhood, neighbours
from .rows cimport Rows, edge_number, length, row
from .typedefs cimport MAX_NODES, flag_t, node_t, offset_t, word_t

cdef enum:
    SAMPLES = 400      # seats looked at, to find one that is cheap to give up
    TRIES = 64         # cliques tried at each end of the edge
    TENURE = 9         # steps, at most, for which a vertex stays in or out of a clique
    MAX_DEGREE = 2048  # of a vertex whose floor is worked out

cdef offset_t NEVER = (<offset_t>1) << 60

cdef struct Move:
    offset_t cost
    node_t clique  # -1 for a new one
    node_t ties


@cython.final
cdef class SeatSearch:
    """Each step covers a random uncovered edge where that costs least, and then gives up the
    memberships that cover the least weight. An edge gains weight each time it is picked.

    With `keep_count`, the number of cliques never rises.
    """

    cdef readonly offset_t best       # the assignments of `cliques()`
    cdef Ledger ledger
    cdef word_t random
    cdef offset_t step, price         # `price` is the weight that the last seat given up covered
    cdef node_t max_cliques, used
    cdef vector[node_t] empty         # cliques
    cdef vector[offset_t] taken_at    # by seat: when it may be given up; NEVER while it is free
    cdef vector[node_t] vertex_of     # by seat
    cdef vector[node_t] left          # by vertex: the clique that it last left
    cdef vector[offset_t] left_at

    def __init__(self, Rows graph, required, Rows cover, bint keep_count, word_t seed, Meter meter):
        self.ledger = Ledger(graph, required, cover, 1, meter)
        self.random, self.best, self.used = seed, cover.total, cover.count
        self.max_cliques = cover.count if keep_count else MAX_NODES
        self.taken_at.assign(cover.total, -1)
        self.vertex_of.assign(cover.items, cover.items + cover.total)  # seats are numbered as they are filled
        self.left.resize(graph.count)
        self.left_at.assign(graph.count, -100)

    def cliques(self):
        """The latest of the best covers seen. Valid after an interrupt too."""
        return self.ledger.saved_cliques()

    def run(self, offset_t work, offset_t goal, Meter meter):
        """Search until this much work is spent, or the cover is down to `goal` assignments."""
        cdef offset_t end = meter.work + work
        with nogil:
            while True:
                if self.ledger.holes.empty() and self.ledger.assignments <= self.best:
                    self.ledger.save()
                    self.best = self.ledger.assignments
                if self.best <= max(goal, 2) or meter.work >= end:
                    break
                if self.ledger.assignments >= self.best:
                    self.give_up_seat()
                else:
                    self.cover_hole()
                work, self.ledger.work = self.ledger.work, 0
                tick(meter, work)

    cdef int give_up_seat(self) except -1 nogil:
        cdef node_t size = <node_t>self.taken_at.size(), at = random_below(&self.random, size), best = -1, _
        cdef offset_t loss, least = NEVER
        self.ledger.work += 20 + 2 * min(size, <node_t>SAMPLES)
        for _ in range(min(size, <node_t>SAMPLES)):
            loss = self.ledger.seats[at].loss
            if loss <= least and self.taken_at[at] < self.step:
                if loss < least or self.taken_at[at] < self.taken_at[best]:
                    best, least = at, loss
            at = at + 1 if at + 1 < size else 0
        if best < 0:
            self.step += 1
            return 0
        self.price = least
        return self.unseat(self.ledger.seats[best].clique, self.vertex_of[best])

    cdef int unseat(self, node_t clique, node_t v) except -1 nogil:
        cdef node_t position = 0
        while self.ledger.members[clique][position].vertex != v:
            position += 1
        self.taken_at[self.ledger.members[clique][position].seat] = NEVER
        self.left[v], self.left_at[v] = clique, self.step
        self.ledger.remove(clique, position)
        if self.ledger.members[clique].empty():
            self.empty.push_back(clique)
            self.used -= 1
        return 0

    cdef int cover_hole(self) except -1 nogil:
        cdef Hole hole = self.ledger.holes[random_below(&self.random, <node_t>self.ledger.holes.size())]
        cdef Move move = Move(NEVER, -1, 0)
        cdef Member member
        self.step += 1
        self.ledger.work += 50 + 4 * self.ledger.holes.size()
        if self.used < self.max_cliques:
            move.cost = 2 * self.price - self.ledger.edges[hole.edge].weight
        self.try_cliques(hole.u, hole.v, &move)
        self.try_cliques(hole.v, hole.u, &move)
        raise_weight(self.ledger, hole)
        if move.clique < 0 and self.used >= self.max_cliques:
            move.clique = self.ledger.seats[self.random_seat()].clique
        elif move.clique < 0:
            if self.empty.empty():
                self.empty.push_back(self.ledger.new_clique())
            move.clique = self.empty.back()
            self.empty.pop_back()
            self.used += 1
        for member in self.ledger.members[move.clique]:
            if not (self.fits(member.vertex, hole.u) and self.fits(member.vertex, hole.v)):
                self.taken_at[member.seat] = NEVER
                self.left[member.vertex], self.left_at[member.vertex] = move.clique, self.step
        self.ledger.seat_edge(move.clique, hole.u, hole.v)
        self.taken_at.resize(self.ledger.seats.size())
        self.vertex_of.resize(self.ledger.seats.size())
        for member in self.ledger.members[move.clique]:
            if member.vertex == hole.u or member.vertex == hole.v:
                self.taken_at[member.seat] = self.step + random_below(&self.random, TENURE)
                self.vertex_of[member.seat] = member.vertex
        return 0

    cdef node_t random_seat(self) noexcept nogil:
        while True:
            seat = random_below(&self.random, <node_t>self.taken_at.size())
            if self.taken_at[seat] != NEVER:
                return seat

    cdef inline bint fits(self, node_t u, node_t v) noexcept nogil:
        return u == v or has(adjacent_to(self.ledger, v), u)

    cdef void try_cliques(self, node_t u, node_t v, Move* move) noexcept nogil:
        """Price v's entry into the cliques of u. Each seat taken or freed counts as `price`."""
        cdef node_t size = <node_t>self.ledger.cliques_of[u].size(), c, e, _
        cdef node_t at = random_below(&self.random, size)
        cdef offset_t cost
        cdef Member member
        for _ in range(min(size, <node_t>TRIES)):
            c = self.ledger.cliques_of[u][at]
            at = at + 1 if at + 1 < size else 0
            if self.left[v] == c and self.step - self.left_at[v] <= TENURE:
                continue
            cost = self.price
            for member in self.ledger.members[c]:
                if self.fits(member.vertex, v):
                    e = edge_between(self.ledger, member.vertex, v)
                    cost -= self.ledger.edges[e].weight * (self.ledger.edges[e].uses == 0)
                else:
                    cost += max(self.ledger.seats[member.seat].loss - self.price, 0)
            self.ledger.work += 10 + 5 * self.ledger.members[c].size()
            if cost <= move.cost:
                move.ties = move.ties + 1 if cost == move.cost else 1
                if random_below(&self.random, move.ties) == 0:
                    move.cost, move.clique = cost, c


def floors(Rows graph, Rows lower, const flag_t[::1] required, Meter meter):
    """For each vertex, a number of cliques that it needs: it must meet that many mutual strangers."""
    cdef Neighbourhood local = Neighbourhood(graph, meter)
    cdef node_t[::1] needed = np.zeros(graph.count, np.int32)
    cdef vector[node_t] partners
    cdef offset_t e
    cdef node_t v, i
    with nogil:
        for v in range(graph.count):
            partners.clear()
            for i in range(length(lower, v)):
                if required[edge_number(graph, row(lower, v)[i], v)]:
                    partners.push_back(row(lower, v)[i])
            for e in range(graph.start[v], graph.start[v + 1]):
                if required[e]:
                    partners.push_back(graph.items[e])
            local.load(partners.data(), min(<node_t>partners.size(), <node_t>MAX_DEGREE))
            local.fill(NULL)
            needed[v] = count_strangers(local, meter)
    return needed.base


cdef node_t count_strangers(Neighbourhood local, Meter meter) except -1 nogil:
    """The size of an independent set, chosen greedily by least degree."""
    cdef vector[word_t] left = vector[word_t](local.words)
    cdef node_t place, best, degree, least, count = 0
    cdef offset_t w, u
    cdef word_t word
    for place in range(local.size):
        put(left.data(), place)
    while True:
        best, least = -1, MAX_NODES
        for w in range(local.words):
            word = left[w]
            while word and least:
                place, degree = pop_lowest(&word, w), 0
                for u in range(local.words):
                    degree += popcount(left[u] & neighbours(local, place)[u])
                if degree < least:
                    best, least = place, degree
                tick(meter, 4 + local.words)
        if best < 0:
            return count
        count += 1
        drop(left.data(), best)
        for w in range(local.words):
            left[w] &= ~neighbours(local, best)[w]
