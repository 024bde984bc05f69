"""Threads that share the steps of one kernel, where a step is too short to hand over through Python."""

cimport cython

from .meter import Stopped


cdef extern from "intrinsics.h" nogil:
    void ecc_wait(int* tries) noexcept


@cython.final
cdef class Crew:
    """The leader does a job's items from the first, and helpers take them from the last.

    It waits only for items that a helper has begun, so one that is late or never starts costs nothing.
    `Run.lead` starts and dismisses helpers, and a task may be one too.
    """

    cdef int share(self, job_t job, void* context, node_t count, Meter meter) except -1 nogil:
        """Have the job done for each item below `count`. Item 0 is always the leader's."""
        cdef node_t item = 0
        cdef int tries = 0
        if count == 1:
            return job(context, 0, meter)
        self.job, self.context = job, context
        self.unfinished.store(count)
        self.unclaimed.store(<word_t>1 << 32 | count)
        while item >= 0:
            job(context, item, meter)
            self.unfinished.fetch_sub(1)
            item = self.claim(True)
        while self.unfinished.load():
            if self.dismissed.load():  # by a helper that failed
                with gil:
                    raise Stopped
            ecc_wait(&tries)
        return 0

    cdef node_t claim(self, bint first) noexcept nogil:
        """-1 if no item is left."""
        cdef word_t items = self.unclaimed.load()
        while <node_t>(items >> 32) < <node_t>items:
            if self.unclaimed.compare_exchange_weak(items, items + (<word_t>1 << 32) if first else items - 1):
                return <node_t>(items >> 32) if first else <node_t>items - 1
        return -1

    def serve(self, Meter meter):
        """Be a helper until the crew is dismissed."""
        cdef node_t item
        cdef int tries = 0
        cdef unsigned char waits = 0
        try:
            with nogil:
                while not self.dismissed.load():
                    item = self.claim(False)
                    if item < 0:
                        ecc_wait(&tries)
                        waits += 1
                        if not waits:  # A call that is stopped may never start the leader.
                            meter.poll()
                        continue
                    self.job(self.context, item, meter)
                    self.unfinished.fetch_sub(1)
                    tries = 0
        finally:
            self.dismiss()

    def dismiss(self):
        self.dismissed.store(1)
