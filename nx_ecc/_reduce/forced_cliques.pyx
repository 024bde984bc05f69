"""Finds cliques that some minimum cover must hold. It only reads the state, so threads can share that.

For an uncovered edge {x, y}, let L be the common neighbours with an uncovered edge inside
N[x] ∩ N[y]. If L is a clique, L ∪ {x, y} covers all that any clique on the edge could.
"""

cimport cython

from .._cliques.neighbourhood cimport flagged_neighbours, neighbours
from .._core.bits cimport bit, drop, has, pop_lowest, prefetch, put
from .._core.meter cimport tick
from .._core.rows cimport find, gallop, length, row


@cython.final
cdef class ForcedFinder:
    """Fastest in degree order, since each edge is examined at its lower end.

    With `gramm`, L is all common neighbours that have any uncovered edge: rules 1 and 2 of
    Gramm et al. Vertices with over `max_degree` such neighbours are passed over.
    """

    def __init__(self, Rows graph, Rows lower, uncovered, open_degree, bint gramm, node_t max_degree,
                 Meter meter):
        self.graph, self.lower, self.meter, self.local = graph, lower, meter, Neighbourhood(graph, meter)
        self.uncovered, self.open_degree = uncovered, open_degree
        self.gramm, self.max_degree = gramm, max_degree

    cdef void look_ahead(self, node_t far, node_t near) noexcept nogil:
        """Start the cache misses of two vertices to come."""
        cdef offset_t e
        cdef node_t v
        for e in range(self.lower.start[far], self.lower.start[far + 1] if self.open_degree[far] else 0):
            prefetch(&self.open_degree[self.lower.items[e]])
        for e in range(self.graph.start[far], self.graph.start[far + 1]):
            v = self.graph.items[e]
            prefetch(&self.graph.start[v])
            prefetch(&self.open_degree[v])
            prefetch(&self.local.slot[v])
        for e in range(self.graph.start[near], self.graph.start[near + 1]):
            v = self.graph.items[e]
            prefetch(row(self.graph, v))
            prefetch(row(self.graph, v + 1))
            prefetch(&self.uncovered[0] + self.graph.start[v])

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
                self.propose(x, place)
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

    cdef bint fits(self, node_t z) except -1 nogil:
        """Is z, which is in `clique`, adjacent to all the rest of it?"""
        cdef const word_t* adjacent = neighbours(self.local, z)
        cdef word_t missing = 0
        cdef offset_t w
        drop(self.clique.data(), z)
        for w in range(self.local.words):
            missing |= self.clique[w] & ~adjacent[w]
        put(self.clique.data(), z)
        tick(self.meter, 4 + self.local.words)
        return missing == 0

    cdef bint is_active(self, node_t z, const word_t* common) noexcept nogil:
        cdef const word_t* uncovered = flagged_neighbours(self.local, z)
        cdef word_t inside = 0
        cdef offset_t w
        if self.gramm:
            return self.open_degree[self.live[z]] > 0
        for w in range(self.local.words):
            inside |= uncovered[w] & common[w]
        self.meter.work += 2 + self.local.words
        return inside != 0

    cdef int propose(self, node_t x, node_t y) except -1 nogil:
        """Record `clique` with x and y, and go on at x as if it were taken."""
        cdef word_t* clique = self.clique.data()
        cdef offset_t w, u, words = self.local.words, first = self.members.size()
        cdef word_t word, newly
        cdef word_t* uncovered
        cdef const node_t* at
        cdef const node_t* row_end
        cdef node_t a, b
        cdef bint x_placed = False
        put(clique, y)
        for w in range(words):
            word = clique[w]
            while word:
                a = pop_lowest(&word, w)
                if not x_placed and self.live[a] > x:
                    self.members.push_back(x)
                    x_placed = True
                self.members.push_back(self.live[a])
                if self.open_to_x[w] & bit(a):
                    self.covered.push_back(CoveredEdge(self.numbers[a], x, self.live[a]))
                uncovered = flagged_neighbours(self.local, a)
                at, row_end = row(self.graph, self.live[a]), row(self.graph, self.live[a] + 1)
                for u in range(words):
                    newly = uncovered[u] & clique[u]
                    uncovered[u] &= ~clique[u]
                    if u <= w:  # An edge is recorded at its lower end.
                        newly &= ~(bit(a) - 1) if u == w else 0
                    while newly:
                        b = self.live[pop_lowest(&newly, u)]
                        if at[0] != b:
                            at = gallop(at, row_end, b)
                        self.covered.push_back(CoveredEdge(at - self.graph.items, self.live[a], b))
                        at += 1
                tick(self.meter, words + self.members.size() - first)
            self.open_to_x[w] &= ~clique[w]
        self.proposals.push_back(Proposal(self.numbers[y], self.members.size(), self.covered.size()))
        return 0
