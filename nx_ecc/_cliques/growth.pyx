"""Grows a clique of limited size around an uncovered edge, on bit matrices."""

cimport cython

from .._core.bits cimport bit, pop_lowest, random_word
from .._core.sparse_bits cimport count_shared, list_words, narrow_words

cdef enum:
    MOST_TIES = 24   # candidates of the highest gain that are compared
    TIE_WORDS = 512  # Fewer are compared once so many words have been read, which a large matrix needs.


@cython.final
cdef class Grower:
    """The next member has the most uncovered edges into the clique, and then to the other candidates."""

    cdef offset_t grow(self, node_t u, node_t v) except -1 nogil:
        """Gives the work that it took."""
        cdef offset_t words = self.words, first_word = self.first >> 6
        cdef Word* candidates
        self.members.assign(1, u)
        self.members.push_back(v)
        if self.cap == 2:
            return 8
        if <offset_t>self.candidates.size() <= words:
            self.candidates.resize(words + 1)
            self.tied.resize(words + 1)
            self.spare.resize(words + 1)
            self.gains.resize(32 * words)
        candidates, self.planes, self.work = self.candidates.data(), 0, 8 + words - first_word
        self.candidate_words = list_words(
            candidates, self.usable + u * words, self.usable + v * words, first_word, words
        )
        if candidates[0].position == first_word:
            candidates[0].bits &= ~(bit(self.first) - 1)
        self.count_gains(u)
        while True:
            self.count_gains(v)
            v = self.choose()
            if v < 0:
                return self.work
            self.members.push_back(v)
            if <node_t>self.members.size() >= self.cap:
                return self.work
            self.candidate_words = narrow_words(
                candidates, candidates, self.candidate_words, self.usable + v * words
            )

    cdef void count_gains(self, node_t member) noexcept nogil:
        """Add its uncovered edges. If only those are usable, all gains are equal and need no count."""
        cdef const word_t* uncovered = self.uncovered + member * self.words
        cdef const Word* candidates = self.candidates.data()
        cdef word_t* gains = self.gains.data()
        cdef word_t carry, any_carry = 0
        cdef offset_t i, w, p, words = self.words, planes = self.planes
        if self.usable == self.uncovered:
            return
        for i in range(self.candidate_words):
            w = candidates[i].position
            carry = candidates[i].bits & uncovered[w]
            for p in range(planes):
                gains[p * words + w], carry = gains[p * words + w] ^ carry, gains[p * words + w] & carry
            gains[planes * words + w] = carry
            any_carry |= carry
        self.planes += any_carry != 0
        self.work += 4 + (2 + planes) * self.candidate_words

    cdef node_t choose(self) noexcept nogil:
        """The next member, or -1 if none would cover an edge, at once or with the one after it."""
        cdef const Word* candidates = self.candidates.data()
        cdef const Word* tied = candidates
        cdef Word* narrowed = self.tied.data()
        cdef offset_t count = self.candidate_words, tied_words = count, kept, i, score, best_score
        cdef offset_t looks = min(<offset_t>MOST_TIES, 1 + TIE_WORDS // (count + 1))
        cdef bint has_gain = self.usable == self.uncovered
        cdef bint is_last = <node_t>self.members.size() + 1 >= self.cap
        cdef node_t best = -1, v
        cdef word_t word
        cdef int p
        for p in range(self.planes - 1, -1, -1):
            kept = narrow_words(narrowed, tied, tied_words, self.gains.data() + p * self.words)
            self.work += 2 + tied_words
            if kept:
                tied, tied_words, has_gain = narrowed, kept, True
                narrowed = self.spare.data() if narrowed == self.tied.data() else self.tied.data()
        best_score = -1 if has_gain else 255  # The low byte of a score breaks ties.
        for i in range(tied_words):
            word = tied[i].bits
            while word and looks:
                v, looks = pop_lowest(&word, tied[i].position), looks - 1
                score = random_word(&self.random) & 255 if self.random else 0
                if not is_last:
                    score += count_shared(candidates, count, self.uncovered + v * self.words) << 8
                if score > best_score:
                    best, best_score = v, score
                self.work += 2 + count * (not is_last)
        return best
