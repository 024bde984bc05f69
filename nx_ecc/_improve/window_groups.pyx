"""Cuts a cover into windows: groups of nearby cliques that can be improved independently."""

from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport random_below
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, row
from .._core.typedefs cimport node_t, offset_t, word_t


def group_cliques(Rows cliques, Rows holders, node_t max_vertices, node_t max_cliques, word_t seed,
                  Meter meter):
    """A window number for each clique, and how many there are. `holders` is the transpose of `cliques`.

    A window grows breadth first from a random vertex, and takes all free cliques of each vertex.
    """
    cdef node_t[::1] window_of = np.full(cliques.count, -1, np.int32)
    cdef node_t[::1] last_window = np.full(holders.count, -1, np.int32)  # by vertex
    cdef offset_t[::1] next_holder = holders.indptr.copy()
    cdef vector[node_t] queue
    cdef node_t window = 0, size = 0, placed = 0, c, v, i
    cdef node_t start = random_below(&seed, holders.count)
    cdef size_t head = 0
    with nogil:
        while placed < cliques.count:
            if head == queue.size():
                while next_holder[start] == holders.start[start + 1]:
                    start = start + 1 if start + 1 < holders.count else 0
                v = start
            else:
                v = queue[head]
                head += 1
            while next_holder[v] < holders.start[v + 1]:
                c = holders.items[next_holder[v]]
                next_holder[v] += 1
                tick(meter, 4)
                if window_of[c] >= 0:
                    continue
                if size >= max_cliques or (size and <node_t>queue.size() + length(cliques, c) > max_vertices):
                    window, size, head = window + 1, 0, 0
                    queue.clear()
                window_of[c], size, placed = window, size + 1, placed + 1
                for i in range(length(cliques, c)):
                    if last_window[row(cliques, c)[i]] != window:
                        last_window[row(cliques, c)[i]] = window
                        queue.push_back(row(cliques, c)[i])
                tick(meter, 4 * length(cliques, c))
    return window_of.base, window + (size > 0)
