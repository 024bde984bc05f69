"""Branch and bound for small set cover problems, depth first, with no start-up cost."""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, row
from .._core.typedefs cimport flag_t, node_t, offset_t
from .lp_relaxation cimport Relaxation, round_up

cdef enum:
    ROUNDS = 6  # of the relaxation at a node, at most
    PASSES = 4  # in each round

cdef enum Search:
    FREE
    TAKEN
    BARRED

cdef double COVERED = 1e6  # taken off a row's deficit, so that it never has a price

cdef struct Choice:
    size_t trail_size
    node_t column  # taken first; barred on the way back


@cython.final
cdef class BranchAndBound:
    """`holders` is the transpose of `columns`. The search can be resumed any number of times.

    Each cover that it finds becomes the cutoff. So `exhausted` proves that no cover is smaller than `cutoff`.
    """

    cdef readonly bint exhausted
    cdef readonly node_t cutoff     # the size of the best cover known
    cdef readonly offset_t nodes
    cdef Rows columns, holders
    cdef Relaxation relaxation
    cdef vector[flag_t] state       # by column
    cdef vector[node_t] options     # by row: its free columns
    cdef vector[node_t] covers      # by row: its taken columns
    cdef vector[node_t] trail       # the columns that are not free, in order
    cdef vector[Choice] choices
    cdef vector[node_t] free, best
    cdef node_t taken

    def __init__(self, Rows columns, Rows holders, node_t cutoff, double penalty):
        self.columns, self.holders, self.cutoff = columns, holders, cutoff
        self.relaxation = Relaxation(columns, holders.count, penalty)
        self.state.resize(columns.count)
        self.covers.resize(holders.count)
        self.options = holders.sizes()

    def lower_cutoff(self, node_t cutoff):
        """It cannot rise, since what was pruned is not visited again."""
        self.cutoff = min(self.cutoff, cutoff)

    def solution(self):
        """The columns of the best cover that this search found itself; none if it found none."""
        return np.array(self.best, np.int32)

    def run(self, offset_t work, node_t goal, Meter meter):
        """Search until this much work is spent, or a cover of `goal` columns is found."""
        cdef offset_t end = meter.work + work
        cdef node_t column
        with nogil:
            while not self.exhausted and self.cutoff > goal and meter.work < end:
                column = self.visit(meter)
                self.nodes += 1
                if column >= 0:
                    self.choices.push_back(Choice(self.trail.size(), column))
                    self.fix(column, TAKEN)
                elif self.choices.empty():
                    self.exhausted = True
                else:
                    while self.trail.size() > self.choices.back().trail_size:
                        self.unfix()
                    self.fix(self.choices.back().column, BARRED)
                    self.choices.pop_back()

    cdef int fix(self, node_t column, Search state) except -1 nogil:
        self.trail.push_back(column)
        self.state[column] = state
        if self.relaxation.share[column] > 0:
            self.relaxation.set_share(column, 0)
        self.count(column, 1)
        return 0

    cdef void unfix(self) noexcept nogil:
        self.count(self.trail.back(), -1)
        self.state[self.trail.back()] = FREE
        self.trail.pop_back()

    cdef void count(self, node_t column, int step) noexcept nogil:
        cdef double* deficit = self.relaxation.deficit.data()
        cdef bint taken = self.state[column] == TAKEN
        cdef node_t i, r
        self.taken += step * taken
        for i in range(length(self.columns, column)):
            r = row(self.columns, column)[i]
            self.options[r] -= step
            if taken:
                self.covers[r] += step
                deficit[r] -= step * COVERED

    cdef node_t visit(self, Meter meter) except -2 nogil:
        """The column to branch on, or -1 if nothing below this node beats the cutoff."""
        cdef double bound = 0, previous = 0
        cdef node_t column, r = self.propagate(meter), _, round
        for round in range(ROUNDS):
            if r < 0:
                return -1
            for _ in range(PASSES):
                self.relaxation.iterate(self.free.data(), self.free.size(), meter)
            bound = self.taken + self.relaxation.evaluate(self.free.data(), self.free.size(), meter)
            if round_up(bound) >= self.cutoff:
                return -1
            # Taking a slack column adds its slack to the bound.
            for column in self.free:
                if round_up(bound + 1 - self.relaxation.load[column]) >= self.cutoff:
                    self.fix(column, BARRED)
            r = self.propagate(meter)
            if round and bound + (ROUNDS - round) * (bound - previous) < self.cutoff - 1 and bound > previous:
                break
            previous = bound
        return -1 if r < 0 else self.fullest_column(r)

    cdef node_t propagate(self, Meter meter) except -2 nogil:
        """Take forced columns and list the free ones. Gives the row to branch on, or -1 at a leaf."""
        cdef node_t r, column, best = -1
        cdef double merit, best_merit = 0
        tick(meter, 50 + 4 * self.holders.count + 2 * self.columns.count)
        for r in range(self.holders.count):
            if not self.covers[r] and self.options[r] <= 1:
                if not self.options[r]:
                    return -1
                self.fix(self.fullest_column(r), TAKEN)
        if self.taken >= self.cutoff:
            return -1
        for r in range(self.holders.count):
            if not self.covers[r]:
                merit = self.merit(r)
                if best < 0 or merit > best_merit:
                    best, best_merit = r, merit
        self.free.clear()
        for column in range(self.columns.count):
            if self.state[column] == FREE:
                self.free.push_back(column)
        if best < 0:
            self.best.clear()
            for column in self.trail:
                if self.state[column] == TAKEN:
                    self.best.push_back(column)
            self.cutoff = self.taken
        return best

    cdef inline double merit(self, node_t r) noexcept nogil:
        return (0.1 + max(self.relaxation.price[r], 0.0)) / self.options[r]

    cdef node_t fullest_column(self, node_t r) noexcept nogil:
        cdef node_t i, column, best = -1
        for i in range(length(self.holders, r)):
            column = row(self.holders, r)[i]
            if self.state[column] == FREE:
                if best < 0 or self.relaxation.share[column] > self.relaxation.share[best]:
                    best = column
        return best
