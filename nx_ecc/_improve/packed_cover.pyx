"""A cover in which vertices move between cliques. A clique is the non-zero words of its bitset."""

cimport cython

from .._core.bits cimport bit, lowest_bit, words_for
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, row
from .._core.sparse_bits cimport pack_sorted


@cython.final
cdef class PackedCover:
    def __init__(self, Rows cover, node_t vertex_count, Meter meter):
        """Each clique must be sorted."""
        cdef vector[Word] packed = vector[Word](words_for(vertex_count))
        cdef node_t c, i
        self.assignments = cover.total
        with nogil:
            self.members.resize(cover.count)
            self.sizes.resize(cover.count)
            self.is_marked.resize(cover.count)
            self.cliques_of.resize(vertex_count)
            for c in range(cover.count):
                self.sizes[c] = length(cover, c)
                i = <node_t>pack_sorted(packed.data(), row(cover, c), self.sizes[c])
                self.members[c].assign(packed.begin(), packed.begin() + i)
                for i in range(self.sizes[c]):
                    self.cliques_of[row(cover, c)[i]].push_back(c)
                tick(meter, 32 + 8 * self.sizes[c])

    cdef int move(self, node_t v, vector[node_t]& cliques) except -1 nogil:
        """Make these the cliques of v. One that it leaves with a single member goes."""
        cdef node_t c
        for c in self.cliques_of[v]:
            self.is_marked[c] = 1
        for c in cliques:
            if not self.is_marked[c]:
                self.toggle(c, v)
            self.is_marked[c] = 0
        for c in self.cliques_of[v]:
            if self.is_marked[c]:
                self.toggle(c, v)
                self.is_marked[c] = 0
        self.cliques_of[v].assign(cliques.begin(), cliques.end())
        return 0

    cdef int toggle(self, node_t c, node_t v) except -1 nogil:
        """Put v in the clique, or take it out. The caller keeps the list of v's cliques."""
        cdef vector[Word]* words = &self.members[c]
        cdef node_t change
        cdef size_t at = 0
        while at < words.size() and words[0][at].position < v >> 6:
            at += 1
        if at == words.size() or words[0][at].position > v >> 6:
            words.insert(words.begin() + at, Word(0, v >> 6))
        words[0][at].bits ^= bit(v)
        change = 1 if words[0][at].bits & bit(v) else -1
        self.sizes[c] += change
        self.assignments += change
        if not words[0][at].bits:
            words.erase(words.begin() + at)
        if self.sizes[c] == 1:
            discard(self.cliques_of[64 * words.front().position + lowest_bit(words.front().bits)], c)
            words.clear()
            self.sizes[c] = 0
            self.assignments -= 1
        return 0


cdef inline void discard(vector[node_t]& items, node_t item) noexcept nogil:
    cdef size_t at = 0
    while items[at] != item:
        at += 1
    items[at] = items.back()
    items.pop_back()
