"""How a kernel counts its work and learns that it must stop."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals


cdef extern from "intrinsics.h" nogil:
    double ecc_now() noexcept

cdef extern from "<exception>" nogil:
    int uncaught_exceptions "std::uncaught_exceptions" () noexcept

cdef offset_t POLL_WORK = 20_000


class Stopped(Exception):
    """A kernel gave up, because its deadline passed or its switch was thrown."""


def claim_exception_state():
    """Have this thread's record of C++ exceptions allocated now, and not when memory has run out."""
    return uncaught_exceptions()


def now():
    """Seconds on the clock that deadlines use."""
    return ecc_now()


@cython.final
cdef class Switch:
    """Stops the kernels of other threads, which signals do not reach."""

    def throw(self):
        self.thrown.store(1)


@cython.final
cdef class Meter:
    """One task's work counter. Every `beat_seconds` it looks for Ctrl-C, and calls `heartbeat(done)`."""

    def __init__(self, Switch switch not None, double deadline, double beat_seconds, heartbeat):
        self.switch = switch
        self.deadline, self.beat_seconds = deadline, beat_seconds
        self.heartbeat = heartbeat
        self.poll_work = POLL_WORK
        self.next_poll = 0  # so that many small tasks in a row still notice the deadline
        self.next_beat = ecc_now() + beat_seconds

    cdef int poll(self) except -1 nogil:
        cdef double time = ecc_now()
        self.next_poll = self.work + self.poll_work
        if time >= self.deadline or self.switch.thrown.load():
            with gil:
                raise Stopped
        if time >= self.next_beat:
            self.next_beat = time + self.beat_seconds
            with gil:
                PyErr_CheckSignals()
                if self.heartbeat is not None:
                    self.heartbeat(self.done)
        return 0

    def add(self, offset_t work):
        """Count work that was done outside the kernels."""
        tick(self, work)

    def check(self):
        """Raise `Stopped` if the task must end."""
        self.poll()
