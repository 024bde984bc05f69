"""The linear relaxation of set cover, by coordinate descent on an augmented Lagrangian.

Any duals y >= 0 prove the bound sum(y) - sum(max(0, y(C) - 1)) over all columns C, so the bound
does not rest on convergence.
"""

cimport cython

import numpy as np

from .._core.meter cimport tick
from .._core.rows cimport length, row
from .._core.typedefs cimport offset_t

cdef enum:
    CORE_PASSES = 12  # over the nearly tight columns, for each pass over all
    MAX_ROUNDS = 150  # of those passes; by then the bound has all but stopped


@cython.final
cdef class Relaxation:
    def __init__(self, Rows columns, node_t row_count, double penalty):
        self.columns, self.penalty = columns, penalty
        self.share.resize(columns.count)
        self.load.resize(columns.count)
        self.price.resize(row_count)
        self.deficit.assign(row_count, 1)

    cdef void set_share(self, node_t column, double share) noexcept nogil:
        cdef const node_t* rows = row(self.columns, column)
        cdef double step = share - self.share[column], shift = self.penalty * step
        cdef node_t i
        self.share[column] = share
        for i in range(length(self.columns, column)):
            self.deficit[rows[i]] -= step
            self.price[rows[i]] -= shift

    cdef int iterate(self, const node_t* columns, size_t count, Meter meter) except -1 nogil:
        """Move the multipliers, and then each of these columns once."""
        cdef double* price = self.price.data()
        cdef const node_t* rows
        cdef double load, share
        cdef node_t column, size, i, priced
        cdef size_t c
        for c in range(self.price.size()):
            price[c] = max(price[c], 0.0) + self.penalty * self.deficit[c]
        for c in range(count):
            column = columns[c]
            rows, size, load, priced = row(self.columns, column), length(self.columns, column), 0, 0
            for i in range(size):
                load += max(price[rows[i]], 0.0)
                priced += price[rows[i]] > 0
            self.load[column], share = load, self.share[column]
            # On the way up no further row gains a price, so the step may be longer.
            if load > 1 and share < 1:
                self.set_share(column, min(1.0, share + (load - 1) / (self.penalty * priced)))
            elif load < 1 and share > 0:
                self.set_share(column, max(0.0, share + (load - 1) / (self.penalty * size)))
            tick(meter, 10 + 2 * size)
        return tick(meter, self.price.size())

    cdef double evaluate(self, const node_t* columns, size_t count, Meter meter) except? -1 nogil:
        """The bound that the present duals prove if these are all the columns."""
        cdef const double* price = self.price.data()
        cdef const node_t* rows
        cdef double total = 0, load
        cdef node_t i, size
        cdef size_t c
        for c in range(self.price.size()):
            total += max(price[c], 0.0)
        for c in range(count):
            rows, size, load = row(self.columns, columns[c]), length(self.columns, columns[c]), 0
            for i in range(size):
                load += max(price[rows[i]], 0.0)
            self.load[columns[c]] = load
            total -= max(load - 1, 0.0)
            tick(meter, 6 + size)
        return total

    def improve(self, offset_t work, node_t goal, Meter meter):
        """Raise the bound until this much work is spent or it proves `goal`. True once it has settled."""
        cdef const node_t[::1] every = np.arange(self.columns.count, dtype=np.int32)
        cdef offset_t end = meter.work + work
        cdef bint settled = False
        cdef double primal, shortfall
        cdef node_t c, _
        with nogil:
            while meter.work < end and round_up(self.bound) < goal and not settled:
                self.iterate(&every[0], every.shape[0], meter)
                self.core.clear()
                for c in range(self.columns.count):
                    if self.share[c] > 0 or self.load[c] > 0.95:
                        self.core.push_back(c)
                for _ in range(CORE_PASSES):
                    self.iterate(self.core.data(), self.core.size(), meter)
                self.bound = max(self.bound, self.evaluate(&every[0], every.shape[0], meter))
                primal = 0  # of a fractional cover, which no bound can pass
                for c in self.core:
                    primal += self.share[c]
                for shortfall in self.deficit:
                    primal += max(shortfall, 0.0)
                self.rounds += 1
                settled = round_up(primal * (1 - 2e-4)) <= round_up(self.bound) or self.rounds >= MAX_ROUNDS
        return settled

    def state(self):
        """The share of each column, and the price of each row."""
        return np.array(self.share), np.array(self.price)

    def resume(self, const double[::1] shares, const double[::1] prices):
        """Start from the state of a problem with the same columns. Call this first, if at all."""
        cdef node_t i
        for i in range(self.columns.count):
            self.set_share(i, shares[i])
        for i in range(<node_t>self.price.size()):
            self.price[i] = prices[i]

    @property
    def proved(self):
        return round_up(self.bound)
