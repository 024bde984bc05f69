cimport cython
from libcpp.vector cimport vector

from .._cliques.neighbourhood cimport Neighbourhood
from .._core.meter cimport Meter
from .._core.rows cimport Rows
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t

cdef struct CoveredEdge:
    offset_t number
    node_t u
    node_t v

cdef struct Proposal:
    offset_t edge     # that forces the clique
    size_t members_end
    size_t covered_end


@cython.final
cdef class ForcedFinder:
    cdef Rows graph, lower
    cdef Meter meter
    cdef bint gramm
    cdef node_t max_degree
    cdef const flag_t[::1] uncovered    # by edge
    cdef const node_t[::1] open_degree  # by vertex: its uncovered edges
    cdef vector[Proposal] proposals
    cdef vector[node_t] members         # of the proposals, end to end
    cdef vector[CoveredEdge] covered    # the uncovered edges of the proposals, end to end

    cdef Neighbourhood local            # x's neighbours that have an uncovered edge
    cdef vector[node_t] live
    cdef vector[offset_t] numbers       # by place: the number of the edge to x
    cdef vector[word_t] open_to_x, clique

    cdef void look_ahead(self, node_t far, node_t near) noexcept nogil
    cdef int examine(self, node_t x) except -1 nogil
    cdef bint is_forced(self, node_t y) except -1 nogil
    cdef bint fits(self, node_t z) except -1 nogil
    cdef bint is_active(self, node_t z, const word_t* common) noexcept nogil
    cdef int propose(self, node_t x, node_t y) except -1 nogil
