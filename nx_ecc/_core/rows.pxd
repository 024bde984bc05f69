cimport cython
from libcpp.vector cimport vector

from .typedefs cimport node_t, offset_t, word_t


cdef extern from "intrinsics.h" nogil:
    word_t find_each "ecc_find_each" (const node_t* items, offset_t size, const node_t* sought,
                                      int count) noexcept


@cython.final
cdef class Rows:
    cdef readonly object indptr     # int64, count + 1 entries, rising from 0
    cdef readonly object indices    # int32, `total` entries
    cdef readonly node_t count
    cdef readonly offset_t total
    cdef const offset_t[::1] start  # a view of indptr
    cdef const node_t* items        # the memory of indices


@cython.final
cdef class Block:
    cdef char* data
    cdef offset_t size  # in bytes

    cdef int resize(self, offset_t size) except -1 nogil


@cython.final
cdef class RowsBuilder:
    cdef Block starts, items
    cdef readonly node_t count  # finished rows
    cdef offset_t total         # their items

    cdef node_t* reserve(self, offset_t size) except NULL nogil
    cdef int commit(self, offset_t size) except -1 nogil
    cdef int append(self, const node_t* items, offset_t size) except -1 nogil
    cpdef Rows finish(self)


cdef offset_t sort_unique(node_t* items, offset_t size, vector[node_t]& scratch) except -1 nogil


cdef inline const node_t* row(Rows rows, offset_t r) noexcept nogil:
    return rows.items + rows.start[r]


cdef inline node_t length(Rows rows, offset_t r) noexcept nogil:
    return <node_t>(rows.start[r + 1] - rows.start[r])


cdef inline const node_t* lower_bound(const node_t* first, offset_t size, node_t value) noexcept nogil:
    """The first of `size` sorted items that is at least `value`, found without branches."""
    cdef offset_t half
    if size == 0:
        return first
    while size > 1:
        half = size >> 1
        first += half * (first[half - 1] < value)
        size -= half
    return first + (first[0] < value)


cdef inline const node_t* gallop(const node_t* first, const node_t* end, node_t value) noexcept nogil:
    """As `lower_bound`, in time logarithmic in the distance moved."""
    cdef offset_t step = 4
    while step < end - first and first[step - 1] < value:
        first += step
        step <<= 1
    return lower_bound(first, min(step, <offset_t>(end - first)), value)


cdef inline offset_t find(Rows rows, offset_t r, node_t value) noexcept nogil:
    """The position of `value` in the sorted row r, counted over all rows, or -1."""
    cdef offset_t at = lower_bound(row(rows, r), length(rows, r), value) - rows.items
    return at if at < rows.start[r + 1] and rows.items[at] == value else -1


cdef inline offset_t edge_number(Rows graph, node_t u, node_t v) noexcept nogil:
    """In a graph that keeps each edge at its lower end; -1 if u and v are not adjacent."""
    return find(graph, min(u, v), max(u, v))


cdef inline node_t lower_end(Rows graph, offset_t edge) noexcept nogil:
    """The row that holds this position."""
    cdef node_t first = 0, size = graph.count, half
    while size > 1:
        half = size >> 1
        first += half * (graph.start[first + half] <= edge)
        size -= half
    return first
