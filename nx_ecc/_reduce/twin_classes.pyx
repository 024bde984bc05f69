"""Finds twins: vertices with the same closed neighbourhood."""

from libcpp.unordered_map cimport unordered_map

import numpy as np

from .._cliques.common_neighbours cimport CommonNeighbours
from .._core.bits cimport mix
from .._core.meter cimport Meter
from .._core.rows cimport Rows, length
from .._core.typedefs cimport node_t, word_t


def first_twins(Rows graph, Rows lower, Meter meter):
    """For each vertex, the first one found to have the same closed neighbourhood; often itself."""
    cdef CommonNeighbours common = CommonNeighbours(graph, lower, meter)
    cdef node_t[::1] first = np.empty(graph.count, np.int32)
    cdef unordered_map[word_t, node_t] seen
    cdef node_t[2] pair
    cdef node_t v, z, degree
    cdef word_t code
    with nogil:
        for v in range(graph.count):
            common.find(&v, 1)
            code, degree, first[v] = 0, <node_t>common.found.size() - 1, v
            for z in common.found:
                code += mix(z + 1)
            if not seen.count(code):
                seen[code] = v
                continue
            pair[0], pair[1] = seen[code], v
            common.find(pair, 2)
            if <node_t>common.found.size() - 1 == degree == length(graph, pair[0]) + length(lower, pair[0]):
                first[v] = pair[0]
    return first.base
