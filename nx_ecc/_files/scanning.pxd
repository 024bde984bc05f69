# Reading bytes that end in a line break, so that no scan needs to know where they end.
from libc.stdint cimport int64_t, uint8_t, uint64_t

ctypedef const uint8_t* text_t


cdef inline bint is_break(uint8_t c) noexcept nogil:
    return c == c'\n' or c == c'\r'


cdef inline bint is_blank(uint8_t c) noexcept nogil:
    return c == c' ' or c == c'\t'


cdef inline bint is_digit(uint8_t c) noexcept nogil:
    return <uint8_t>(c - c'0') < 10


cdef inline text_t skip_blanks(text_t at, uint8_t separator) noexcept nogil:
    while is_blank(at[0]) and at[0] != separator:
        at += 1
    return at


cdef inline text_t next_line(text_t at, text_t end) noexcept nogil:
    while not is_break(at[0]):
        at += 1
    return at + 1 + (at[0] == c'\r' and at + 1 < end and at[1] == c'\n')


cdef inline text_t read_integer(text_t at, int64_t* value) noexcept nogil:
    """Past an int64 as Python would print it, or NULL. So "007" and "+7" are not integers."""
    cdef bint negative = at[0] == c'-'
    cdef text_t first = at + negative
    cdef uint64_t total = 0
    at = first
    while is_digit(at[0]):
        total = 10 * total + (at[0] - c'0')
        at += 1
    if at == first or at - first > 19 or total >> 63 or (first[0] == c'0' and (at - first > 1 or negative)):
        return NULL
    value[0] = -<int64_t>total if negative else <int64_t>total
    return at
