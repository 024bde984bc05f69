"""Finds the independent parts of a problem: classes of edges that no clique spans."""

from libcpp.vector cimport vector

import numpy as np

from .._cliques.neighbourhood cimport LocalEdge, Neighbourhood, neighbours
from .._core.bits cimport drop, has, lowest_bit, pop_lowest, put
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, row
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t
from .._core.union_find cimport root_of


cdef inline void unite(offset_t* parent, offset_t i, offset_t j) noexcept nogil:
    i, j = root_of(parent, i), root_of(parent, j)
    parent[max(i, j)] = min(i, j)


def label_parts(Rows graph, const flag_t[::1] required, Meter meter):
    """A part number for each required edge, and -1 for the others.

    Two edges are in one part if a clique can hold both. They meet at the lowest of their ends, x.
    """
    cdef Neighbourhood local = Neighbourhood(graph, meter)
    cdef offset_t[::1] parents = np.arange(graph.total + 1, dtype=np.int64)
    cdef node_t[::1] labels = np.full(graph.total, -1, np.int32)
    cdef offset_t* parent = &parents[0]
    cdef vector[word_t] spokes, groups, met  # places with a required edge to x; those joined to each
    cdef vector[node_t] group_of
    cdef offset_t first, words, w, u, i
    cdef node_t x, y, parts = 0
    cdef LocalEdge edge
    with nogil:
        for x in range(graph.count):
            first = graph.start[x]
            local.load(row(graph, x), length(graph, x))
            local.fill(NULL)
            words = local.words
            spokes.assign(words, 0)
            for y in range(local.size):
                if required[first + y]:
                    put(spokes.data(), y)
            met.assign(spokes.begin(), spokes.end())
            group_spokes(local, met, group_of, groups)
            for y in range(local.size):
                if required[first + y]:
                    unite(parent, first + y, first + group_of[y])
            local.list_edges()
            for i in range(local.edge_count):
                edge = local.edges[i]
                if not required[edge.number]:
                    continue
                for w in range(words):
                    met[w] = neighbours(local, edge.low)[w] & neighbours(local, edge.high)[w]
                put(met.data(), edge.low)
                put(met.data(), edge.high)
                for w in range(words):
                    while met[w] & spokes[w]:
                        y = group_of[64 * w + lowest_bit(met[w] & spokes[w])]
                        unite(parent, edge.number, first + y)
                        for u in range(w, words):
                            met[u] &= ~groups[y * words + u]
                tick(meter, 8 + 3 * words)
        for i in range(graph.total):
            if required[i]:
                labels[i] = parts if parent[i] == i else labels[root_of(parent, i)]
                parts += parent[i] == i
            tick(meter, 2)
    return labels.base, parts


cdef int group_spokes(Neighbourhood local, vector[word_t]& left, vector[node_t]& group_of,
                      vector[word_t]& groups) except -1 nogil:
    """The connected components of the places in `left`, each named by its first place. It empties `left`."""
    cdef vector[node_t] stack
    cdef offset_t w, words = local.words
    cdef node_t first, y
    cdef word_t word
    group_of.resize(local.size)
    groups.assign(local.size * words, 0)
    for first in range(local.size):
        if has(left.data(), first):
            drop(left.data(), first)
            stack.push_back(first)
        while not stack.empty():
            y = stack.back()
            stack.pop_back()
            group_of[y] = first
            put(&groups[first * words], y)
            for w in range(words):
                word = neighbours(local, y)[w] & left[w]
                left[w] &= ~word
                while word:
                    stack.push_back(pop_lowest(&word, w))
    return 0
