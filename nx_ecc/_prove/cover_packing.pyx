"""The packing bound from a cover of all edges, without the graph."""

import numpy as np

from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, find, length, row
from .._core.typedefs cimport flag_t, node_t, offset_t


def pack_in_cover(Rows cover, Rows holders, const flag_t[::1] is_forced, const node_t[:, ::1] pairs,
                  offset_t max_work, Meter meter):
    """The size of a packing among these edges, of those that lie in no forced clique.

    An edge is chosen only if one of its ends is in the common neighbourhood of no edge chosen before.
    """
    cdef flag_t[::1] is_blocked = np.zeros(holders.count, np.uint8)
    cdef offset_t[::1] beside = np.full(holders.count, -1, np.int64)  # the last edge whose first end it met
    cdef offset_t e, end = meter.work + max_work, packed = 0
    cdef node_t u, v, h, c, i, z
    cdef bint is_covered
    with nogil:
        for e in range(pairs.shape[0]):
            u, v, is_covered = pairs[e, 0], pairs[e, 1], False
            tick(meter, 4)
            if meter.work > end or (is_blocked[u] and is_blocked[v]):
                continue
            for h in range(length(holders, u)):
                c = row(holders, u)[h]
                is_covered = is_covered or (is_forced[c] != 0 and find(cover, c, v) >= 0)
                for i in range(length(cover, c)):
                    beside[row(cover, c)[i]] = e
                tick(meter, 8 + length(cover, c))
            if is_covered:
                continue
            packed += 1
            for h in range(length(holders, v)):
                c = row(holders, v)[h]
                for i in range(length(cover, c)):
                    z = row(cover, c)[i]
                    is_blocked[z] |= beside[z] == e
                tick(meter, 8 + length(cover, c))
    return packed
