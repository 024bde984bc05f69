cimport cython
from libcpp.vector cimport vector

from .._cliques.neighbourhood cimport Neighbourhood
from .._core.meter cimport Meter
from .._core.rows cimport Rows
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t


@cython.final
cdef class LaterRows:
    cdef Neighbourhood local     # the later neighbours of x
    cdef Rows graph, lower       # `lower` is the transpose, if `has_lower`
    cdef bint has_lower
    cdef Meter meter
    cdef node_t core_start       # the first vertex of the core
    cdef word_t[:, ::1] core     # the adjacency matrix of the vertices from there on
    cdef node_t x
    cdef node_t first_in_core    # a place
    cdef bint from_lists         # at this x, rows come from `graph` and `lower`
    cdef vector[flag_t] flags    # by place + 1; zero between uses

    cdef int prepare(self, node_t x, const flag_t* wanted) except -1 nogil
    cdef void announce(self, node_t place) noexcept nogil
    cdef int write(self, node_t place, word_t* out) except -1 nogil
    cdef int narrow(self, node_t place, word_t* bits) except -1 nogil
    cdef offset_t degree(self, node_t v) noexcept nogil
    cdef int by_search(self, node_t place, word_t* bits) except -1 nogil
    cdef int from_both_lists(self, node_t place, word_t* bits, bint narrowing) except -1 nogil
