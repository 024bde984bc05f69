"""Grows a clique of limited size around an uncovered edge, on bit matrices."""

cimport cython

from .._core.bits cimport pop_lowest, popcount, put, random_word


cdef enum:
    ENOUGH = 24  # candidates with the most that any can gain; the rest are not looked at


@cython.final
cdef class Grower:
    """The next member has the most uncovered edges into the clique, and then to the other candidates."""

    cdef void join(self, node_t v) noexcept nogil:
        cdef offset_t w
        put(self.clique.data(), v)
        for w in range(self.words):
            self.candidates[w] &= self.usable[v * self.words + w]
            self.reach[w] |= self.uncovered[v * self.words + w]

    cdef offset_t grow(self, node_t u, node_t v) except -1 nogil:
        """Gives the work that it took."""
        cdef offset_t words = self.words, w, i, gain, promise, score, best_score, work = 8 + 4 * words
        cdef const word_t* uncovered
        cdef word_t word, near
        cdef node_t best, full
        self.clique.assign(words, 0)
        self.reach.assign(words, 0)
        self.candidates.assign(words, ~(<word_t>0))
        self.members.clear()
        self.members.push_back(u)
        self.join(u)
        while True:
            self.members.push_back(v)
            self.join(v)
            if <node_t>self.members.size() >= self.cap:
                return work
            near, best, best_score, full = 0, -1, 255, 0
            for w in range(words):
                near |= self.candidates[w] & self.reach[w]
            for w in range(words):
                word = self.candidates[w] & (self.reach[w] if near else ~(<word_t>0))
                while word and full < ENOUGH:
                    v = pop_lowest(&word, w)
                    uncovered, gain, promise = self.uncovered + v * words, 0, 0
                    for i in range(words):
                        gain += popcount(uncovered[i] & self.clique[i])
                        promise += popcount(uncovered[i] & self.candidates[i])
                    promise *= <node_t>self.members.size() + 1 < self.cap
                    score = (gain << 32) + (promise << 8)
                    score += random_word(&self.random) & 255 if self.random else 0
                    if score > best_score:
                        best, best_score = v, score
                    full += gain == <offset_t>self.members.size() or not near
                    work += 2 + words
            if best < 0:
                return work
            v = best
