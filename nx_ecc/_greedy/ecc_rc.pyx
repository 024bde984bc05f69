"""ECC-rc, a greedy method that the paper compares itself with. It does not prune here."""

from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

import numpy as np

from .._cliques.common_neighbours cimport CommonNeighbours
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, edge_number, lower_end
from .._core.typedefs cimport flag_t, node_t, offset_t


def grow_cliques(Rows graph, Rows lower, required, const node_t[::1] edges, Meter meter):
    """ECC-rc of Conte, Grossi and Marino, with the edges in the given random order.

    Each uncovered edge grows by the common neighbour with the most uncovered edges into the clique,
    while there is one.
    """
    cdef CommonNeighbours common = CommonNeighbours(graph, lower, meter)
    cdef flag_t[::1] uncovered = np.array(required)
    cdef RowsBuilder built = RowsBuilder()
    cdef vector[node_t] clique, gains
    cdef node_t[2] ends
    cdef node_t v, u, best, kept, j
    cdef offset_t i, e
    with nogil:
        for i in range(edges.shape[0]):
            meter.done = i
            tick(meter, 2)
            if not uncovered[edges[i]]:
                continue
            ends[0], ends[1] = lower_end(graph, edges[i]), graph.items[edges[i]]
            common.find(ends, 2)
            gains.assign(common.found.size(), 0)
            clique.clear()
            v = ends[0]
            while v >= 0:
                for u in clique:
                    uncovered[edge_number(graph, u, v)] = 0
                clique.push_back(v)
                tick(meter, 8 * (clique.size() + common.found.size()))
                kept, best = 0, -1
                for j in range(<node_t>common.found.size()):
                    u = common.found[j]
                    e = edge_number(graph, u, v)
                    if e >= 0:
                        common.found[kept], gains[kept] = u, gains[j] + uncovered[e]
                        if gains[kept] > (gains[best] if best >= 0 else 0):
                            best = kept
                        kept += 1
                common.found.resize(kept)
                v = ends[1] if clique.size() == 1 else common.found[best] if best >= 0 else -1
            sort(clique.begin(), clique.end())
            built.append(clique.data(), clique.size())
    return built.finish()
