"""Watches a call from outside: the threads that it starts, and whether it ends."""

import _thread
import threading
from contextlib import contextmanager

import pytest

from nx_ecc._core import pool, run

PATIENCE = 120  # seconds; far beyond any limit that a test gives, even under the sanitizers
WAKING_SECONDS = 5  # An idle thread takes a task that waits for it well within this time.


class ThreadCounts:
    """The most threads that were alive at once, and the most of those that had run a task.

    The caller's thread is not counted, nor is one that a library such as HiGHS or tqdm is given.
    """

    def __init__(self):
        self.started = 0
        self.working = 0
        self._threads = []
        self._have_worked = set()
        self._change = threading.Condition()

    def note_start(self, thread):
        with self._change:
            self._threads.append(thread)
            self.started = max(self.started, len(self._alive()))

    def note_task(self):
        """Holds the task until each thread has had one, or a quick thread could take them all."""
        with self._change:
            self._have_worked.add(threading.current_thread())
            self.working = max(self.working, len(self._alive() & self._have_worked))
            self._change.notify_all()
            self._change.wait_for(lambda: self._alive() <= self._have_worked, WAKING_SECONDS)

    def _alive(self):
        return {thread for thread in self._threads if thread.is_alive()}


@contextmanager
def threads(cores):
    """Gives the block's `ThreadCounts`, on a machine of so many cores where any graph is worth threads."""
    counts = ThreadCounts()
    start_thread = threading.Thread.start
    run_job = pool.Job.run

    def watched_start(thread):
        start_thread(thread)
        if thread.name == "nx_ecc":
            counts.note_start(thread)

    def watched_run(job, *args):
        counts.note_task()
        run_job(job, *args)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "available_cores", lambda: cores)
        patch.setattr(run, "WORK_PER_THREAD", 1)
        patch.setattr(threading.Thread, "start", watched_start)
        patch.setattr(pool.Job, "run", watched_run)
        yield counts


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
