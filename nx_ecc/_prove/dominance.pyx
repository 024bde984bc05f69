"""Containment among sets, and the connected pieces of a set cover problem."""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport bit, mix
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, gallop, length, row
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t


@cython.final
cdef class Family:
    """Sorted sets, with `holders` as their transpose, indexed for finding supersets."""

    cdef Rows sets, holders
    cdef Meter meter
    cdef vector[word_t] signatures

    def __init__(self, Rows sets, Rows holders, Meter meter):
        cdef node_t s
        self.sets, self.holders, self.meter = sets, holders, meter
        with nogil:
            for s in range(sets.count):
                self.signatures.push_back(signature(row(sets, s), length(sets, s)))
                tick(meter, 2 * length(sets, s))

    cdef node_t rarest(self, const node_t* items, node_t size) noexcept nogil:
        cdef node_t i, best = items[0]
        for i in range(1, size):
            if length(self.holders, items[i]) < length(self.holders, best):
                best = items[i]
        self.meter.work += 2 * size + 2 * length(self.holders, best)
        return best

    cdef inline bint contains(self, node_t s, const node_t* items, node_t size, word_t code) noexcept nogil:
        cdef const node_t* at
        cdef const node_t* end
        cdef node_t i
        if code & ~self.signatures[s] or length(self.sets, s) < size:
            return False
        at, end = row(self.sets, s), row(self.sets, s + 1)
        for i in range(size):
            at = gallop(at, end, items[i])
            self.meter.work += 8
            if at == end or at[0] != items[i]:
                return False
        return True

    def undominated(self, bint keep_small, offset_t max_work):
        """Flags that keep, of any two nested sets, only the smaller or only the larger one.

        After `max_work`, the sets not yet looked at are all kept. An empty set is never kept.
        """
        cdef flag_t[::1] kept = (self.sets.sizes() > 0).view(np.uint8)
        cdef offset_t h, end = self.meter.work + max_work
        cdef node_t s, other, item, size
        with nogil:
            for s in range(self.sets.count):
                if not kept[s] or self.meter.work > end:
                    continue
                size = length(self.sets, s)
                item = self.rarest(row(self.sets, s), size)
                for h in range(self.holders.start[item], self.holders.start[item + 1]):
                    other = self.holders.items[h]
                    if self.contains(other, row(self.sets, s), size, self.signatures[s]):
                        if other != s and kept[other]:
                            kept[other if keep_small else s] = 0
                            if not keep_small:
                                break
                tick(self.meter, 8)
        return kept.base

    def supersets(self, Rows others):
        """For each of the others, a set of the family that contains it; -1 if it is empty or has none."""
        cdef node_t[::1] found = np.full(others.count, -1, np.int32)
        cdef node_t s, item, size
        cdef word_t code
        cdef offset_t h
        with nogil:
            for s in range(others.count):
                size = length(others, s)
                if size:
                    item, code = self.rarest(row(others, s), size), signature(row(others, s), size)
                    for h in range(self.holders.start[item], self.holders.start[item + 1]):
                        if self.contains(self.holders.items[h], row(others, s), size, code):
                            found[s] = self.holders.items[h]
                            break
                tick(self.meter, 8)
        return found.base


cdef inline word_t signature(const node_t* items, node_t size) noexcept nogil:
    cdef word_t code = 0
    cdef node_t i
    for i in range(size):
        code |= bit(mix(items[i]) & 63)
    return code


def label_components(Rows sets, Rows holders, Meter meter):
    """A component number for each item, and how many there are. A set joins its items."""
    cdef node_t[::1] labels = np.full(holders.count, -1, np.int32)
    cdef flag_t[::1] seen = np.zeros(sets.count, np.uint8)
    cdef vector[node_t] stack
    cdef node_t first, item, s, count = 0
    cdef offset_t h, i
    with nogil:
        for first in range(holders.count):
            if labels[first] >= 0:
                continue
            labels[first] = count
            stack.push_back(first)
            while not stack.empty():
                item = stack.back()
                stack.pop_back()
                for h in range(holders.start[item], holders.start[item + 1]):
                    s = holders.items[h]
                    if not seen[s]:
                        seen[s] = 1
                        for i in range(sets.start[s], sets.start[s + 1]):
                            if labels[sets.items[i]] < 0:
                                labels[sets.items[i]] = count
                                stack.push_back(sets.items[i])
                tick(meter, 4 + 4 * length(holders, item))
            count += 1
    return labels.base, count
