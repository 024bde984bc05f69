"""A sweep that builds whole cliques, under a cap on their size or without sharing a required edge."""

cimport cython
from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

from .._cliques.growth cimport Grower
from .._cliques.neighbourhood cimport Neighbourhood
from .._core.bits cimport bit, drop, has, pop_lowest
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, find, length
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t

cdef enum:
    TRIES = 3  # cliques that are too small, after which a vertex is passed over


def sweep_under_rules(Rows graph, flag_t[::1] uncovered, const flag_t[::1] spare, node_t cap, bint disjoint,
                      node_t least, node_t tail, Meter meter):
    """Cliques of at least `least` vertices, whose edges leave `uncovered`. Best in degeneracy order.

    Disjoint ones hold only uncovered edges and `spare` ones, if that is not None. With 2, all is covered.
    The vertices from `tail` on share one matrix. Each earlier one gets a matrix of its later neighbours.
    """
    cdef Sweeper sweeper = Sweeper()
    cdef node_t x
    sweeper.graph, sweeper.meter, sweeper.local = graph, meter, Neighbourhood(graph, meter)
    sweeper.uncovered, sweeper.spare = uncovered, spare
    sweeper.is_disjoint, sweeper.has_spare, sweeper.least = disjoint, disjoint and spare is not None, least
    sweeper.built, sweeper.grower = RowsBuilder(), Grower()
    sweeper.grower.cap = cap
    with nogil:
        for x in range(tail):
            if sweeper.load_neighbours(x):
                sweeper.visit(0)
            meter.done = graph.start[x + 1]
        if graph.start[tail] < graph.total:
            sweeper.load_tail(tail)
            for x in range(tail, graph.count):
                sweeper.visit(x - tail)
                sweeper.write_flags(x, tail)
                meter.done = graph.start[x + 1]
    return sweeper.built.finish()


@cython.final
@cython.internal
cdef class Sweeper:
    """Works on the places of `local`, whose flagged edges are the uncovered ones."""

    cdef Rows graph
    cdef Meter meter
    cdef Neighbourhood local
    cdef flag_t[::1] uncovered  # by edge; in the tail, up to date only for the vertices that are done
    cdef const flag_t[::1] spare
    cdef bint is_disjoint, has_spare, is_in_tail
    cdef node_t least
    cdef Grower grower
    cdef RowsBuilder built
    cdef vector[node_t] vertices
    cdef vector[word_t] usable  # with spare edges: those and the uncovered ones

    cdef bint load_neighbours(self, node_t x) except -1 nogil:
        """Load x and the later vertices that could share a clique with it, unless it needs none."""
        cdef offset_t e, count = 0
        self.vertices.assign(1, x)
        for e in range(self.graph.start[x], self.graph.start[x + 1]):
            count += self.uncovered[e]
            if self.uncovered[e] or not self.is_disjoint or (self.has_spare and self.spare[e]):
                self.vertices.push_back(self.graph.items[e])
        tick(self.meter, 4 + length(self.graph, x))
        if not count or <node_t>self.vertices.size() < self.least:
            return False
        self.fill(1 if self.grower.cap == 2 else <node_t>self.vertices.size())
        return True

    cdef int load_tail(self, node_t tail) except -1 nogil:
        cdef node_t v
        self.vertices.clear()
        for v in range(tail, self.graph.count):
            self.vertices.push_back(v)
        self.is_in_tail = True
        return self.fill(self.graph.count - tail)

    cdef int fill(self, node_t end) except -1 nogil:
        """Build the matrices of `vertices`, with the edges that have an end at a place below `end`."""
        cdef size_t w
        self.local.load(self.vertices.data(), <node_t>self.vertices.size())
        if self.has_spare:
            self.local.fill(&self.spare[0])
            self.usable.swap(self.local.flagged)
        self.local.fill_from(end, &self.uncovered[0])
        for w in range(self.usable.size()):
            self.usable[w] |= self.local.flagged[w]
        self.grower.words, self.grower.uncovered = self.local.words, self.local.flagged.data()
        self.grower.usable = self.grower.uncovered if self.is_disjoint else self.local.adjacent.data()
        if self.has_spare:
            self.grower.usable = self.usable.data()
        return 0

    cdef int visit(self, node_t place) except -1 nogil:
        """Grow a clique on each uncovered edge from this place to a later one."""
        cdef const word_t* uncovered = self.grower.uncovered + place * self.local.words
        cdef node_t other, failures = 0
        cdef offset_t w
        cdef word_t word
        self.grower.first = place
        for w in range(place >> 6, self.local.words):
            word = uncovered[w] & ~(bit(place) - 1 if w == place >> 6 else 0)
            while word and failures < TRIES:
                other = pop_lowest(&word, w)
                tick(self.meter, self.grower.grow(place, other))
                if <node_t>self.grower.members.size() < self.least:
                    failures += 1
                else:
                    self.take()
                    word &= uncovered[w]
        return tick(self.meter, self.local.words)

    cdef int take(self) except -1 nogil:
        cdef node_t size = <node_t>self.grower.members.size(), i, j, a, b
        cdef node_t* members = self.grower.members.data()
        cdef node_t* clique = self.built.reserve(size)
        cdef word_t* uncovered = self.grower.uncovered
        cdef offset_t words = self.local.words
        sort(members, members + size)
        for i in range(size):
            a = members[i]
            clique[i] = self.vertices[a]
            for j in range(i + 1, size):
                b = members[j]
                if has(uncovered + a * words, b):
                    drop(uncovered + a * words, b)
                    drop(uncovered + b * words, a)
                    if not self.is_in_tail:
                        self.uncovered[find(self.graph, self.vertices[a], self.vertices[b])] = 0
                    if self.has_spare:
                        drop(&self.usable[a * words], b)
                        drop(&self.usable[b * words], a)
            tick(self.meter, 8 * <offset_t>(size - i))
        return self.built.commit(size)

    cdef int write_flags(self, node_t x, node_t tail) except -1 nogil:
        cdef const word_t* uncovered = self.grower.uncovered + (x - tail) * self.local.words
        cdef offset_t e
        for e in range(self.graph.start[x], self.graph.start[x + 1]):
            self.uncovered[e] = has(uncovered, self.graph.items[e] - tail)
        return tick(self.meter, length(self.graph, x))
