cimport cython
from libcpp.atomic cimport atomic

from .typedefs cimport offset_t


@cython.final
cdef class Switch:
    cdef atomic[int] thrown


@cython.final
cdef class Meter:
    cdef readonly offset_t work  # steps counted so far; the same on every machine
    cdef public offset_t done    # how far the kernel is, in the unit of its progress bar
    cdef public offset_t poll_work  # between two looks at the clock
    cdef offset_t next_poll      # the value of `work` at which to look at the clock
    cdef double deadline
    cdef double next_beat        # when to retake the GIL
    cdef double beat_seconds
    cdef Switch switch
    cdef object heartbeat

    cdef int poll(self) except -1 nogil


cdef inline int tick(Meter meter, offset_t work) except -1 nogil:
    """Count work. Raises on Ctrl-C, so call it only where the kernel's state is whole."""
    meter.work += work
    if meter.work >= meter.next_poll:
        return meter.poll()
    return 0
