"""The vertices that could join a clique, from sorted lists: safe for hubs of any degree."""

cimport cython

import numpy as np

from .._core.meter cimport tick
from .._core.rows cimport RowsBuilder, length, row
from .._core.rows cimport find as position
from .._core.typedefs cimport offset_t

cdef enum:
    SEARCH_COST = 20  # of looking for a vertex in a row, in entries marked


@cython.final
cdef class CommonNeighbours:
    def __init__(self, Rows graph, Rows lower, Meter meter):
        self.graph, self.lower, self.meter = graph, lower, meter
        self.seen_by = np.zeros(graph.count, np.int32)

    cdef int find(self, const node_t* clique, node_t size) except -1 nogil:
        """List the members of the clique and all that are adjacent to every member."""
        cdef node_t i, v, least = -1, least_degree = 0, degree
        self.found.clear()
        for i in range(size):
            degree = length(self.graph, clique[i]) + length(self.lower, clique[i])
            if least < 0 or degree < least_degree:
                least, least_degree = clique[i], degree
        if least < 0:
            for v in range(self.graph.count):
                self.found.push_back(v)
            return tick(self.meter, self.graph.count)
        self.found.assign(row(self.lower, least), row(self.lower, least + 1))
        self.found.push_back(least)
        self.found.insert(self.found.end(), row(self.graph, least), row(self.graph, least + 1))
        for i in range(size):
            if clique[i] != least:
                self.narrow(self.found, clique[i], True)
        return tick(self.meter, 8 + least_degree // 4)

    cdef int narrow(self, vector[node_t]& vertices, node_t v, bint keep_v) except -1 nogil:
        """Keep those of the sorted vertices that are adjacent to v."""
        cdef offset_t i, kept = 0, size = vertices.size()
        cdef offset_t degree = <offset_t>length(self.lower, v) + length(self.graph, v)
        cdef node_t* seen_by = &self.seen_by[0]
        cdef node_t* items = vertices.data()
        cdef const node_t* neighbour
        cdef node_t z
        if degree > SEARCH_COST * size:
            for i in range(size):
                z = items[kept] = items[i]
                if z == v:
                    kept += keep_v
                else:
                    kept += (position(self.graph, v, z) if z > v else position(self.lower, v, z)) >= 0
        else:
            neighbour = row(self.lower, v)
            for i in range(length(self.lower, v)):
                seen_by[neighbour[i]] = v + 1
            neighbour = row(self.graph, v)
            for i in range(length(self.graph, v)):
                seen_by[neighbour[i]] = v + 1
            seen_by[v] = (v + 1) * keep_v
            for i in range(size):
                z = items[kept] = items[i]
                kept += seen_by[z] == v + 1
        vertices.resize(kept)
        return tick(self.meter, 8 + size + min(degree, SEARCH_COST * size) // 2)

    def admitted(self, Rows cliques):
        """For each clique, the vertices of which it is a candidate clique."""
        cdef RowsBuilder built = RowsBuilder()
        cdef node_t c
        with nogil:
            for c in range(cliques.count):
                self.find(row(cliques, c), length(cliques, c))
                built.append(self.found.data(), self.found.size())
        return built.finish()
