"""The adjacency of a graph's last vertices as a matrix of bits."""

import numpy as np

from .._core.bits cimport bit, words_for
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, row
from .._core.typedefs cimport node_t, offset_t, word_t

cdef enum:
    STRIPE = 512  # vertices. One thread writes their rows and their columns, which are whole words

BITS_AN_EDGE = 128


def fits(Rows graph):
    """Is a matrix of the whole graph small beside its edges?"""
    return 0 < <offset_t>graph.count * graph.count <= BITS_AN_EDGE * graph.total


def adjacency_matrix(Rows graph, node_t first, run):
    """Row and column i are those of vertex first + i."""
    cdef offset_t count = graph.count - first
    matrix = np.zeros((count, words_for(count)), np.uint64)
    stripes, edges = (count + STRIPE - 1) // STRIPE, graph.total - graph.start[first]
    run.split(_fill_stripes, stripes, edges, graph, first, matrix)
    return matrix


def _fill_stripes(offset_t begin, offset_t end, Meter meter, Rows graph, node_t first, word_t[:, ::1] matrix):
    cdef word_t[::1] column = np.zeros(matrix.shape[0], np.uint64)  # in cache, unlike a column of the matrix
    cdef offset_t count = matrix.shape[0], w, u, i, v, at
    cdef word_t word
    cdef const node_t* later
    cdef word_t* own
    with nogil:
        for w in range(begin * (STRIPE // 64), min(end * (STRIPE // 64), matrix.shape[1])):
            for u in range(64 * w, min(64 * w + 64, count)):
                later, own = row(graph, first + u), &matrix[u, 0]
                # Rows are sorted, so the word at hand can stay in a register. The first may hold earlier
                # bits.
                at = u >> 6
                word = own[at]
                for i in range(length(graph, first + u)):
                    v = later[i] - first
                    word = (word & -<word_t>(v >> 6 == at)) | bit(v)
                    at = v >> 6
                    own[at] = word
                    column[v] |= bit(u)
                tick(meter, 2 * length(graph, first + u))
            for v in range(64 * w, count):
                if column[v]:
                    matrix[v, w] |= column[v]
                    column[v] = 0
            tick(meter, count - 64 * w)
