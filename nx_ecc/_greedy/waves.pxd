cimport cython

from .._core.rows cimport Rows
from .._core.typedefs cimport node_t, offset_t, word_t

cdef enum:
    MAX_VERTICES = 1024  # of a wave


@cython.final
cdef class Waves:
    cdef Rows graph
    cdef word_t[::1] near    # by vertex v: bit i says that v - 1 - i comes just before it in some row
    cdef node_t[::1] far     # the last that does so from further away, if a wave could hold both; or -1
    cdef node_t first, end   # of the present wave. In the arrays below, vertices count from `first`
    cdef node_t parent[MAX_VERTICES]    # towards the first vertex of its group
    cdef offset_t weight[MAX_VERTICES]  # of the group that begins here
    cdef node_t next[MAX_VERTICES]      # in its group, or -1
    cdef node_t groups[MAX_VERTICES]    # their first vertices; the heaviest group's comes first
    cdef node_t group_count             # 0 if the wave is not worth sharing

    cdef void advance(self, node_t limit) noexcept nogil
    cdef void list_groups(self) noexcept nogil
