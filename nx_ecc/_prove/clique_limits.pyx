"""Proved limits on the size of the cliques that hold each vertex, for the counting bound."""

cimport cython
from libc.string cimport memcpy
from libcpp.algorithm cimport reverse
from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport count_bits, drop, has, intersect, pop_lowest, put, words_for
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, row
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t


cdef extern from "intrinsics.h" nogil:
    int take_independent "ecc_take_independent" (word_t* set, const word_t* rows, offset_t words,
                                                 word_t* spare, node_t* taken) noexcept

cdef enum:
    VECTOR_WORDS = 8  # sets of three words or more are padded to this, for the vector path


def limits_by_colouring(Rows graph, Rows lower, Meter meter):
    """A clique has one vertex of each colour at most. Best in degeneracy order."""
    cdef node_t[::1] colour = np.empty(graph.count, np.int32), limit = np.empty(graph.count, np.int32)
    cdef node_t[::1] seen_at = np.full(graph.count + 1, -1, np.int32)  # by colour
    cdef node_t v
    with nogil:
        for v in range(graph.count - 1, -1, -1):
            limit[v] = 1 + new_colours(graph, v, &colour[0], &seen_at[0], meter)
            colour[v] = 0
            while seen_at[colour[v]] == v:
                colour[v] += 1
        for v in range(graph.count):
            seen_at[v] = -1
        for v in range(graph.count):
            limit[v] = 1 + new_colours(graph, v, &colour[0], &seen_at[0], meter)
            limit[v] += new_colours(lower, v, &colour[0], &seen_at[0], meter)
    return limit.base


cdef inline node_t new_colours(Rows rows, node_t v, const node_t* colour, node_t* seen_at,
                               Meter meter) except -1 nogil:
    cdef const node_t* neighbours = row(rows, v)
    cdef node_t i, count = 0
    for i in range(length(rows, v)):
        count += seen_at[colour[neighbours[i]]] != v
        seen_at[colour[neighbours[i]]] = v
    tick(meter, 4 + length(rows, v))
    return count


def edges_by_limit(Rows graph, const flag_t[::1] required, const node_t[::1] limit, Meter meter):
    """For each number, how many required edges have it as the lower limit of their ends."""
    cdef offset_t[::1] counts = np.zeros(np.max(limit, initial=0) + 1, np.int64)
    cdef offset_t e
    cdef node_t u
    with nogil:
        for u in range(graph.count):
            for e in range(graph.start[u], graph.start[u + 1]):
                counts[min(limit[u], limit[graph.items[e]])] += required[e]
            tick(meter, 1 + length(graph, u))
    return counts.base


cdef struct Branch:
    node_t place
    node_t depth  # how many vertices the clique has before it, beside the one asked about


