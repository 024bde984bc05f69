"""The pairs of vertices that share a clique, for when there is no graph to count them on."""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .._graph.csr import transpose

from .._core.bits cimport prefetch
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, row, sort_unique
from .._core.typedefs cimport node_t, offset_t

cdef enum:
    FEW = 32  # partners, whose repeats cost less to sort out than to look up


def pair_count(Rows cliques):
    """The pairs within all cliques, with repeats. So no graph of theirs has more edges."""
    sizes = cliques.sizes().astype(float)
    return int((sizes * (sizes - 1)).sum()) // 2


@cython.final
cdef class Pairs:
    """Of sorted cliques on `count` vertices."""

    cdef Rows cliques, holders
    cdef Meter meter

    def __init__(self, Rows cliques, node_t count, run):
        self.cliques, self.holders, self.meter = cliques, transpose(cliques, count, run), run.meter()

    def rows(self, node_t first=0, offset_t enough=2**62):
        """The later partners of each vertex from `first` on, until there are `enough` in all."""
        cdef node_t[::1] seen_at = np.full(self.holders.count, -1, np.int32)
        cdef const node_t* holder = self.holders.items
        cdef RowsBuilder built = RowsBuilder()
        cdef vector[node_t] partners, scratch
        cdef const node_t* member
        cdef offset_t h, size
        cdef node_t x
        partners.resize(<offset_t>self.holders.count + FEW + 1)
        with nogil:
            for x in range(first, self.holders.count):
                size = 0
                for h in range(self.holders.start[x], self.holders.start[x + 1]):
                    if h + 24 < self.holders.total:
                        prefetch(&self.cliques.start[holder[h + 24] + 1])
                        prefetch(row(self.cliques, holder[h + 12] + 1) - 1)
                    member = row(self.cliques, holder[h] + 1) - 1
                    while member[0] != x:
                        partners[size] = member[0]
                        if size < FEW:
                            size += 1
                        elif seen_at[member[0]] != x:
                            seen_at[member[0]], size = x, size + 1
                        member -= 1
                    tick(self.meter, 4 + (row(self.cliques, holder[h] + 1) - member))
                built.append(partners.data(), sort_unique(partners.data(), size, scratch))
                if built.total >= enough:
                    break
        return built.finish()
