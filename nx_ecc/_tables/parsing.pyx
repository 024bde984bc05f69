"""Turns chunks of text into numbers. A chunk is whole lines, and ends in a line break."""

cimport cython
from libc.math cimport fabs, isnan
from libc.stdint cimport INT64_MAX, int64_t, uint8_t
from libcpp.string cimport string
from libcpp.vector cimport vector

import numpy as np

from .._core.meter cimport Meter, tick
from .._core.rows cimport RowsBuilder
from .._core.typedefs cimport node_t, offset_t
from .interning cimport Interner
from .scanning cimport (
    is_blank,
    is_break,
    is_digit,
    next_line,
    read_decimal,
    read_integer,
    skip_blanks,
    start_of,
    text_t,
)

# A weight that is this near to the threshold, as a share of it, is read again without any rounding error.
cdef double ROUNDING_MARGIN = 1e-12


class BadLine(Exception):
    """The arguments are the line's index in the chunk, and a key for `_explained` in _files/source.py."""


cdef enum LineKind:
    FAULT = -1
    SKIPPED  # empty, or a comment
    NODELESS
    EDGE
    LIGHT_EDGE


cdef struct Field:
    text_t first
    text_t end
    bint quoted


cdef LineKind fail(offset_t line, const char* reason) except FAULT nogil:
    with gil:
        raise BadLine(line, reason.decode())


