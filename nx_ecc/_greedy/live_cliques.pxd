cimport cython
from libc.stdint cimport uint32_t

from .._core.typedefs cimport node_t, offset_t

cdef struct Live:
    Live* next
    node_t number   # in order of founding
    node_t size     # members, settled or pending
    node_t settled  # entries[:settled] are the members that the sweep has passed
    node_t head     # entries[head:end] are pending, sorted: vertex << 1 | is a member
    node_t end
    int size_class  # the record takes 32 << size_class bytes


@cython.final
cdef class Pool:
    cdef list slabs
    cdef char* fresh
    cdef offset_t room, slab_size
    cdef Live* spare[40]  # by size class, chained through `next`

    cdef Live* take(self, offset_t count) except NULL nogil
    cdef char* cut(self, offset_t size) except NULL nogil
    cdef int add_slab(self, offset_t size) except -1


cdef inline uint32_t* entries(Live* live) noexcept nogil:
    return <uint32_t*>(live + 1)


cdef inline void give_back(Pool pool, Live* live) noexcept nogil:
    live.next = pool.spare[live.size_class]
    pool.spare[live.size_class] = live
