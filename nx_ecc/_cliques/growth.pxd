cimport cython
from libcpp.vector cimport vector

from .._core.sparse_bits cimport Word
from .._core.typedefs cimport node_t, offset_t, word_t


@cython.final
cdef class Grower:
    cdef word_t* uncovered       # for each place, a bitset
    cdef const word_t* usable    # the same for the edges that a clique may hold; may be `uncovered`
    cdef offset_t words
    cdef node_t first            # No earlier place joins.
    cdef node_t cap
    cdef word_t random           # 0 for ties to go to the first
    cdef vector[node_t] members  # after `grow`
    cdef vector[Word] candidates, tied, spare
    cdef offset_t candidate_words
    cdef vector[word_t] gains    # Bitset p holds bit p of each candidate's uncovered edges into the clique.
    cdef int planes              # how many of those are in use
    cdef offset_t work

    cdef offset_t grow(self, node_t u, node_t v) except -1 nogil
    cdef void count_gains(self, node_t member) noexcept nogil
    cdef node_t choose(self) noexcept nogil
