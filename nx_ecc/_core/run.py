"""One call's threads, clock and progress reports."""

import inspect
import math
import os
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from ..progress import Bar, Progress
from .crew import Crew
from .meter import Meter, Stopped, Switch, now
from .options import ProgressOption, check_integer, check_time_limit
from .pool import Job, Pool, claim_thread_data

T = TypeVar("T")

WORK_PER_THREAD = 100_000  # array entries; below this, handing over costs more than it saves
BEAT_SECONDS = 0.05
UNLIMITED = 2**60  # work


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def callers_level() -> int:
    """For a warning, that of the first frame outside the package."""
    frame, level = inspect.currentframe(), 0
    while frame is not None and frame.f_globals.get("__name__", "").startswith("nx_ecc."):
        frame, level = frame.f_back, level + 1
    return level


class Run:
    """A context manager. Its threads end with it, so that a later fork inherits none."""

    def __init__(
        self, workers: int | None = None, progress: ProgressOption = False, time_limit: float | None = None
    ) -> None:
        self.began = now()
        self.deadline = self.began + check_time_limit(time_limit)
        self._stop_at = self.deadline
        self.workers = available_cores() if workers is None else check_integer("workers", workers, 1)
        if not callable(progress) and progress not in (True, False, None):
            raise TypeError(f"progress must be True, False or a callable, not {progress!r}")
        self._switch, self._searching = Switch(), False
        self.figures: Callable[[], tuple[int | None, int | None]] = lambda: (None, None)  # size and bound
        self._listener = progress if callable(progress) else Bar() if progress else None
        self._stage, self._done, self._last_report = "starting", 0, -math.inf
        self._total: int | None = None
        self._owner = threading.get_ident()
        self._pool: Pool | None = None
        self._ending = "done"
        self.given_up: dict[str, str] = {}  # what has failed and is done without, and the warning for it
        self._warned = 0
        claim_thread_data()

    def __enter__(self) -> "Run":
        return self

    def __exit__(self, *_: object) -> None:
        self.halt()
        del self.figures  # it may hold a search that holds this
        if isinstance(self._listener, Bar):
            self._listener.close()

    def halt(self) -> None:
        """Stop all tasks and wait for them. What is started afterwards runs free of the deadline."""
        self._switch.throw()
        if self._pool is not None:
            self._pool.close()
        self._switch, self._pool, self._searching = Switch(), None, False

    @contextmanager
    def searching(self, share: float = 1.0, reserve: float = 0.0) -> Iterator[None]:
        """Only within this block do kernels stop on time, which ends it quietly.

        They stop after `share` of the time, less `reserve` seconds for what must follow.
        """
        self._searching, self._stop_at = True, self.began + share * (self.deadline - self.began) - reserve
        try:
            self.stage("searching")
            yield
        except Stopped:
            pass
        finally:
            self.halt()

    def abandon(self, ending: str) -> None:
        """Halt after an error. A caller's listener may be what raised it, and hears no more."""
        self.halt()
        self._ending = ending
        if not isinstance(self._listener, Bar):
            self._listener = None

    def hide_shares(self) -> None:
        """For a call whose end cannot be foreseen."""
        if isinstance(self._listener, Bar):
            self._listener.shows_share = False

    def warn(self) -> None:
        """Of what has been given up since the last time. Tasks leave that to the calling thread."""
        for text in list(self.given_up.values())[self._warned :]:
            self._warned += 1
            warnings.warn(text, RuntimeWarning, stacklevel=callers_level())

    @property
    def is_timed(self) -> bool:
        return self.deadline < math.inf

    def time_left(self) -> float:
        return self._stop_at - now()

    def meter(self, *, reports: bool = True) -> Meter:
        """A meter for one task. One that `reports` must stay on the thread that made it."""
        heartbeat = self.report if reports and self._listener is not None and self._on_own_thread() else None
        return Meter(self._switch, self._stop_at if self._searching else math.inf, BEAT_SECONDS, heartbeat)

    def stage(self, name: str, total: int | None = None) -> None:
        if self._listener is not None and self._on_own_thread():
            self._stage, self._done, self._total = name, 0, total
            self.report()

    def report(self, done: int = 0) -> None:
        """Tell the listener, unless it heard a moment ago."""
        if self._listener is None or not self._on_own_thread():
            return
        self._done, time = max(self._done, done), now()
        if self._searching:  # a search has no end but the clock's
            self._done = round(1000 * (time - self.began))
            self._total = round(1000 * (self.deadline - self.began)) if self.is_timed else None
        if self._stage == self._ending or time - self._last_report >= BEAT_SECONDS / 2:
            self._last_report, elapsed = time, time - self.began
            self._listener(Progress(self._stage, self._done, self._total, *self.figures(), elapsed))

    def finish(self, size: int | None, lower_bound: int | None, total: int) -> None:
        self.figures = lambda: (size, lower_bound)
        self._stage, self._done = self._ending, total
        self._total = total if self._ending == "done" else None
        self.report()

    def threads_for(self, work: int) -> int:
        if work < 2 * WORK_PER_THREAD or not self._on_own_thread():
            return 1
        return min(self.workers, work // WORK_PER_THREAD)

    def map(self, task: Callable[..., T], items: Sequence[Any], *args: Any) -> list[T]:
        """``task(item, meter, *args)`` for each item, on the threads; the results are in order."""
        if len(items) < 2 or self.workers == 1 or self._start_threads(len(items)) < 2:
            meter = self.meter()
            return [task(item, meter, *args) for item in items]
        jobs = [self._submit(task, item, args) for item in items]
        for job in jobs:
            self._wait_for(job)
        return [job.result for job in jobs]

    def split(self, task: Callable[..., T], count: int, work: int, *args: Any) -> list[T]:
        """``task(first, end, meter, *args)`` over slices of ``range(count)``.

        The slices depend on the number of threads, so the outcome must not depend on the slices.
        """
        threads = self.threads_for(work)
        if threads == 1:
            return [task(0, count, self.meter(), *args)]
        parts = 4 * threads
        slices = [(count * i // parts, count * (i + 1) // parts) for i in range(parts)]
        return self.map(lambda ends, meter: task(*ends, meter, *args), slices)

    def lead(self, crew: Crew, helpers: int, task: Callable[..., T], *args: Any) -> T:
        """``task(*args)`` on this thread, while up to `helpers` others serve the crew that it leads."""
        jobs = []
        try:
            for _ in range(helpers and min(helpers, self._start_threads(helpers))):
                # Each holds the task, lest a second Ctrl-C free what it works on.
                jobs.append(self._submit(lambda _, meter: crew.serve(meter), task, ()))
            return task(*args)
        finally:
            crew.dismiss()
            for job in jobs:
                job.ends_within(-1)
                if job.error is not None:
                    raise job.error

    def _start_threads(self, wanted: int) -> int:
        """Gives how many there are. One that cannot start leaves its work to the rest."""
        if not self._on_own_thread():
            return 0
        self._pool = self._pool or Pool()
        return self._pool.grow(min(wanted, self.workers))

    def _submit(self, task: Callable[..., T], item: Any, args: tuple[Any, ...]) -> Job[T]:
        assert self._pool is not None
        return self._pool.submit(lambda: task(item, self.meter(), *args))

    def _wait_for(self, job: Job[T]) -> None:
        """Raises the first error of any job."""
        assert self._pool is not None
        has_ended = False
        while not has_ended:
            has_ended = job.ends_within(BEAT_SECONDS)
            if self._pool.error is not None:
                raise self._pool.error
            self.report()

    def _on_own_thread(self) -> bool:
        return threading.get_ident() == self._owner