@cython.final
cdef class PairParser:
    """Splits lines, and reads two columns of each. Threads may share one, but not an `Interner`."""

    cdef uint8_t separator    # 0 for runs of blanks
    cdef offset_t[3] columns  # of the two nodes, and of the weight or -1
    cdef bint[256] is_comment
    cdef bint tagged          # lines may start with "e" or "a", as in DIMACS
    cdef int64_t low, high    # the range of integer labels
    cdef offset_t width       # with text labels, how many fields a line may have; 0 for any number
    cdef offset_t max_integers  # a line of more integers than this, and nothing else, is refused; 0 for none
    cdef bint doubt_comments  # with text labels, refuse a comment that looks just like an edge
    cdef bint bracketed       # a separator within round brackets is part of a name, as in a tuple
    cdef bint skips_nodeless  # a line on which both nodes' fields are empty is counted, and is no fault
    cdef bint seeks_zero      # an edge, not a loop, with values that are all 0
    cdef readonly bint has_zero
    cdef bint weighs
    cdef double threshold
    cdef bint absolute
    cdef string weight_key    # what stands before the weight, if that is in no column
    cdef object read_number

    def __init__(self, uint8_t separator, columns, bytes comments, *, bint tagged=False,
                 int64_t low=-INT64_MAX, int64_t high=INT64_MAX, offset_t width=0, offset_t max_integers=0,
                 bint doubt_comments=False, bint bracketed=False, bint skips_nodeless=False,
                 bint seeks_zero=False):
        self.separator, self.tagged, self.low, self.high = separator, tagged, low, high
        self.columns[0], self.columns[1] = columns
        self.columns[2] = -1
        self.width, self.max_integers, self.bracketed = width, max_integers, bracketed
        self.doubt_comments, self.skips_nodeless, self.seeks_zero = doubt_comments, skips_nodeless, seeks_zero
        for c in comments:
            self.is_comment[c] = True

    def weigh(self, place, double threshold, bint absolute, read_number):
        """Set light edges apart. `place` is the weight's column, or the bytes before it in a dictionary.

        `read_number` gets the text of any weight that is no short, plain number. It gives a float, or NaN.
        """
        self.weighs, self.threshold, self.absolute, self.read_number = True, threshold, absolute, read_number
        if isinstance(place, bytes):
            self.weight_key = <bytes>place
        else:
            self.columns[2] = place

    def parse(self, const uint8_t[::1] chunk, Meter meter, Interner interner=None):
        """The ends of the edges and of the light edges, and the counts of lines without nodes and of all.

        Ends are flat int64 arrays, of integers or of the interner's numbers.
        """
        cdef text_t at = start_of(chunk), end = at + chunk.shape[0], after, first
        cdef int64_t[::1] ends = np.empty(chunk.shape[0] // 2 + 2, np.int64)  # a pair takes 4 bytes
        cdef bint is_text = interner is not None
        cdef bint is_plain = not (is_text or self.weighs) and self.columns[0] == 0 and self.columns[1] == 1
        cdef offset_t line = 0, count = 0, light = ends.shape[0], nodeless = 0
        cdef LineKind kind
        cdef vector[uint8_t] scratch
        with nogil:
            while at < end:
                at = skip_blanks(at, self.separator)
                if self.tagged and (at[0] == c'e' or at[0] == c'a'):
                    at = skip_blanks(at + 1, 0)
                first = at
                after = self.read_plain(at, &ends[count]) if is_plain else NULL
                if after == NULL:
                    kind = self.read_line(at, &ends[count], line, interner, is_text, scratch)
                elif self.max_integers and not is_break(after[0]):
                    kind, at = EDGE, self.past_further_integers(after, line)
                else:
                    kind, at = EDGE, after
                if kind == EDGE:
                    if self.seeks_zero and ends[count] != ends[count + 1] and has_zero_values(first):
                        self.has_zero = True
                    count += 2
                elif kind == LIGHT_EDGE:  # Those fill the array from its other end.
                    light -= 2
                    ends[light], ends[light + 1] = ends[count], ends[count + 1]
                nodeless += kind == NODELESS
                at, line = next_line(at, end), line + 1
                tick(meter, 16)
        return ends.base[:count], ends.base[light:], nodeless, line

    cdef inline text_t read_plain(self, text_t at, int64_t* ends) noexcept nogil:
        """The common case, at speed: two integers and one character between them. Else NULL."""
        if self.is_comment[at[0]]:
            return NULL
        at = read_integer(at, ends)
        if at == NULL or not self.separates(at[0]):
            return NULL
        at = read_integer(at + 1, ends + 1)
        if at == NULL or not (is_break(at[0]) or self.separates(at[0])):
            return NULL
        return at if self.low <= min(ends[0], ends[1]) and max(ends[0], ends[1]) <= self.high else NULL

    cdef inline text_t past_further_integers(self, text_t at, offset_t line) except NULL nogil:
        cdef offset_t integers = 2
        while self.separates(at[0]):
            at = skip_blanks(at + 1, self.separator)
            integers += is_digit(at[0])
            while is_digit(at[0]):
                at += 1
        if integers > self.max_integers and is_break(at[0]):
            fail(line, b"longer")
        return at

    cdef inline bint opens_comment(self, text_t at) noexcept nogil:
        return self.is_comment[at[0]] and not is_spreadsheet_error(at)

    cdef inline bint separates(self, uint8_t c) noexcept nogil:
        return c == self.separator if self.separator else is_blank(c)

    cdef LineKind read_line(self, text_t at, int64_t* ends, offset_t line, Interner interner, bint is_text,
                            vector[uint8_t]& scratch) except FAULT nogil:
        cdef Field[3] wanted
        cdef Field field
        cdef text_t first = at
        cdef offset_t index = 0, filled = 0, last_node = max(self.columns[0], self.columns[1])
        cdef offset_t last = max(last_node, self.columns[2])
        cdef bint commented = self.opens_comment(at)
        cdef int side
        cdef bint doubting = is_text and self.doubt_comments
        if commented and not (doubting and at[1] > c' ' and not self.is_comment[at[1]]):
            return SKIPPED
        wanted[0] = wanted[1] = wanted[2] = Field(at, at, False)
        while index <= last or filled <= last or (is_text and self.width):
            at = self.read_field(at, &field)
            if at == NULL:
                return SKIPPED if commented else fail(line, b"quote")
            if index > last_node and not field.quoted:
                if field.first[0] == c'{' or (self.opens_comment(field.first) and not self.separator):
                    break  # attributes as NetworkX writes them, or a remark
            for side in range(3):
                if index == self.columns[side]:
                    wanted[side] = field
            index += 1
            if field.first < field.end:
                filled = index
            if is_break(at[0]):
                break
            at += self.separator != 0
        if commented:
            return fail(line, b"comment") if filled == self.width else SKIPPED
        if filled == 0:
            return SKIPPED
        if wanted[0].first == wanted[0].end and wanted[1].first == wanted[1].end and index > last_node:
            return NODELESS if self.skips_nodeless else fail(line, b"nodeless")
        if wanted[0].first == wanted[0].end or wanted[1].first == wanted[1].end:
            return fail(line, b"few")
        if is_text and self.width and (filled > self.width or (filled < self.width and not self.separator)):
            return fail(line, b"ragged")
        for side in range(2):
            if is_text:
                ends[side] = number_field(wanted[side], interner, scratch, line)
            elif read_integer(wanted[side].first, ends + side) != wanted[side].end:
                return fail(line, b"text")
            elif not self.low <= ends[side] <= self.high:
                return fail(line, b"range")
        if not self.weighs or ends[0] == ends[1]:  # A loop is dropped later, and needs no weight.
            return EDGE
        return self.by_weight(value_after(first, self.weight_key) if self.columns[2] < 0 else wanted[2], line)

    cdef LineKind by_weight(self, Field field, offset_t line) except FAULT nogil:
        cdef double weight = 0
        cdef bint is_exact = False
        cdef bint is_read = read_decimal(field.first, &weight, &is_exact) == field.end
        cdef double distance = fabs(fabs(weight) - fabs(self.threshold))
        if not is_read or not (is_exact or distance > ROUNDING_MARGIN * fabs(self.threshold)):
            weight = self.number_by_python(field)
        if isnan(weight):
            return fail(line, b"unweighed")
        return EDGE if (fabs(weight) if self.absolute else weight) >= self.threshold else LIGHT_EDGE

    cdef double number_by_python(self, Field field) except? -1 with gil:
        """This is a function of its own, since one with Python's variables takes the GIL at every call."""
        cdef bytes text = (<const char*>field.first)[:field.end - field.first]
        return self.read_number(text.decode("utf-8", "replace"))

    cdef text_t read_field(self, text_t at, Field* field) noexcept nogil:
        """Gives the separator or break, or the next field if blanks separate; NULL on a bad quote."""
        cdef offset_t depth = 0
        at = skip_blanks(at, self.separator)
        field.quoted = at[0] == c'"'
        at = field.first = at + field.quoted
        if field.quoted:
            while at[0] != c'"' or at[1] == c'"':
                if is_break(at[0]):
                    return NULL
                at += 1 + (at[0] == c'"')
            field.end = at
            if not self.separator and not (is_break(at[1]) or self.separates(at[1])):
                return NULL
            at = skip_blanks(at + 1, self.separator)
            return at if not self.separator or is_break(at[0]) or at[0] == self.separator else NULL
        while not (is_break(at[0]) or (self.separates(at[0]) and depth <= 0)):
            if self.bracketed:
                depth += (at[0] == c'(') - (at[0] == c')')
            at += 1
        if depth > 0:
            return NULL
        field.end = at
        while field.end > field.first and is_blank((field.end - 1)[0]):
            field.end -= 1
        return skip_blanks(at, self.separator)

    def rows(self, const uint8_t[::1] chunk, Meter meter, Interner interner, bint attributes=False):
        """For each line, the interner's numbers of all its fields. A comment has none.

        With `attributes`, a line ends at a field after its first that opens a brace.
        """
        cdef text_t at = start_of(chunk), end = at + chunk.shape[0]
        cdef RowsBuilder built = RowsBuilder()
        cdef offset_t line = 0, size
        cdef vector[uint8_t] scratch
        cdef Field field
        cdef bint has_more
        with nogil:
            while at < end:
                at, size = skip_blanks(at, self.separator), 0
                has_more = not is_break(at[0]) and not self.opens_comment(at)
                if self.doubt_comments and self.opens_comment(at) and at[1] > c' ' and at[1] != at[0]:
                    fail(line, b"comment")
                while has_more:
                    if size and attributes and skip_blanks(at, self.separator)[0] == c'{':
                        break
                    if size and not self.separator and self.is_comment[at[0]] and at[1] <= c' ':
                        break
                    at = self.read_field(at, &field)
                    if at == NULL:
                        fail(line, b"quote")
                    built.reserve(size + 1)[size] = number_field(field, interner, scratch, line)
                    size, has_more = size + 1, not is_break(at[0])
                    at += has_more and self.separator != 0
                    tick(meter, 16)
                built.commit(size)
                at, line = next_line(at, end), line + 1
        return built.finish()

    def fields(self, bytes line):
        """All fields of one line, split as `parse` splits them; None on a bad quote."""
        cdef bytes whole = line + b"\n"
        cdef text_t at = whole
        cdef Field field
        found = []
        while True:
            at = self.read_field(at, &field)
            if at == NULL:
                return None
            text = (<const char*>field.first)[:field.end - field.first]
            if field.quoted:
                text = text.replace(b'""', b'"').replace(b"\0\x0b", b"\n").replace(b"\0\x0e", b"\r")
            found.append(text)
            if is_break(at[0]):
                return found
            at += self.separator != 0


cdef bint is_spreadsheet_error(text_t at) noexcept nogil:
    """These start with the mark of a comment, and are cells all the same."""
    return (
        starts_with(at, b"#DIV/0!") or starts_with(at, b"#N/A") or starts_with(at, b"#REF!")
        or starts_with(at, b"#VALUE!") or starts_with(at, b"#NAME?") or starts_with(at, b"#NUM!")
    )


cdef inline bint starts_with(text_t at, const char* word) noexcept nogil:
    while word[0] and at[0] == <uint8_t>word[0] and not is_break(at[0]):
        at, word = at + 1, word + 1
    return not word[0]


cdef Field value_after(text_t at, const string& key) noexcept nogil:
    """The value of a key in the outermost Python dictionary on this line, or an empty field."""
    cdef offset_t depth = 0
    cdef text_t first
    while not is_break(at[0]):
        if depth == 1 and starts_with(at, key.c_str()):
            at += key.size()
            break
        depth += (at[0] == c'{') - (at[0] == c'}')
        at += 1
    first = at
    while not (is_break(at[0]) or at[0] == c',' or at[0] == c'}' or at[0] == c')'):
        if at[0] == c'(' and starts_with(first, b"np."):  # as in np.float64(0.5)
            first = at + 1
        at += 1
    return Field(first, at, False)


cdef bint has_zero_values(text_t at) noexcept nogil:
    """Are there numbers after the two integers that start this line, with no digit but 0 in a mantissa?"""
    cdef bint is_mantissa = True, has_digits = False
    for _ in range(2):
        while is_digit(at[0]):
            at += 1
        at = skip_blanks(at, 0)
    while not is_break(at[0]):
        if is_mantissa and is_digit(at[0]):
            if at[0] != c'0':
                return False
            has_digits = True
        is_mantissa = is_blank(at[0]) or (is_mantissa and at[0] <= c'9')
        at += 1
    return has_digits


cdef node_t number_field(Field field, Interner interner, vector[uint8_t]& scratch,
                         offset_t line) except -1 nogil:
    scratch.clear()
    while field.first < field.end:
        if field.first[0]:
            scratch.push_back(field.first[0])
            field.first += 1 + (field.quoted and field.first[0] == c'"')
        elif field.quoted and is_break(field.first[1] - 1):  # as `join_quoted_lines` writes a break
            scratch.push_back(field.first[1] - 1)
            field.first += 2
        else:
            fail(line, b"binary")
    return interner.number(scratch.data(), scratch.size())


def parse_rows(const uint8_t[::1] chunk, Meter meter, uint8_t comment, offset_t skip, offset_t stride,
               node_t low, node_t high):
    """One row for each line that is no comment, and the line count.

    After `skip` fields, every `stride`th is an item in [low, high]. The others are weights.
    """
    cdef text_t at = start_of(chunk), end = at + chunk.shape[0], after
    cdef RowsBuilder built = RowsBuilder()
    cdef offset_t line = 0, index, size
    cdef int64_t value = 0
    with nogil:
        while at < end:
            at, index, size = skip_blanks(at, 0), -skip, 0
            if at[0] != comment:
                while not is_break(at[0]):
                    after = at
                    while not (is_break(after[0]) or is_blank(after[0])):
                        after += 1
                    if index >= 0 and (stride == 1 or index % stride == 0):
                        if read_integer(at, &value) != after:
                            fail(line, b"text")
                        if not low <= value <= high:
                            fail(line, b"range")
                        built.reserve(size + 1)[size] = <node_t>value
                        size += 1
                    at, index = skip_blanks(after, 0), index + 1
                if size and index % stride:
                    fail(line, b"weight")
                built.commit(size)
            at, line = next_line(at, end), line + 1
            tick(meter, 16 + 8 * size)
    return built.finish(), line
