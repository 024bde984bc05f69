cimport cython
from libcpp.vector cimport vector

from .._core.meter cimport Meter
from .._core.rows cimport Rows
from .._core.typedefs cimport node_t


@cython.final
cdef class Relaxation:
    cdef Rows columns
    cdef double penalty
    cdef vector[double] share    # by column: the primal value, in [0, 1]
    cdef vector[double] load     # by column: the sum of its rows' duals, as of the last `evaluate`
    cdef vector[double] price    # by row: the dual where positive
    cdef vector[double] deficit  # by row: 1 less its columns' shares; hugely negative once it is covered
    cdef vector[node_t] core     # the columns that `iterate` works on between two evaluations
    cdef readonly double bound   # the best that `improve` has seen
    cdef int rounds

    cdef void set_share(self, node_t column, double share) noexcept nogil
    cdef int iterate(self, const node_t* columns, size_t count, Meter meter) except -1 nogil
    cdef double evaluate(self, const node_t* columns, size_t count, Meter meter) except? -1 nogil


cdef inline node_t round_up(double bound) noexcept nogil:
    """The least integer that a bound with rounding errors proves."""
    return <node_t>(bound * (1 - 1e-9) + 1 - 1e-6) if bound > 0 else 0
