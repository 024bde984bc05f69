# Reading bytes that end in a line break, so that no scan needs to know where they end.
from libc.stdint cimport int64_t, uint8_t, uint64_t

ctypedef const uint8_t* text_t

cdef enum:
    MOST_DIGITS = 30   # of a decimal number that is read here
    EXACT_DIGITS = 15  # A double holds any integer of so many digits,
    EXACT_POWER = 22   # and any power of ten up to this, so one product or quotient rounds rightly.


cdef inline bint is_break(uint8_t c) noexcept nogil:
    return c == c'\n' or c == c'\r'


cdef inline text_t start_of(const uint8_t[::1] chunk) except NULL:
    if chunk.shape[0] == 0 or not is_break(chunk[chunk.shape[0] - 1]):
        raise ValueError("a chunk must end in a line break")
    return &chunk[0]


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


cdef inline text_t read_decimal(text_t at, double* value, bint* is_exact) noexcept nogil:
    """Past a number such as -1.5e3, or NULL. Unless `is_exact`, its last few digits may be off."""
    cdef bint negative = at[0] == c'-', has_point = False, lowers
    cdef double digits = 0, scale = 1
    cdef int count = 0, exponent = 0, written = 0
    at += negative
    while (is_digit(at[0]) or (at[0] == c'.' and not has_point)) and count < MOST_DIGITS:
        if at[0] == c'.':
            has_point = True
        else:
            digits, count, exponent = 10 * digits + (at[0] - c'0'), count + 1, exponent - has_point
        at += 1
    if count and at[0] | 32 == c'e' and (at[1] == c'-' or at[1] == c'+') and is_digit(at[2]):
        lowers, at = at[1] == c'-', at + 2
        while is_digit(at[0]) and written < 10:  # Only two digits are read.
            written, at = 10 * written + (at[0] - c'0'), at + 1
        exponent += -written if lowers else written
    for _ in range(max(exponent, -exponent)):
        scale *= 10
    value[0] = (1 - 2 * negative) * (digits / scale if exponent < 0 else digits * scale)
    is_exact[0] = count <= EXACT_DIGITS and -EXACT_POWER <= exponent <= EXACT_POWER
    return at if count else NULL
