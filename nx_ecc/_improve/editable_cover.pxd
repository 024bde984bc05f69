cimport cython
from libcpp.vector cimport vector

from .._core.bits cimport bit, popcount
from .._core.rows cimport Rows
from .._core.typedefs cimport MAX_NODES, flag_t, node_t, offset_t, word_t

cdef struct Edge:
    word_t holders  # XOR over its cliques of the two memberships, so those of the only one when `uses` is 1
    node_t uses     # cliques on it; an edge that is not required starts at 2
    node_t weight

cdef struct Hole:   # an uncovered edge
    node_t edge
    node_t u
    node_t v

cdef struct Member:
    node_t vertex
    node_t membership

cdef struct Membership:  # one vertex's membership of one clique
    offset_t loss        # the weight of the vertex's edges that only this clique covers
    node_t clique
    node_t at            # its position in `cliques_of[vertex]`


@cython.final
cdef class EditableCover:
    cdef node_t count                       # vertices
    cdef offset_t words
    cdef vector[word_t] adjacent            # `count` bitsets
    cdef vector[node_t] edges_before        # with a popcount, turns a bit of the upper half into an edge
    cdef vector[Edge] edges
    cdef vector[Hole] holes
    cdef vector[node_t] hole_of             # by edge, while it is uncovered
    cdef vector[vector[Member]] members     # by clique; an empty one is free
    cdef vector[offset_t] loss              # by clique: the weight of the edges that only it covers
    cdef vector[vector[node_t]] cliques_of  # by vertex: its cliques
    cdef vector[vector[node_t]] memberships_of  # by vertex, in the same order
    cdef vector[Membership] memberships
    cdef vector[node_t] free_memberships
    cdef offset_t assignments
    cdef offset_t work                      # since the owner last took it
    cdef vector[vector[Member]] saved       # by clique, as of the last `save`
    cdef vector[Hole] saved_holes
    cdef vector[node_t] changed             # the cliques that differ from `saved`
    cdef vector[flag_t] is_changed

    cdef node_t new_clique(self) except -1 nogil
    cdef node_t add(self, node_t clique, node_t v) except -1 nogil
    cdef int remove(self, node_t clique, node_t position) except -1 nogil
    cdef int clear(self, node_t clique) except -1 nogil
    cdef int place_edge(self, node_t clique, node_t u, node_t v) except -1 nogil
    cdef int save(self) except -1 nogil
    cpdef Rows saved_cliques(self)


cdef inline const word_t* adjacent_to(EditableCover state, node_t v) noexcept nogil:
    return state.adjacent.data() + v * state.words


cdef inline node_t edge_between(EditableCover state, node_t u, node_t v) noexcept nogil:
    """They must be adjacent."""
    cdef node_t high = max(u, v)
    cdef offset_t at = min(u, v) * state.words + (high >> 6)
    return state.edges_before[at] + popcount(state.adjacent[at] & (bit(high) - 1))


cdef inline void raise_weight(EditableCover state, Hole hole) noexcept nogil:
    """Only an uncovered edge may change its weight, since no loss depends on it."""
    state.edges[hole.edge].weight += state.edges[hole.edge].weight < MAX_NODES
