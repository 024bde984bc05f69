"""A family of sets, each as the non-zero words of its bitset. A large clique has fewer words than members."""

cimport cython

import numpy as np

from .meter cimport Meter, tick
from .rows cimport Rows, length, row
from .sparse_bits cimport pack_sorted


@cython.final
cdef class PackedSets:
    def __init__(self, Rows sets, Meter meter):
        """Each row must be sorted."""
        cdef word_t[:, ::1] memory
        cdef offset_t r, i, count = 0
        self.start = np.zeros(<offset_t>sets.count + 1, np.int64)
        with nogil:
            for r in range(sets.count):
                for i in range(length(sets, r)):
                    count += i == 0 or row(sets, r)[i] >> 6 != row(sets, r)[i - 1] >> 6
                self.start[r + 1] = count
                tick(meter, 2 + length(sets, r))
        memory = self.memory = np.empty((count + 1, 2), np.uint64)
        self.words = <Word*>&memory[0, 0]
        with nogil:
            for r in range(sets.count):
                pack_sorted(self.words + self.start[r], row(sets, r), length(sets, r))
                tick(meter, 2 + 2 * length(sets, r))
