cimport cython
from libcpp.vector cimport vector

from .._core.typedefs cimport node_t, offset_t, word_t


@cython.final
cdef class Grower:
    cdef word_t* uncovered       # for each place, a bitset
    cdef const word_t* usable    # the same for the edges that a clique may hold; may be `uncovered`
    cdef offset_t words
    cdef node_t cap
    cdef word_t random           # 0 for ties to go to the first
    cdef vector[node_t] members  # after `grow`
    cdef vector[word_t] clique, candidates, reach

    cdef offset_t grow(self, node_t u, node_t v) except -1 nogil
    cdef void join(self, node_t v) noexcept nogil
