"""Gives each required edge to one of the cliques that cover it."""

import numpy as np

from .._core.bits cimport prefetch
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, row
from .._core.typedefs cimport flag_t, node_t, offset_t


def edge_owners(Rows graph, required, Rows cover, Rows holders, names, bint last, run):
    """For each edge, `names[c]` for the first or last clique c on it; -1 if it is not required.

    `holders` is the transpose of `cover`.
    """
    owner = np.empty(graph.total, np.int32)
    run.split(_assign, graph.count, graph.total, graph, required, cover, holders, names, last, owner)
    return owner


def _assign(node_t first, node_t end, Meter meter, Rows graph, const flag_t[::1] required, Rows cover,
            Rows holders, const node_t[::1] names, bint last, node_t[::1] owner):
    cdef node_t[::1] latest = np.empty(graph.count, np.int32)  # by upper end
    cdef const node_t* member
    cdef const node_t* cliques
    cdef node_t x, c, name, i, count
    cdef offset_t e
    with nogil:
        for x in range(first, end):
            cliques, count = row(holders, x), length(holders, x)
            for i in range(count):
                c = cliques[min(i + 4, count - 1) if last else max(count - 5 - i, 0)]
                prefetch(row(cover, c + 1) - 1)
                prefetch(row(cover, c + 1) - 1 - length(cover, c) // 3)
                c = cliques[i if last else count - 1 - i]
                member, name = row(cover, c + 1) - 1, names[c]
                while member[0] != x:
                    latest[member[0]] = name
                    member -= 1
                tick(meter, 8 + length(cover, c) // 2)
            for e in range(graph.start[x], graph.start[x + 1]):
                owner[e] = latest[graph.items[e]] if required[e] else -1
            tick(meter, 1 + length(graph, x))
