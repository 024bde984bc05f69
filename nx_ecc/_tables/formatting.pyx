"""Writes rows of integers as text."""

from libc.stdint cimport int64_t, uint8_t, uint64_t

import numpy as np

from .._core.rows cimport Rows
from .._core.typedefs cimport node_t, offset_t
from .scanning cimport text_t


cdef enum:
    MAX_DIGITS = 20  # of a 64-bit integer, with its sign


def format_rows(Rows rows, node_t first, node_t end, const int64_t[::1] ids, bytes within, bytes between):
    """Rows [first, end) as text, with item i written as ids[i]."""
    cdef offset_t inner = len(within), outer = len(between), at = 0, e, i
    cdef offset_t room = (rows.start[end] - rows.start[first]) * (MAX_DIGITS + inner) + (end - first) * outer
    cdef uint8_t[::1] out = np.empty(room + 1, np.uint8)
    cdef text_t inner_text = within, outer_text = between
    cdef uint8_t[MAX_DIGITS] digits
    cdef uint64_t value
    cdef node_t r
    with nogil:
        for r in range(first, end):
            for i in range(outer if r > first else 0):
                out[at], at = outer_text[i], at + 1
            for e in range(rows.start[r], rows.start[r + 1]):
                for i in range(inner if e > rows.start[r] else 0):
                    out[at], at = inner_text[i], at + 1
                value, i = ids[rows.items[e]], 0
                if ids[rows.items[e]] < 0:
                    out[at], at, value = c'-', at + 1, -value
                while value or not i:
                    digits[i], value, i = c'0' + value % 10, value // 10, i + 1
                while i:
                    out[at], at, i = digits[i - 1], at + 1, i - 1
    return out.base[:at].tobytes()
