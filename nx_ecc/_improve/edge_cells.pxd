cimport cython

from .._core.bits cimport bit, popcount
from .._core.meter cimport Meter
from .._core.typedefs cimport node_t, offset_t, word_t

cdef struct Cell:  # one word of a vertex's row
    word_t adjacent
    word_t uncovered
    word_t required
    node_t* owners  # one for each bit of `required`

cdef struct Span:  # 64 words of a row
    word_t present  # those that have a cell
    Cell* cells


@cython.final
cdef class EdgeCells:
    cdef node_t vertex_count
    cdef offset_t width  # spans in a row
    cdef offset_t count  # cells
    cdef Span* spans
    cdef Cell* cells
    cdef list memory

    cdef void* zeros(self, offset_t size) except NULL
    cdef int uncover(self, Meter meter) except -1 nogil


cdef inline const Span* spans_of(EdgeCells matrix, node_t v) noexcept nogil:
    return matrix.spans + v * matrix.width


cdef inline Cell* cell_at(const Span* spans, offset_t w) noexcept nogil:
    """Word w of this row if it is present, and else some other cell."""
    return spans[w >> 6].cells + popcount(spans[w >> 6].present & (bit(w) - 1))


cdef inline word_t if_present(const Span* spans, offset_t w) noexcept nogil:
    """A mask for what `cell_at` gives."""
    return -(spans[w >> 6].present >> (w & 63) & 1)


cdef inline node_t* owner_of_lowest(const Cell* cell, word_t word) noexcept nogil:
    return cell.owners + popcount(cell.required & (word - 1) & ~word)
