"""For each edge, the number of common neighbours of its ends."""

from libcpp.vector cimport vector

import numpy as np

from .._graph.bit_instance import is_dense
from .._graph.bit_matrix import adjacency_matrix

from .._core.bits cimport popcount
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, row
from .._core.sparse_bits cimport ROW_WORK, Word, list_words
from .._core.typedefs cimport MAX_NODES, node_t, offset_t, word_t
from .neighbourhood cimport LocalEdge, Neighbourhood


def count_triangles(Rows graph, Meter meter, run, node_t limit=MAX_NODES):
    """A count above `limit` is given as that. Fastest in degree order."""
    if is_dense(graph):
        triangles = _in_matrix(graph, adjacency_matrix(graph, 0, run), limit, meter)
    else:
        triangles = _in_lists(graph, meter)
    return np.minimum(triangles, limit, out=triangles)


def _in_lists(Rows graph, Meter meter):
    cdef Neighbourhood local = Neighbourhood(graph, meter)
    cdef node_t[::1] triangles = np.zeros(graph.total, np.int32)
    cdef LocalEdge edge
    cdef offset_t i
    cdef node_t x
    with nogil:
        for x in range(graph.count):
            local.load(row(graph, x), length(graph, x))
            local.list_edges()
            for i in range(local.edge_count):
                edge = local.edges[i]
                triangles[edge.number] += 1
                triangles[graph.start[x] + edge.low] += 1
                triangles[graph.start[x] + edge.high] += 1
            tick(meter, 1)
    return triangles.base


def _in_matrix(Rows graph, const word_t[:, ::1] adjacent, node_t limit, Meter meter):
    """Counts from the last vertices, where most neighbours are, so that it soon reaches the limit."""
    cdef node_t[::1] triangles = np.empty(graph.total, np.int32)
    cdef offset_t words = adjacent.shape[1], e, i, size
    cdef vector[Word] around = vector[Word](words + 1)
    cdef const word_t* other
    cdef node_t x, count
    with nogil:
        for x in range(graph.count):
            size = list_words(around.data(), &adjacent[x, 0], &adjacent[x, 0], 0, words)
            tick(meter, words)
            for e in range(graph.start[x], graph.start[x + 1]):
                other, count, i = &adjacent[graph.items[e], 0], 0, size
                while i and count < limit:
                    i -= 1
                    count += popcount(around[i].bits & other[around[i].position])
                triangles[e] = count
                tick(meter, (ROW_WORK + size - i) // 2)
    return triangles.base
