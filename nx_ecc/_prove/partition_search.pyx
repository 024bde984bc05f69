"""Set partitioning with unit costs, by a depth-first search that can stop at any node."""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, row
from .._core.typedefs cimport node_t, offset_t


cdef enum:
    UNIT = 1 << 30  # of the bound, whose shares are rounded down


cdef struct Choice:
    node_t row
    offset_t at  # among the holders of all rows: the column that is taken, or one before the first


@cython.final
cdef class PartitionSearch:
    """Each of the first `exact` rows must be in exactly one column, and each of the others in at least one.

    It branches on the row with the fewest columns left. A row needs 1 / k of a column if the largest
    of those has k rows.

    Each solution that it finds becomes the cutoff. So `exhausted` proves that none is smaller than `cutoff`.
    """

    cdef readonly node_t cutoff  # it seeks fewer columns than this
    cdef readonly bint exhausted
    cdef Rows columns, holders
    cdef node_t exact
    cdef bint is_fresh             # the node at hand has not been looked at
    cdef vector[node_t] covering   # by row: the columns taken that hold it
    cdef vector[node_t] clashes    # by column: its exact rows that are covered
    cdef vector[Choice] path
    cdef vector[node_t] found

    def __init__(self, Rows columns, Rows holders, node_t exact, node_t cutoff):
        """`holders` is the transpose. The search is quickest with the largest columns first."""
        self.columns, self.holders, self.exact, self.cutoff = columns, holders, exact, cutoff
        self.is_fresh = True
        self.covering.assign(holders.count, 0)
        self.clashes.assign(columns.count, 0)

    def lower_cutoff(self, node_t cutoff):
        """It cannot rise, since what was pruned is not visited again."""
        self.cutoff = min(self.cutoff, cutoff)

    def solution(self):
        """The columns of the last find, which lowered `cutoff`."""
        return np.array(self.found, np.int32)

    def run(self, offset_t work, node_t goal, Meter meter):
        """Search until this much work is spent, or a solution of `goal` columns is found."""
        cdef offset_t end = meter.work + work
        with nogil:
            while not self.exhausted and self.cutoff > goal and meter.work < end:
                tick(meter, self.branch() if self.is_fresh else self.advance())

    cdef offset_t branch(self) except -1 nogil:
        cdef offset_t needed = 0, work = self.holders.count, h
        cdef node_t r, left, largest, fewest = self.columns.count + 1, best = -1
        cdef Choice choice
        self.is_fresh = False
        for r in range(self.holders.count):
            if self.covering[r]:
                continue
            left = largest = 0
            for h in range(self.holders.start[r], self.holders.start[r + 1]):
                if not self.clashes[self.holders.items[h]]:
                    left, largest = left + 1, max(largest, length(self.columns, self.holders.items[h]))
            work += length(self.holders, r)
            if not left:
                return work
            needed += UNIT // largest
            if left < fewest:
                best, fewest = r, left
        if <offset_t>self.path.size() + (needed + UNIT - 1) // UNIT >= self.cutoff:
            return work
        if best >= 0:
            self.path.push_back(Choice(best, self.holders.start[best] - 1))
            return work
        self.found.clear()
        for choice in self.path:
            self.found.push_back(self.holders.items[choice.at])
        self.cutoff = <node_t>self.path.size()
        return work

    cdef offset_t advance(self) except -1 nogil:
        """To the next column of the deepest choice."""
        cdef offset_t work = 4
        if self.path.empty():
            self.exhausted = True
            return work
        cdef Choice* choice = &self.path.back()
        cdef offset_t end = self.holders.start[choice.row + 1]
        if choice.at >= self.holders.start[choice.row]:
            work += self.take(self.holders.items[choice.at], -1)
        choice.at += 1
        while choice.at < end and self.clashes[self.holders.items[choice.at]]:
            choice.at += 1
        if choice.at == end:
            self.path.pop_back()
            return work
        self.is_fresh = True
        return work + self.take(self.holders.items[choice.at], 1)

    cdef offset_t take(self, node_t column, node_t change) noexcept nogil:
        cdef offset_t work = 0, h
        cdef node_t i, r
        for i in range(length(self.columns, column)):
            r = row(self.columns, column)[i]
            self.covering[r] += change
            if r < self.exact:
                for h in range(self.holders.start[r], self.holders.start[r + 1]):
                    self.clashes[self.holders.items[h]] += change
                work += length(self.holders, r)
        return work
