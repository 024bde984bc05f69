"""Joins the lines of a record whose quoted fields hold line breaks, so that a parser can go line by line."""

from libc.string cimport memchr
from libcpp.string cimport string

from .._core.typedefs cimport offset_t
from .scanning cimport is_blank, is_break, next_line, skip_blanks, start_of, text_t


def join_quoted_lines(bytes chunk, bytes separators, bytes comments):
    """Put each record on one line. Gives the whole records, and what is left from one whose quote is open.

    A line break within quotes becomes a NUL and the break's code plus one, which `PairParser` turns back.
    Empty lines follow the record, so that later lines keep their numbers.
    """
    cdef text_t start = start_of(chunk), end = start + len(chunk), at = start, record, closing
    cdef text_t marks = separators, comment_marks = comments
    cdef size_t mark_count = len(separators), comment_count = len(comments), joined_size
    cdef offset_t breaks
    cdef bint begins_field, is_comment
    cdef string joined
    if not leaves_a_quote_open(start, end):
        return chunk, b""
    with nogil:
        joined.reserve(end - start)
        while at < end:
            record, joined_size, breaks, begins_field = at, joined.size(), 0, True
            is_comment = memchr(comment_marks, skip_blanks(at, marks[0])[0], comment_count) != NULL
            while not is_break(at[0]):
                closing = closing_quote(at, end) if at[0] == c'"' and begins_field and not is_comment else at
                if closing == NULL:
                    with gil:
                        return joined.substr(0, joined_size), chunk[record - start:]
                if closing > at and ends_field(closing + 1, marks, mark_count):
                    breaks += append_quoted(joined, at, closing)
                    at, begins_field = closing, False
                elif memchr(marks, at[0], mark_count):
                    begins_field = True
                elif not is_blank(at[0]):
                    begins_field = False
                joined.push_back(at[0])
                at += 1
            joined.append(<size_t>breaks + 1, c'\n')
            at = next_line(at, end)
    return joined, b""


cdef bint leaves_a_quote_open(text_t at, text_t end) noexcept nogil:
    """Has any line an odd number of quotation marks?"""
    cdef bint is_open = False, was_left_open = False
    while at < end:
        is_open ^= at[0] == c'"'
        was_left_open |= is_open & (at[0] <= c'\r') & (at[0] >= c'\n')
        at += 1
    return was_left_open


cdef inline text_t closing_quote(text_t opening, text_t end) noexcept nogil:
    """NULL if there is none. The quotes are taken for stray ones if a NUL is between them."""
    cdef text_t at = opening + 1
    while at < end and (at[0] != c'"' or at[1] == c'"'):
        if at[0] == 0:
            return opening
        at += 1 + (at[0] == c'"')
    return at if at < end else NULL


cdef inline bint ends_field(text_t at, text_t marks, size_t mark_count) noexcept nogil:
    while is_blank(at[0]) and not memchr(marks, at[0], mark_count):
        at += 1
    return is_break(at[0]) or memchr(marks, at[0], mark_count) != NULL


cdef inline offset_t append_quoted(string& out, text_t at, text_t end) except -1 nogil:
    """Gives how many lines end within the text."""
    cdef offset_t lines = 0
    while at < end:
        if is_break(at[0]):
            lines += at[0] == c'\n' or at[1] != c'\n'
            out.push_back(0)
        out.push_back(at[0] + is_break(at[0]))
        at += 1
    return lines
