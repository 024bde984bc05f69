"""Scans the two formats that nest square brackets, GML and JSON, without a Python object for each item."""

from libc.stdint cimport uint8_t
from libc.string cimport memchr, memcmp, strlen
from libcpp.vector cimport vector

from .._core.meter cimport Meter, tick
from .._core.rows cimport RowsBuilder
from .._core.typedefs cimport node_t, offset_t
from .._tables.interning cimport Interner
from .._tables.scanning cimport is_break, text_t


class BadText(Exception):
    """The arguments are an offset in the text, and what is wrong there."""


cdef struct Token:
    text_t first
    text_t end

cdef enum Record:
    OTHER
    NODE
    EDGE


cdef int fail(offset_t offset, const char* reason) except -1 nogil:
    with gil:
        raise BadText(offset, reason.decode())


def json_outline(bytes text, offset_t batch_bytes, Meter meter):
    """How deeply the text is nested, and its outermost arrays that are longer than a batch.

    Each array is a list of offsets: of its opening bracket, of some commas, and of its closing bracket.
    """
    cdef text_t start = text, at = start, end = start + len(text)
    cdef offset_t depth = 0, deepest = 0, array_depth = -1  # that outside the outermost open array
    cdef vector[offset_t] cuts
    cdef uint8_t c
    cdef list arrays = []
    with nogil:
        while at < end:
            c = at[0]
            if c == c'"':
                at += 1
                while at < end and at[0] != c'"':
                    at += 1 + (at[0] == c'\\' and at + 1 < end)
                if at == end:
                    break
            elif c == c'[' or c == c'{':
                if c == c'[' and array_depth < 0:
                    array_depth = depth
                    cuts.assign(1, at - start)
                depth += 1
                deepest = max(deepest, depth)
            elif (c == c']' or c == c'}') and depth:
                depth -= 1
                if depth == array_depth:
                    array_depth = -1
                    if c == c']' and cuts.size() > 1:
                        cuts.push_back(at - start)
                        with gil:
                            arrays.append(cuts)
            elif c == c',' and array_depth >= 0 and depth == array_depth + 1:
                if at - start - cuts.back() > batch_bytes:
                    cuts.push_back(at - start)
            at += 1
            tick(meter, 4)
    if depth:
        raise BadText(at - start, "a bracket or a quotation mark is not closed")
    return deepest, arrays


def gml_records(bytes text, Interner interner, bint all_edge_keys, Meter meter):
    """A row for each node, a row for each edge, and the number of graphs.

    A row has keys and their values in turn, as the interner's numbers for their text, quotes and all.
    It has `id` and `label`, or `source` and `target`, and with `all_edge_keys` an edge's other plain values.
    """
    cdef text_t start = text, at = start, end = start + len(text)
    cdef RowsBuilder nodes = RowsBuilder(), edges = RowsBuilder()
    cdef vector[node_t] items
    cdef offset_t depth = 0, graphs = 0
    cdef bint is_in_graph = False
    cdef Record record = OTHER
    cdef Token key, value
    with nogil:
        while True:
            read_token(&key, at, start, end)
            at = key.end
            if key.first == end:
                break
            tick(meter, 32)
            if key.first[0] == c']' and depth:
                depth -= 1
                if depth == 1 and record == NODE:
                    nodes.append(items.data(), items.size())
                elif depth == 1 and record == EDGE:
                    edges.append(items.data(), items.size())
                continue
            if not (c'a' <= key.first[0] | 32 <= c'z' or key.first[0] == c'_'):
                fail(key.first - start, b"expected a key")
            read_token(&value, at, start, end)
            at = value.end
            if value.first == end or value.first[0] == c']':
                fail(key.first - start, b"a key has no value")
            if value.first[0] == c'[':
                depth += 1
                if depth == 1:
                    is_in_graph = spells(key, b"graph")
                    graphs += is_in_graph
                elif depth == 2:
                    record = record_of(key) if is_in_graph else OTHER
                    items.clear()
            elif depth == 2 and is_wanted(key, record, all_edge_keys):
                items.push_back(interner.number(key.first, key.end - key.first))
                items.push_back(interner.number(value.first, value.end - value.first))
    if depth:
        raise BadText(end - start, "a bracket is not closed")
    return nodes.finish(), edges.finish(), graphs


cdef inline int read_token(Token* token, text_t at, text_t start, text_t end) except -1 nogil:
    """The token is empty at the end of the text. Comments are passed over."""
    while at < end and (at[0] <= c' ' or at[0] == c'#'):
        if at[0] == c'#':
            while at < end and not is_break(at[0]):
                at += 1
        else:
            at += 1
    token.first = at
    if at < end and at[0] in b'[]':
        at += 1
    elif at < end and at[0] == c'"':
        at = <text_t>memchr(at + 1, c'"', end - at - 1)
        if at == NULL:
            fail(token.first - start, b"a quotation mark is not closed")
        at += 1
    else:
        while at < end and at[0] > c' ' and at[0] not in b'[]"#':
            at += 1
    token.end = at
    return 0


cdef inline bint spells(Token token, const char* word) noexcept nogil:
    return <size_t>(token.end - token.first) == strlen(word) and not memcmp(token.first, word, strlen(word))


cdef inline Record record_of(Token key) noexcept nogil:
    return NODE if spells(key, b"node") else EDGE if spells(key, b"edge") else OTHER


cdef inline bint is_wanted(Token key, Record record, bint all_edge_keys) noexcept nogil:
    if record == NODE:
        return spells(key, b"id") or spells(key, b"label")
    return record == EDGE and (all_edge_keys or spells(key, b"source") or spells(key, b"target"))
