"""Takes the cliques that some minimum cover must hold.

For an uncovered edge {x, y}, let L be the common neighbours with an uncovered edge inside
N[x] ∩ N[y]. If L is a clique, L ∪ {x, y} covers all that any clique on the edge could.
"""

cimport cython
from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

import numpy as np

from .bits cimport bit, drop, has, pop_lowest, prefetch, put
from .meter cimport Meter, tick
from .neighbourhood cimport Neighbourhood, flagged_neighbours, neighbours
from .rows cimport Rows, RowsBuilder, find, length, row
from .typedefs cimport flag_t, node_t, offset_t, word_t


@cython.final
cdef class Reducer:
    """Fastest in degree order, since each edge is examined at its lower end.

    With `gramm`, L is all common neighbours that have any uncovered edge: rules 1 and 2 of
    Gramm et al. Vertices with over `max_degree` such neighbours are passed over.
    """

    cdef Rows graph, lower
    cdef Meter meter
    cdef bint gramm
    cdef node_t max_degree
    cdef flag_t[::1] uncovered      # by edge
    cdef node_t[::1] open_degree    # by vertex: its uncovered edges
    cdef flag_t[::1] marks          # by vertex: bit 0, in `touched`; bit 1, in `queue`
    cdef vector[node_t] queue       # to examine in this round
    cdef vector[node_t] touched     # whose neighbours to examine in the next
    cdef RowsBuilder taken
    cdef offset_t covered           # edges, by the cliques taken

    cdef Neighbourhood local        # x's neighbours that have an uncovered edge
    cdef vector[node_t] live
    cdef vector[offset_t] numbers   # by place above x: the number of the edge to x
    cdef vector[word_t] open_to_x, clique

    def __init__(self, Rows graph, Rows lower, required, open_degree, bint gramm, node_t max_degree,
                 Meter meter):
        self.graph, self.lower, self.meter = graph, lower, meter
        self.gramm, self.max_degree = gramm, max_degree
        self.uncovered, self.open_degree = np.array(required), open_degree
        self.marks = np.zeros(graph.count, np.uint8)
        self.taken, self.local = RowsBuilder(), Neighbourhood(graph, meter)

    def reduce(self, offset_t patience, offset_t reward, offset_t max_work):
        """Apply the rule until it fits nowhere, or `max_work` is spent.

        A round has credit for `patience` work, and each edge that it covers gives `reward` back.
        """
        cdef offset_t credit, i, work, covered, end = self.meter.work + max_work
        cdef node_t x
        cdef bint first_round = True
        with nogil:
            for x in range(self.graph.count):
                self.queue.push_back(x)
            while not self.queue.empty() and self.meter.work < end:
                credit = patience
                for i in range(<offset_t>self.queue.size()):
                    x, work, covered = self.queue[i], self.meter.work, self.covered
                    self.marks[x] &= 1
                    if credit < 0 or work > end:
                        continue
                    if i + 2 < <offset_t>self.queue.size():
                        self.look_ahead(self.queue[i + 2])
                    self.examine(x)
                    credit += reward * (self.covered - covered) - (self.meter.work - work)
                    credit = min(credit, patience)
                    if first_round:
                        self.meter.done = self.graph.start[x + 1]
                first_round = False
                self.requeue()

    def result(self):
        """The cliques taken, the edges left, and each vertex's number of them. Valid after `Stopped` too."""
        return self.taken.finish(), self.uncovered.base, self.open_degree.base

    cdef void look_ahead(self, node_t x) noexcept nogil:
        cdef offset_t e
        for e in range(self.graph.start[x], self.graph.start[x + 1]):
            prefetch(&self.graph.start[self.graph.items[e]])
            prefetch(&self.open_degree[self.graph.items[e]])
            prefetch(&self.local.slot[self.graph.items[e]])

    cdef int requeue(self) except -1 nogil:
        cdef node_t v, i
        self.queue.clear()
        for v in self.touched:
            self.marks[v] &= 2
            self.enqueue(v)
            for i in range(length(self.lower, v)):
                self.enqueue(row(self.lower, v)[i])
            for i in range(length(self.graph, v)):
                self.enqueue(row(self.graph, v)[i])
            tick(self.meter, 1 + length(self.lower, v) + length(self.graph, v))
        self.touched.clear()
        sort(self.queue.begin(), self.queue.end())
        return 0

    cdef inline int enqueue(self, node_t v) except -1 nogil:
        if self.open_degree[v] and not self.marks[v] & 2:
            self.marks[v] |= 2
            self.queue.push_back(v)
        return 0

    cdef int examine(self, node_t x) except -1 nogil:
        cdef node_t size = 0, below, place, v, open_above = 0
        cdef offset_t e, degree = length(self.lower, x) + length(self.graph, x)
        for e in range(self.graph.start[x], self.graph.start[x + 1]):
            open_above += self.uncovered[e]
        tick(self.meter, 4 + degree)
        if not open_above:
            return 0
        if <offset_t>self.live.size() < degree:
            self.live.resize(degree)
            self.numbers.resize(degree)
        for e in range(self.lower.start[x], self.lower.start[x + 1]):
            v = self.live[size] = self.lower.items[e]
            size += self.open_degree[v] > 0
        below = size
        for e in range(self.graph.start[x], self.graph.start[x + 1]):
            v = self.live[size] = self.graph.items[e]
            self.numbers[size] = e
            size += self.open_degree[v] > 0
        if size > self.max_degree:
            return 0
        self.local.load(self.live.data(), size)
        self.local.fill(&self.uncovered[0])
        self.open_to_x.assign(self.local.words, 0)
        self.clique.resize(self.local.words)
        for place in range(size):
            if place < below:
                self.numbers[place] = find(self.graph, self.live[place], x)
            if self.uncovered[self.numbers[place]]:
                put(self.open_to_x.data(), place)
        for place in range(below, size):
            if has(self.open_to_x.data(), place) and self.is_forced(place):
                self.take(x, place)
        return 0

    cdef bint is_forced(self, node_t y) except -1 nogil:
        """Is L a clique for the edge from x to place y? If so, it is left in `clique`."""
        cdef const word_t* common = neighbours(self.local, y)
        cdef word_t* clique = self.clique.data()
        cdef offset_t w, words = self.local.words
        cdef word_t word
        cdef node_t z
        # Those with an uncovered edge to x or y are sure to be in L, and mostly settle the matter.
        for w in range(words):
            clique[w] = common[w] & (self.open_to_x[w] | flagged_neighbours(self.local, y)[w])
        for w in range(words):
            word = clique[w]
            while word:
                if not self.fits(pop_lowest(&word, w)):
                    return False
        for w in range(words):
            word = common[w] & ~clique[w]
            while word:
                z = pop_lowest(&word, w)
                if self.is_active(z, common):
                    put(clique, z)
                    if not self.fits(z):
                        return False
        return True

    cdef inline bint fits(self, node_t z) except -1 nogil:
        """Is z, which is in `clique`, adjacent to all the rest of it?"""
        cdef const word_t* adjacent = neighbours(self.local, z)
        cdef word_t strangers = 0
        cdef offset_t w
        drop(self.clique.data(), z)
        for w in range(self.local.words):
            strangers |= self.clique[w] & ~adjacent[w]
        put(self.clique.data(), z)
        tick(self.meter, 4 + self.local.words)
        return strangers == 0

    cdef inline bint is_active(self, node_t z, const word_t* common) noexcept nogil:
        cdef const word_t* uncovered = flagged_neighbours(self.local, z)
        cdef word_t inside = 0
        cdef offset_t w
        if self.gramm:
            return self.open_degree[self.live[z]] > 0
        for w in range(self.local.words):
            inside |= uncovered[w] & common[w]
        self.meter.work += 2 + self.local.words
        return inside != 0

    cdef int take(self, node_t x, node_t y) except -1 nogil:
        cdef word_t* clique = self.clique.data()
        cdef node_t* members = self.taken.reserve(self.local.size + 1)
        cdef offset_t w, u, words = self.local.words
        cdef word_t word, newly
        cdef word_t* uncovered
        cdef node_t a, b, size = 0
        cdef bint x_placed = False
        put(clique, y)
        for w in range(words):
            word = clique[w]
            while word:
                a = pop_lowest(&word, w)
                if not x_placed and self.live[a] > x:
                    members[size], x_placed = x, True
                    size += 1
                members[size] = self.live[a]
                size += 1
                if self.open_to_x[w] & bit(a):
                    self.cover(self.numbers[a], x, self.live[a])
                uncovered = flagged_neighbours(self.local, a)
                for u in range(words):
                    newly = uncovered[u] & clique[u]
                    uncovered[u] &= ~clique[u]
                    while newly:
                        b = pop_lowest(&newly, u)
                        if b > a:
                            b = self.live[b]
                            self.cover(find(self.graph, self.live[a], b), self.live[a], b)
            self.open_to_x[w] &= ~clique[w]
        self.taken.commit(size)
        # An edge that this frees lies in one clique with a covered edge, so next to either end of it.
        # So the member of highest degree can be spared.
        for a in range(size):
            b = members[a]
            if not self.marks[b] & 1 and (not self.open_degree[b] if self.gramm else a < size - 1):
                self.marks[b] |= 1
                self.touched.push_back(b)
        return tick(self.meter, <offset_t>size * (words + size))

    cdef inline void cover(self, offset_t edge, node_t u, node_t v) noexcept nogil:
        self.uncovered[edge] = 0
        self.covered += 1
        self.open_degree[u] -= 1
        self.open_degree[v] -= 1
