cimport cython
from libcpp.vector cimport vector

from .._core.meter cimport Meter
from .._core.rows cimport Rows
from .._core.typedefs cimport node_t


@cython.final
cdef class CommonNeighbours:
    cdef Rows graph, lower      # `lower` is the transpose
    cdef Meter meter
    cdef vector[node_t] found   # after `find`, sorted
    cdef node_t[::1] seen_by    # by vertex: 1 + a neighbour, or itself

    cdef int find(self, const node_t* clique, node_t size) except -1 nogil
    cdef int narrow(self, vector[node_t]& vertices, node_t v, bint keep_v) except -1 nogil
