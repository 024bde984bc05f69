cimport cython
from libcpp.vector cimport vector

from .._core.meter cimport Meter
from .._core.typedefs cimport node_t, offset_t, word_t
from .neighbourhood cimport Neighbourhood


@cython.final
cdef class BronKerbosch:
    cdef vector[node_t] clique     # after `advance`: places in the set, in no order
    cdef vector[node_t] vertices   # by place
    cdef offset_t words
    cdef vector[word_t] adjacent   # a bitset over the set for each place, and then for each outsider
    cdef vector[word_t] flagged    # empty, or the flagged edges of each place
    cdef vector[word_t] anchored   # with `flagged`: places that are worth having in any case
    cdef vector[word_t] levels     # for each depth, two bitsets: candidates, and those left to branch on
    cdef vector[word_t] scope
    cdef vector[node_t] excluded   # rows of `adjacent`; each depth's after those of the one before
    cdef vector[size_t] excluded_from
    cdef bint fresh                # the deepest level has not been looked at

    cdef int begin(self, Neighbourhood local, bint with_flags) except -1 nogil
    cdef int exclude(self, const word_t* adjacent) except -1 nogil
    cdef bint advance(self, Meter meter) except -1 nogil
    cdef bint enter(self, Meter meter) except -1 nogil
    cdef int descend(self, node_t place) except -1 nogil
