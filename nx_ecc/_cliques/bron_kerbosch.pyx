"""Bron and Kerbosch's search with Tomita's pivot, on bitsets, one maximal clique at a time."""

cimport cython

from .._core.bits cimport bit, drop, has, lowest_bit, pop_lowest, popcount, put
from .._core.meter cimport tick


@cython.final
cdef class BronKerbosch:
    """With flags, a candidate that can add no flagged edge is passed over.

    The cliques found are then not all maximal, but each clique's flagged edges lie in one of them.
    """

    cdef int begin(self, Neighbourhood local, bint with_flags) except -1 nogil:
        """Start on a copy of a filled neighbourhood."""
        cdef node_t place
        self.words = local.words
        self.vertices.assign(local.vertices.begin(), local.vertices.begin() + local.size)
        self.adjacent.assign(local.adjacent.begin(), local.adjacent.end())
        self.flagged.clear()
        if with_flags:
            self.flagged.assign(local.flagged.begin(), local.flagged.end())
        self.anchored.assign(self.words, 0)
        self.levels.assign(2 * self.words, 0)
        for place in range(local.size):
            put(self.levels.data(), place)
        self.clique.clear()
        self.excluded.clear()
        self.excluded_from.assign(1, 0)
        self.fresh = True
        return 0

    cdef int exclude(self, const word_t* adjacent) except -1 nogil:
        """Skip the cliques that an outsider with these neighbours could join."""
        cdef offset_t w
        self.excluded.push_back(<node_t>(self.vertices.size() + self.excluded.size()))
        for w in range(self.words):
            self.adjacent.push_back(adjacent[w])
        return 0

    cdef bint advance(self, Meter meter) except -1 nogil:
        """Move to the next clique, if there is one."""
        cdef const word_t* branches
        cdef offset_t w
        while True:
            if self.fresh:
                if self.enter(meter):
                    return True
            branches = self.levels.data() + (2 * self.clique.size() + 1) * self.words
            for w in range(self.words):
                if branches[w]:
                    self.descend(64 * <node_t>w + lowest_bit(branches[w]))
                    break
            else:
                if self.clique.empty():
                    return False
                self.excluded.resize(self.excluded_from.back())
                self.excluded_from.pop_back()
                self.excluded.push_back(self.clique.back())
                self.clique.pop_back()

    cdef bint enter(self, Meter meter) except -1 nogil:
        """Choose the branches of the deepest level. True if its clique is maximal."""
        cdef offset_t w, words = self.words
        cdef word_t* candidates = self.levels.data() + 2 * self.clique.size() * words
        cdef const word_t* adjacent = self.adjacent.data()
        cdef node_t size = 0, place, shared, pivot = -1, most = -1
        cdef size_t i, first = self.excluded_from.back()
        cdef word_t word
        if not self.flagged.empty():
            drop_idle(self, candidates)
        for w in range(words):
            size += popcount(candidates[w])
            candidates[words + w] = 0
        tick(meter, 16 + (size + self.excluded.size() - first) * (2 + words))
        self.fresh = False
        if size == 0:
            return first == self.excluded.size()
        for i in range(first, self.excluded.size()):
            shared = count_shared(candidates, adjacent + self.excluded[i] * words, words)
            if shared > most:
                pivot, most = self.excluded[i], shared
                if shared == size:
                    return False
        for w in range(words):
            word = candidates[w]
            while word and most < size - 1:
                place = pop_lowest(&word, w)
                shared = count_shared(candidates, adjacent + place * words, words)
                if shared > most:
                    pivot, most = place, shared
        for w in range(words):
            candidates[words + w] = candidates[w] & ~adjacent[pivot * words + w]
        return False

    cdef int descend(self, node_t place) except -1 nogil:
        cdef offset_t w, words = self.words
        cdef size_t i, end = self.excluded.size(), kept = end, depth = self.clique.size()
        cdef const word_t* adjacent = self.adjacent.data()
        cdef word_t* candidates
        cdef node_t* excluded
        if self.levels.size() < (2 * depth + 4) * words:
            self.levels.resize((2 * depth + 4) * words)
        candidates = self.levels.data() + 2 * depth * words
        drop(candidates, place)
        drop(candidates + words, place)
        for w in range(words):
            candidates[2 * words + w] = candidates[w] & adjacent[place * words + w]
        self.excluded.resize(2 * end - self.excluded_from.back())
        excluded = self.excluded.data()
        for i in range(self.excluded_from.back(), end):
            excluded[kept] = excluded[i]
            kept += has(adjacent + excluded[i] * words, place)
        self.excluded.resize(kept)
        self.excluded_from.push_back(end)
        self.clique.push_back(place)
        self.fresh = True
        return 0


cdef inline node_t count_shared(const word_t* a, const word_t* b, offset_t words) noexcept nogil:
    cdef node_t total = 0
    cdef offset_t w
    for w in range(words):
        total += popcount(a[w] & b[w])
    return total


cdef int drop_idle(BronKerbosch search, word_t* candidates) except -1 nogil:
    cdef offset_t w, u, words = search.words
    cdef word_t word, useful
    cdef node_t place
    search.scope.assign(candidates, candidates + words)
    for place in search.clique:
        put(search.scope.data(), place)
    for w in range(words):
        word = candidates[w] & ~search.anchored[w]
        while word:
            place, useful = pop_lowest(&word, w), 0
            for u in range(words):
                useful |= search.flagged[place * words + u] & search.scope[u]
            if not useful:
                candidates[w] &= ~bit(place)
    return 0
