"""Watches a call from outside: the threads that it starts, and whether it ends."""

import _thread
import threading
from contextlib import contextmanager

import pytest

from nx_ecc._core import run

PATIENCE = 120  # seconds; far beyond any limit that a test gives, even under the sanitizers


@contextmanager
def threads(cores):
    """The sizes of the thread pools made, on a machine with so many cores, where any graph is worth one."""
    sizes, map_tasks = set(), run.Run.map

    def watched(self, *args):
        try:
            return map_tasks(self, *args)
        finally:
            if self._pool is not None:
                sizes.add(self.workers)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "available_cores", lambda: cores)
        patch.setattr(run, "WORK_PER_THREAD", 1)
        patch.setattr(run.Run, "map", watched)
        yield sizes


@contextmanager
def must_end():
    """A decorator for a test whose search ends only if it is stopped: it fails rather than hangs."""
    is_overdue = threading.Event()

    def press_ctrl_c():
        is_overdue.set()
        _thread.interrupt_main()

    timer = threading.Timer(PATIENCE, press_ctrl_c)
    timer.start()
    try:
        yield
    except KeyboardInterrupt:
        if not is_overdue.is_set():
            raise
    finally:
        timer.cancel()
        timer.join()
    if is_overdue.is_set():  # also if the test took the interrupt for its own
        pytest.fail("the search was never stopped")
