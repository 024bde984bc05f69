"""Renumbers a dense graph by way of a matrix of bits, which needs no sorting, and peels it there.

The matrices are symmetric. An adjacency matrix has its diagonal set, so a row is a closed neighbourhood.
"""

from libc.string cimport memcpy
from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport drop, has, pop_lowest, popcount, put, words_for
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, sort_unique
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t

cdef enum:
    TILE = 8  # words a side of the squares that are mirrored together: one cache line of each row

cdef word_t NO_KEY = ~(<word_t>0)


def renamed_matrix(Rows graph, const node_t[::1] names, flags, run):
    """The graph with vertex v called names[v]. With `flags`, only the flagged edges, and no diagonal."""
    cdef offset_t words = words_for(graph.count), tiles = (words + TILE - 1) // TILE
    matrix = np.zeros((64 * words, words), np.uint64)  # The spare rows make every block of 64 whole.
    run.split(_fill_rows, graph.count, graph.total, graph, names, flags, matrix)
    run.split(_mirror, tiles, matrix.size, matrix)
    return matrix[:graph.count]


def without_diagonal(const word_t[:, ::1] matrix, run):
    copy = np.empty((matrix.shape[0], matrix.shape[1]), np.uint64)
    run.split(_copy_without_diagonal, len(copy), copy.size, matrix, copy)
    return copy


def _copy_without_diagonal(node_t first, node_t end, Meter meter, const word_t[:, ::1] matrix,
                           word_t[:, ::1] copy):
    cdef node_t v
    with nogil:
        for v in range(first, end):
            memcpy(&copy[v, 0], &matrix[v, 0], matrix.shape[1] * sizeof(word_t))
            drop(&copy[v, 0], v)
            tick(meter, matrix.shape[1])


def _fill_rows(node_t first, node_t end, Meter meter, Rows graph, const node_t[::1] names,
               const flag_t[::1] flags, word_t[:, ::1] matrix):
    """Each edge goes in the row of the end that stores it, so threads write to different rows."""
    cdef bint has_flags = flags is not None
    cdef const node_t* items = graph.items
    cdef const node_t* name = &names[0] if graph.count else NULL
    cdef word_t* own
    cdef offset_t e
    cdef node_t u, v
    with nogil:
        for u in range(first, end):
            own = &matrix[name[u], 0]
            if has_flags:
                for e in range(graph.start[u], graph.start[u + 1]):
                    v = name[items[e]]
                    own[v >> 6] |= <word_t>flags[e] << (v & 63)
            else:
                put(own, name[u])
                for e in range(graph.start[u], graph.start[u + 1]):
                    put(own, name[items[e]])
            tick(meter, 4 + 2 * (graph.start[u + 1] - graph.start[u]))


def _mirror(offset_t first, offset_t end, Meter meter, word_t[:, ::1] matrix):
    """Make these rows of tiles symmetric with their columns, up to the diagonal."""
    cdef offset_t words = matrix.shape[1], tile, other, a, b
    with nogil:
        for tile in range(first, end):
            for other in range(tile + 1):
                for a in range(TILE * tile, min(TILE * tile + TILE, words)):
                    for b in range(TILE * other, min(TILE * other + TILE, a + 1)):
                        mirror_blocks(&matrix[64 * a, b], &matrix[64 * b, a], words)
                        tick(meter, 256)


cdef void mirror_blocks(word_t* below, word_t* above, offset_t stride) noexcept nogil:
    """Add to each of two blocks of 64 by 64 bits the transpose of the other. They may be the same."""
    cdef word_t[64] block
    cdef word_t any_bits = 0
    cdef int i
    for i in range(64):
        block[i] = above[i * stride]
        any_bits |= block[i]
    if any_bits:
        transpose_block(block)
    for i in range(64):
        block[i] |= below[i * stride]
        any_bits |= block[i]
    if not any_bits:
        return
    for i in range(64):
        below[i * stride] = block[i]
    transpose_block(block)
    for i in range(64):
        above[i * stride] = block[i]


cdef inline void transpose_block(word_t* block) noexcept nogil:
    """Swap the two off-diagonal quarters of the block, then those of each quarter, and so on."""
    swap_quarters(block, 32, <word_t>0x00000000FFFFFFFFULL)
    swap_quarters(block, 16, <word_t>0x0000FFFF0000FFFFULL)
    swap_quarters(block, 8, <word_t>0x00FF00FF00FF00FFULL)
    swap_quarters(block, 4, <word_t>0x0F0F0F0F0F0F0F0FULL)
    swap_quarters(block, 2, <word_t>0x3333333333333333ULL)
    swap_quarters(block, 1, <word_t>0x5555555555555555ULL)