@cython.final
cdef class LimitSearch:
    """Lowers the limits by search, and can stop at any step. Best in degeneracy order.

    For a falling target, it asks of each vertex whether a larger clique holds it. Such a clique has only
    vertices whose limits are larger, so each "no" makes the later questions easier.

    One target costs much of what the next does, so it passes over those that the first vertex finds easy.
    If that takes it below the largest clique, it rises to that, and from there falls a step at a time.

    A limit falls only when all branches of its question are closed, so the limits are true wherever the
    search is stopped. That the search has ended proves nothing more.
    """

    cdef readonly node_t target   # 0 once it has ended
    cdef const word_t[:, ::1] adjacent
    cdef node_t[::1] limit, known
    cdef node_t asked             # the vertex of the question at hand
    cdef bint is_asking, is_first
    cdef offset_t spent           # on this target
    cdef offset_t easy_work       # a target that would take less is passed over
    cdef node_t largest           # of the known cliques
    cdef bint is_stepping         # it has had the largest clique's size as its target
    cdef vector[node_t] vertices  # by place: those of its neighbours that are left, the core first
    cdef offset_t words           # in a set of places
    cdef vector[word_t] local     # by place: itself and the adjacent places
    cdef vector[word_t] rooms     # by depth: the places that could join, less those already tried there
    cdef vector[word_t] spare
    cdef vector[node_t] taken
    cdef vector[node_t] clique    # by depth
    cdef vector[Branch] branches

    def __init__(self, adjacent, limit, known, offset_t easy_work):
        """For each vertex, `limit` is a true one, and `known` the size of some clique that holds it.

        Both are updated in place. `adjacent` is the graph's matrix.
        """
        self.adjacent, self.limit, self.known, self.asked = adjacent, limit, known, len(limit)
        self.target, self.largest, self.easy_work = limit.max(initial=0), known.max(initial=0), easy_work

    def run(self, offset_t work, Meter meter):
        cdef offset_t end = meter.work + work, before
        with nogil:
            while self.target and meter.work < end:
                before = meter.work
                if self.branches.empty():
                    self.next_question(meter)
                else:
                    self.descend(meter)
                self.spent += meter.work - before
                tick(meter, 8)

    cdef int next_question(self, Meter meter) except -1 nogil:
        cdef node_t count = <node_t>self.limit.shape[0]
        if self.is_asking:  # every branch is closed
            self.limit[self.asked], self.is_asking = self.target, False
            if self.is_first and self.target > self.largest and self.spent * count < 4 * self.easy_work:
                self.asked = count  # the others would take a quarter as long, on average
            self.is_first = False
        self.asked += 1
        if self.asked >= count:
            self.is_stepping |= self.target <= self.largest
            self.target -= 1 if self.is_stepping else min(1 + self.target // 12, self.target - self.largest)
            self.target *= self.target >= 2
            self.asked, self.spent, self.is_first = -1, 0, True
        elif self.known[self.asked] <= self.target < self.limit[self.asked]:
            self.load(meter)
            self.expand(0, meter)
            self.is_asking = True
        return 0

    cdef int load(self, Meter meter) except -1 nogil:
        cdef offset_t w, i, j, size
        cdef const word_t* adjacent
        cdef word_t word
        cdef node_t v
        self.vertices.clear()
        for w in range(self.adjacent.shape[1]):
            word = self.adjacent[self.asked, w]
            while word:
                v = pop_lowest(&word, w)
                if self.limit[v] > self.target:
                    self.vertices.push_back(v)
        reverse(self.vertices.begin(), self.vertices.end())
        size = self.vertices.size() * (<node_t>self.vertices.size() >= self.target)
        self.words = max(words_for(size), <offset_t>1)
        self.words = VECTOR_WORDS if 2 < self.words < VECTOR_WORDS else self.words
        self.taken.resize(size)
        self.local.resize(size * self.words)
        self.rooms.assign((min(<offset_t>self.target, size) + 1) * self.words, 0)
        self.spare.resize(2 * self.words)
        self.clique.resize(self.target)
        for i in range(size):
            adjacent = &self.adjacent[self.vertices[i], 0]
            put(self.rooms.data(), i)
            for w in range(self.words):
                word = 0
                for j in range(min(64 * w + 64, size) - 1, 64 * w - 1, -1):
                    word = 2 * word + has(adjacent, self.vertices[j])
                self.local[i * self.words + w] = word
            put(&self.local[i * self.words], i)
            tick(meter, size // 2)
        meter.work += self.adjacent.shape[1]
        return 0

    cdef int descend(self, Meter meter) except -1 nogil:
        cdef Branch branch = self.branches.back()
        cdef word_t* room = self.rooms.data() + branch.depth * self.words
        cdef node_t v
        self.branches.pop_back()
        self.clique[branch.depth] = self.vertices[branch.place]
        if branch.depth + 1 < self.target:
            drop(room, branch.place)
            intersect(room + self.words, room, self.local.data() + branch.place * self.words, self.words)
            return self.expand(branch.depth + 1, meter)
        for v in self.clique:
            self.known[v] = max(self.known[v], self.target + 1)
        self.known[self.asked], self.is_asking = self.target + 1, False
        self.branches.clear()
        if not self.is_stepping:
            self.largest = self.target = self.target + 1
            self.asked -= 1
        return 0

    cdef int expand(self, node_t depth, Meter meter) except -1 nogil:
        """Colour the room. A clique that is large enough has a vertex outside the first colours."""
        cdef offset_t words = self.words, left
        cdef word_t* uncoloured = self.spare.data()
        cdef node_t* taken = self.taken.data()
        cdef node_t i, count, colours = 0, enough = self.target - depth
        memcpy(uncoloured, self.rooms.data() + depth * words, words * sizeof(word_t))
        left = count_bits(uncoloured, words)
        meter.work += words + left * (2 + words // 4)
        while left and colours + left >= enough:
            count = take_independent(uncoloured, self.local.data(), words, uncoloured + words, taken)
            left, colours = left - count, colours + 1
            for i in range(count if colours >= enough else 0):
                self.branches.push_back(Branch(taken[i], depth))
        return 0
