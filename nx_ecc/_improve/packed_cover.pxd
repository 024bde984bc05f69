cimport cython
from libcpp.vector cimport vector

from .._core.sparse_bits cimport Word
from .._core.typedefs cimport flag_t, node_t, offset_t


@cython.final
cdef class PackedCover:
    cdef vector[vector[Word]] members       # by clique, in rising order; an empty one is gone for good
    cdef vector[node_t] sizes               # by clique
    cdef vector[vector[node_t]] cliques_of  # by vertex
    cdef offset_t assignments
    cdef vector[flag_t] is_marked           # by clique; zero between uses

    cdef int move(self, node_t v, vector[node_t]& cliques) except -1 nogil
    cdef int toggle(self, node_t c, node_t v) except -1 nogil
