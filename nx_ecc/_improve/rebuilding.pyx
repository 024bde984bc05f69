"""Local search under a cap or without overlap, on the bit matrices of a small graph."""

cimport cython
from libcpp.vector cimport vector

from .._cliques.growth cimport Grower
from .._core.bits cimport (
    count_bits, drop, has, intersect, mix, pop_lowest, popcount, put, random_below, words_for
)
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t


cdef enum:
    MOST_REMOVED = 8  # in one step, where cliques may overlap


@cython.final
cdef class Rebuilding:
    """A step puts in a random clique, takes out those that share an edge with it, and covers the rest anew.

    It is undone if the cover has grown, but each further clique is accepted one time in `uphill_odds`.
    """

    cdef readonly node_t best
    cdef node_t size, count, cap, uphill_odds
    cdef offset_t words
    cdef bint disjoint
    cdef word_t random
    cdef Grower grower
    cdef vector[word_t] adjacent, required, uncovered, usable  # by vertex
    cdef vector[node_t] uses                                   # by pair of vertices, the lower first
    cdef vector[word_t] current, kept, removed                # bitsets: the cover, the best one, the step's
    cdef vector[word_t] new_clique, grown, exposed, near, room
    cdef vector[node_t] members
    cdef offset_t work

    def __init__(self, Rows graph, const flag_t[::1] required, Rows cover, setting, word_t seed, Meter meter):
        """`setting` is the cap, whether cliques are disjoint, and the uphill odds."""
        cdef offset_t words = words_for(graph.count), e
        cdef node_t u, v, c
        self.cap, self.disjoint, self.uphill_odds = setting
        self.size, self.words, self.random, self.grower = graph.count, words, mix(seed), Grower()
        self.adjacent.assign(self.size * words, 0)
        self.required.assign(self.size * words, 0)
        self.uses.assign(<offset_t>self.size * self.size, 0)
        self.new_clique.resize(words)
        self.room.resize(words)
        for u in range(self.size):
            for e in range(graph.start[u], graph.start[u + 1]):
                v = graph.items[e]
                put(&self.adjacent[u * words], v)
                put(&self.adjacent[v * words], u)
                if required[e]:
                    put(&self.required[u * words], v)
                    put(&self.required[v * words], u)
        self.uncovered.assign(self.required.begin(), self.required.end())
        self.usable.assign(self.adjacent.begin(), self.adjacent.end())
        self.grower.uncovered, self.grower.usable = self.uncovered.data(), self.usable.data()
        self.grower.words, self.grower.cap, self.grower.random = words, self.cap, mix(seed + 1) | 1
        for c in range(cover.count):
            self.new_clique.assign(words, 0)
            for e in range(cover.start[c], cover.start[c + 1]):
                put(self.new_clique.data(), cover.items[e])
            self.add(self.new_clique.data())
        self.keep()
        tick(meter, self.work + graph.total + self.size * words)

    def run(self, offset_t work, node_t bound, Meter meter):
        cdef offset_t end = meter.work + work
        with nogil:
            while meter.work < end and self.best > bound and self.count:
                self.work = 8
                self.step()
                if self.count < self.best:
                    self.keep()
                tick(meter, self.work)
            if self.count == self.best:  # an equal one lets the caller's next windows differ
                self.keep()

    def cliques(self):
        cdef RowsBuilder built = RowsBuilder()
        cdef node_t c
        for c in range(self.best):
            self.list_members(self.kept.data() + c * self.words)
            built.append(self.members.data(), self.members.size())
        return built.finish()

    cdef int keep(self) except -1 nogil:
        self.kept.assign(self.current.begin(), self.current.end())
        self.best = self.count
        return 0

    cdef int list_members(self, const word_t* bits) except -1 nogil:
        cdef offset_t w
        cdef word_t word
        self.members.clear()
        for w in range(self.words):
            word = bits[w]
            while word:
                self.members.push_back(pop_lowest(&word, w))
        return 0

    cdef int count_uses(self, const word_t* clique, node_t change) except -1 nogil:
        cdef offset_t words = self.words, i, j
        cdef node_t u, v
        cdef node_t* uses
        self.list_members(clique)
        for i in range(<offset_t>self.members.size()):
            u = self.members[i]
            for j in range(i + 1, <offset_t>self.members.size()):
                v = self.members[j]
                uses = &self.uses[<offset_t>u * self.size + v]
                uses[0] += change
                if uses[0] == (change > 0) and has(&self.required[u * words], v):
                    flip(self.uncovered.data(), words, u, v)
                    if self.disjoint:
                        flip(self.usable.data(), words, u, v)
        self.work += 2 * self.members.size() * self.members.size() + words
        return 0

    cdef int add(self, const word_t* clique) except -1 nogil:
        self.count_uses(clique, 1)
        self.current.insert(self.current.end(), clique, clique + self.words)
        self.count += 1
        return 0

    cdef int remove(self, node_t c) except -1 nogil:
        """The last takes its place."""
        cdef offset_t w
        self.count_uses(&self.current[c * self.words], -1)
        self.count -= 1
        for w in range(self.words):
            self.current[c * self.words + w] = self.current[self.count * self.words + w]
        self.current.resize(self.count * self.words)
        return 0

    cdef node_t any_of(self, const word_t* bits) except -2 nogil:
        self.list_members(bits)
        self.work += self.members.size()
        return self.members[random_below(&self.random, self.members.size())] if self.members.size() else -1

    cdef int choose_new_clique(self) except -1 nogil:
        """It starts in one of the cover's cliques, and so is mostly where those are small."""
        cdef offset_t words = self.words
        cdef const word_t* origin = &self.current[random_below(&self.random, self.count) * words]
        cdef node_t v = self.any_of(origin), size = 1
        cdef node_t most = 3 + random_below(&self.random, 2 + 2 * count_bits(origin, words))
        self.new_clique.assign(words, 0)
        self.room.assign(words, ~(<word_t>0))
        while v >= 0:
            put(self.new_clique.data(), v)
            if size == min(most, self.cap):
                break
            intersect(self.room.data(), self.room.data(), &self.adjacent[v * words], words)
            intersect(self.exposed.data(), self.room.data(), origin, words)
            v, size = self.any_of(self.exposed.data() if size == 1 else self.room.data()), size + 1
        return 0

    cdef int step(self) except -1 nogil:
        cdef offset_t words = self.words, w, shared
        cdef node_t c, u, before = self.count, standing
        cdef node_t allowed = before
        while random_below(&self.random, self.uphill_odds) == 0:
            allowed += 1
        self.exposed.assign(words, 0)
        self.choose_new_clique()
        self.exposed.assign(words, 0)
        self.removed.clear()
        for c in range(self.count - 1, -1, -1):
            shared = 0
            for w in range(words):
                shared += popcount(self.current[c * words + w] & self.new_clique[w])
            if shared > 1 and (self.disjoint or before - self.count < MOST_REMOVED):
                for w in range(words):
                    self.removed.push_back(self.current[c * words + w])
                    self.exposed[w] |= self.current[c * words + w]
                self.remove(c)
        if self.disjoint:
            self.remove_lone_edges()
        standing, self.work = self.count, self.work + before * words // 2
        if self.covers_anew(self.new_clique.data()) and (self.disjoint or random_below(&self.random, 2)):
            self.add(self.new_clique.data())
        while self.count <= allowed:
            u = self.any_of(self.exposed.data())
            if u < 0:
                break
            c = self.any_of(&self.uncovered[u * words])
            if c < 0:
                drop(self.exposed.data(), u)
            else:
                self.work += self.grower.grow(u, c)
                self.grown.assign(words, 0)
                for u in self.grower.members:
                    put(self.grown.data(), u)
                self.add(self.grown.data())
        if self.count > allowed:
            while self.count > standing:
                self.remove(self.count - 1)
            for c in range(before - standing):
                self.add(&self.removed[c * words])
        return 0

    cdef int remove_lone_edges(self) except -1 nogil:
        """Those at the exposed vertices, which the new cliques could take in at no cost."""
        cdef offset_t words = self.words, w
        cdef const word_t* clique
        cdef node_t c
        self.near.assign(self.exposed.begin(), self.exposed.end())
        for c in range(self.count - 1, -1, -1):
            clique = &self.current[c * words]
            if intersect(self.room.data(), clique, self.near.data(), words):
                if count_bits(clique, words) == 2:
                    for w in range(words):
                        self.removed.push_back(clique[w])
                        self.exposed[w] |= clique[w]
                    self.remove(c)
        self.work += self.count * words // 2
        return 0

    cdef bint covers_anew(self, const word_t* clique) except -1 nogil:
        cdef node_t v
        self.list_members(clique)
        for v in self.members:
            if intersect(self.room.data(), clique, &self.uncovered[v * self.words], self.words):
                return True
        return False


cdef inline void flip(word_t* matrix, offset_t words, node_t u, node_t v) noexcept nogil:
    matrix[u * words + (v >> 6)] ^= (<word_t>1) << (v & 63)
    matrix[v * words + (u >> 6)] ^= (<word_t>1) << (u & 63)
