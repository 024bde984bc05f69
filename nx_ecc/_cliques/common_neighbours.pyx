"""The vertices that could join a clique, from sorted lists: safe for hubs of any degree."""

cimport cython
from libcpp.algorithm cimport sort

from .._core.meter cimport tick
from .._core.rows cimport RowsBuilder, gallop, length, lower_end, row
from .._core.typedefs cimport offset_t


@cython.final
cdef class CommonNeighbours:
    def __init__(self, Rows graph, Rows lower, Meter meter):
        self.graph, self.lower, self.meter = graph, lower, meter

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
        for i in range(length(self.lower, least)):
            self.found.push_back(row(self.lower, least)[i])
        self.found.push_back(least)
        for i in range(length(self.graph, least)):
            self.found.push_back(row(self.graph, least)[i])
        for i in range(size):
            if clique[i] != least:
                self.narrow(self.found, clique[i], True)
        return tick(self.meter, 1 + least_degree)

    cdef int narrow(self, vector[node_t]& vertices, node_t v, bint keep_v) except -1 nogil:
        """Keep those of the sorted vertices that are adjacent to v."""
        cdef const node_t* at = row(self.lower, v)
        cdef const node_t* end = at + length(self.lower, v)
        cdef size_t i, kept = 0, size = vertices.size()
        cdef bint above = False
        cdef node_t z
        for i in range(size):
            z = vertices[kept] = vertices[i]
            if z >= v and not above:
                at, above = row(self.graph, v), True
                end = at + length(self.graph, v)
            at = gallop(at, end, z)
            if (z == v and keep_v) or (at != end and at[0] == z):
                kept += 1
        vertices.resize(kept)
        return tick(self.meter, 1 + 8 * size)

    def admitted(self, Rows cliques):
        """For each clique, the vertices of which it is a candidate clique."""
        cdef RowsBuilder built = RowsBuilder()
        cdef node_t c
        with nogil:
            for c in range(cliques.count):
                self.find(row(cliques, c), length(cliques, c))
                built.append(self.found.data(), self.found.size())
        return built.finish()

    def extended(self, Rows cliques):
        """Each clique grown, lowest vertex first, until it is maximal."""
        cdef RowsBuilder built = RowsBuilder()
        cdef vector[node_t] members
        cdef node_t c, i, kept, size
        with nogil:
            for c in range(cliques.count):
                size = length(cliques, c)
                members.assign(row(cliques, c), row(cliques, c) + size)
                self.find(members.data(), size)
                kept = 0
                for i in range(<node_t>self.found.size()):
                    if i - kept == size or self.found[i] != members[i - kept]:
                        self.found[kept] = self.found[i]
                        kept += 1
                self.found.resize(kept)
                while not self.found.empty():
                    members.push_back(self.found[0])
                    self.narrow(self.found, members.back(), False)
                sort(members.begin(), members.end())
                built.append(members.data(), members.size())
        return built.finish()


def mean_triangles(Rows graph, node_t first, Meter meter):
    """How many later vertices are adjacent to both ends of an edge, in an even sample of those from `first`.

    It is 0 where they are too few for a sample to be cheap.
    """
    cdef offset_t count = graph.total - graph.start[first], samples = min(count // 1024, <offset_t>128)
    cdef offset_t i, e, found = 0
    cdef const node_t* at
    cdef const node_t* end
    cdef node_t u, v
    with nogil:
        for i in range(samples):
            e = graph.start[first] + (2 * i + 1) * count // (2 * samples)
            u, v = lower_end(graph, e), graph.items[e]
            at, end = row(graph, v), row(graph, v + 1)
            for e in range(e + 1, graph.start[u + 1]):
                at = gallop(at, end, graph.items[e])
                found += at != end and at[0] == graph.items[e]
            tick(meter, 8 * <offset_t>length(graph, u))
    return found // max(samples, 1)
