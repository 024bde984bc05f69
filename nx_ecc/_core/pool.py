"""Threads that stay sound when memory runs short.

`concurrent.futures` does not: a thread that finds no memory as it starts or between two tasks leaves its
caller waiting for ever, and one that finds none for its thread-local data aborts the process.
"""

import mmap
import threading
from collections.abc import Callable
from queue import SimpleQueue
from typing import Generic, TypeVar

import numpy as np

from .audience import for_same_audience
from .meter import claim_exception_state

T = TypeVar("T")

# Beside its stack. Under a cap, the 64 MB that glibc sets aside for a thread must not starve the work.
START_BYTES = 192 << 20


def has_room(size: int) -> bool:
    """Could this many more bytes be mapped? They are not touched."""
    try:
        mmap.mmap(-1, size, access=mmap.ACCESS_COPY).close()
    except (OSError, MemoryError):
        return False
    return True


def claim_thread_data() -> None:
    """The C library allocates it on first use, and aborts if it cannot."""
    claim_exception_state()
    np.format_float_positional(0.5)  # uses NumPy's


def start_thread(target: Callable[[], object], name: str) -> threading.Thread | None:
    """None if it cannot start. No other thread of ours should be taking memory meanwhile."""
    ready = threading.Event()

    def begin() -> None:
        try:
            claim_thread_data()
        finally:
            ready.set()
        target()

    try:
        if not has_room(_stack_bytes() + START_BYTES):
            return None
        thread = threading.Thread(target=begin, name=name)
        thread.start()
    except (RuntimeError, MemoryError):
        return None
    ready.wait()
    return thread


def _stack_bytes() -> int:
    try:
        import resource
    except ImportError:
        return 16 << 20
    return max(resource.getrlimit(resource.RLIMIT_STACK)[0], 16 << 20)


class Job(Generic[T]):
    """Ending one allocates nothing."""

    __slots__ = ("_call", "_running", "error", "result")
    result: T

    def __init__(self, call: Callable[[], T]) -> None:
        self._call, self._running = call, threading.Lock()
        self.error: BaseException | None = None
        self._running.acquire()

    def run(self, pool: "Pool") -> None:
        try:
            if not pool.is_closed:
                self.result = self._call()
        except BaseException as error:
            self.error = error
            pool.error = pool.error or error
        self._running.release()

    def ends_within(self, seconds: float) -> bool:
        """True only once."""
        return self._running.acquire(timeout=seconds)


class Pool:
    def __init__(self) -> None:
        self.threads: list[threading.Thread] = []
        self.error: BaseException | None = None  # the first of any job
        self.is_closed = False
        self._jobs: SimpleQueue[Job | None] = SimpleQueue()

    def grow(self, size: int) -> int:
        """Call while no job runs. Gives how many threads there are, which may be fewer."""
        while len(self.threads) < size and (thread := start_thread(self._serve, "nx_ecc")):
            self.threads.append(thread)
        return len(self.threads)

    def submit(self, call: Callable[[], T]) -> Job[T]:
        job = Job(for_same_audience(call))
        self._jobs.put(job)
        return job

    def close(self) -> None:
        """Drop the jobs that have not begun, and wait for the others."""
        self.is_closed = True
        self._jobs.put(None)
        for thread in self.threads:
            thread.join()
        self.error = None

    def _serve(self) -> None:
        while (job := self._jobs.get()) is not None:
            job.run(self)
            del job
        self._jobs.put(None)  # for the next thread


claim_thread_data()
