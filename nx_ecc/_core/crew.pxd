cimport cython
from libcpp.atomic cimport atomic

from .meter cimport Meter
from .typedefs cimport node_t, word_t

ctypedef int (*job_t)(void* context, node_t item, Meter meter) except -1 nogil


@cython.final
cdef class Crew:
    cdef job_t job
    cdef void* context
    cdef atomic[word_t] unclaimed  # the items from its high half up to its low half
    cdef atomic[int] unfinished
    cdef atomic[int] dismissed

    cdef int share(self, job_t job, void* context, node_t count, Meter meter) except -1 nogil
    cdef node_t claim(self, bint first) noexcept nogil
