cimport cython

from .._core.bits cimport bit, popcount
from .._core.meter cimport Meter
from .._core.typedefs cimport node_t, offset_t, word_t

cdef struct Cell:  # one word of a vertex's row
    word_t adjacent
    word_t uncovered

cdef struct Ownership:  # the rest of a cell, which is read far less often
    word_t required
    node_t* owners  # one for each bit of `required`

cdef struct Span:  # 64 words of a row
    word_t present  # those that have a cell
    Cell* cells

cdef struct Row:
    const Span* spans  # NULL if all words have a cell
    Cell* cells        # only then


@cython.final
cdef class EdgeCells:
    cdef node_t vertex_count
    cdef offset_t width  # spans in a row
    cdef offset_t count  # cells
    cdef Span* spans
    cdef offset_t full_row  # cells in each row if all words have one, and else 0
    cdef Cell* cells
    cdef Ownership* ownership  # by cell
    cdef list memory

    cdef void* zeros(self, offset_t size) except NULL
    cdef int uncover(self, Meter meter) except -1 nogil


cdef inline const Span* spans_of(EdgeCells matrix, node_t v) noexcept nogil:
    return matrix.spans + v * matrix.width


cdef inline Row row_of(EdgeCells matrix, node_t v) noexcept nogil:
    cdef Row row
    row.spans = <const Span*>NULL if matrix.full_row else spans_of(matrix, v)
    row.cells = matrix.cells + v * matrix.full_row
    return row


cdef inline Cell* cell_at(Row row, offset_t w) noexcept nogil:
    """Word w of this row if it is present, and else some other cell."""
    if row.spans == NULL:
        return row.cells + w
    return row.spans[w >> 6].cells + popcount(row.spans[w >> 6].present & (bit(w) - 1))


cdef inline word_t if_present(Row row, offset_t w) noexcept nogil:
    """A mask for what `cell_at` gives."""
    return ~(<word_t>0) if row.spans == NULL else -(row.spans[w >> 6].present >> (w & 63) & 1)


cdef inline Ownership* ownership_of(EdgeCells matrix, const Cell* cell) noexcept nogil:
    return matrix.ownership + (cell - matrix.cells)


cdef inline node_t* owner_of_lowest(const Ownership* ownership, word_t word) noexcept nogil:
    return ownership.owners + popcount(ownership.required & (word - 1) & ~word)