cdef inline void swap_quarters(word_t* block, int side, word_t low_columns) noexcept nogil:
    cdef word_t* top
    cdef word_t differing
    cdef int square, i
    for square in range(32 // side):
        top = block + 2 * side * square
        for i in range(side):
            differing = ((top[i] >> side) ^ top[i + side]) & low_columns
            top[i] ^= differing << side
            top[i + side] ^= differing


def subgraph_in_order(const word_t[:, ::1] adjacent, const word_t[:, ::1] flagged, const node_t[::1] order,
                      run):
    """The graph on the vertices of `order`, with order[i] called i, and each edge's bit in `flagged`."""
    cdef offset_t size = order.shape[0]
    start, rank = np.zeros(size + 1, np.int64), np.empty(adjacent.shape[0], np.int32)
    rank[np.asarray(order)] = np.arange(size, dtype=np.int32)
    run.split(_count_later, size, size * adjacent.shape[1], adjacent, order, start[1:])
    total = np.cumsum(start, out=start)[size]
    items, flags = np.empty(total + 1, np.int32), np.empty(total + 1, np.uint8)
    run.split(_list_later, size, total, adjacent, flagged, order, rank, start, items, flags)
    return Rows(start, items[:total]), flags[:total]


def _count_later(offset_t first, offset_t end, Meter meter, const word_t[:, ::1] adjacent,
                 const node_t[::1] order, offset_t[::1] count):
    cdef offset_t words = adjacent.shape[1], i, w, total
    cdef vector[word_t] later = members_of(order[first:], words)
    with nogil:
        for i in range(first, end):
            drop(later.data(), order[i])
            total = 0
            for w in range(words):
                total += popcount(adjacent[order[i], w] & later[w])
            count[i] = total
            tick(meter, words)


def _list_later(offset_t first, offset_t end, Meter meter, const word_t[:, ::1] adjacent,
                const word_t[:, ::1] flagged, const node_t[::1] order, const node_t[::1] rank,
                const offset_t[::1] start, node_t[::1] items, flag_t[::1] flags):
    cdef offset_t words = adjacent.shape[1], i, w, e
    cdef vector[word_t] later = members_of(order[first:], words)
    cdef vector[node_t] scratch
    cdef bint is_rising = True
    cdef const word_t* own
    cdef node_t* out
    cdef word_t word
    with nogil:
        for i in range(first + 1, order.shape[0]):
            is_rising &= order[i - 1] < order[i]
        for i in range(first, end):
            drop(later.data(), order[i])
            own, out = &adjacent[order[i], 0], &items[start[i]]
            for w in range(order[i] >> 6 if is_rising else 0, words):
                word = own[w] & later[w]
                while word:
                    out[0] = rank[pop_lowest(&word, w)]
                    out += 1
            if not is_rising:
                sort_unique(&items[start[i]], start[i + 1] - start[i], scratch)
            own = &flagged[order[i], 0]
            for e in range(start[i], start[i + 1]):
                flags[e] = has(own, order[items[e]])
            tick(meter, words + 4 * (start[i + 1] - start[i]))


cdef vector[word_t] members_of(const node_t[::1] vertices, offset_t words) except *:
    cdef vector[word_t] members = vector[word_t](words)
    cdef offset_t i
    for i in range(vertices.shape[0]):
        put(members.data(), vertices[i])
    return members


def peeling_order(const word_t[:, ::1] adjacent, const node_t[::1] vertices, Meter meter):
    """The order that `degeneracy.peel` gives the graph on these vertices, which must be rising.

    A vertex's key is its degree and then the step at which it was queued, if that degree was reached within
    the present core. The least key goes first, and the lowest vertex among equals.
    """
    cdef offset_t words = adjacent.shape[1], i, w
    cdef node_t[::1] order = np.empty(vertices.shape[0], np.int32)
    cdef vector[word_t] left = members_of(vertices, words)
    cdef vector[word_t] keys = vector[word_t](64 * words, NO_KEY)
    cdef vector[word_t] least = vector[word_t](words, NO_KEY)  # of the keys in each word
    cdef word_t word, lowest, key, degree, core = 0
    cdef const word_t* own
    cdef node_t v, z
    with nogil:
        for i in range(vertices.shape[0]):
            v, degree = vertices[i], 0
            for w in range(words):
                degree += popcount(adjacent[v, w] & left[w])
            keys[v] = degree << 32
            least[v >> 6] = min(least[v >> 6], keys[v])
            tick(meter, words)
        for i in range(vertices.shape[0]):
            v = order[i] = with_least_key(keys.data(), least.data(), words)
            core = max(core, keys[v] >> 32)
            keys[v] = lowest = NO_KEY
            for z in range(v & ~63, (v & ~63) + 64):
                lowest = min(lowest, keys[z])
            least[v >> 6] = lowest
            drop(left.data(), v)
            own = &adjacent[v, 0]
            for w in range(words):
                word, lowest = own[w] & left[w], least[w]
                while word:
                    z = pop_lowest(&word, w)
                    degree = (keys[z] >> 32) - 1
                    key = keys[z] = degree << 32 | (<word_t>(i + 1) & -<word_t>(degree <= core))
                    lowest = min(lowest, key)
                least[w] = lowest
            tick(meter, 128 + 3 * words + (core >> 1))
    return order.base


cdef inline node_t with_least_key(const word_t* keys, const word_t* least, offset_t words) noexcept nogil:
    cdef offset_t w, best = 0
    cdef node_t v
    for w in range(1, words):
        if least[w] < least[best]:
            best = w
    v = <node_t>(64 * best)
    while keys[v] != least[best]:
        v += 1
    return v
