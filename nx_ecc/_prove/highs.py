"""Runs HiGHS on a covering program so that a deadline or Ctrl-C never waits for it."""

import math
import threading
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import flagged, int_range
from .._core.meter import Meter, Stopped
from .._core.pool import has_room, start_thread
from .._core.rows import Rows

# The caller looks for Ctrl-C and the deadline this often, in seconds, as a kernel would.
POLL_SECONDS = 0.02
# At the deadline, HiGHS has this many seconds to hand over its result. It usually needs far fewer.
GRACE_SECONDS = 0.1
# Its own limit is at least this many seconds, since it refuses one below zero.
MIN_SECONDS = 0.01
# With fewer bytes of memory free, allocating its own threads' data could abort the process.
ROOM_BYTES = 256 << 20
# Its bound is lowered by this much before it is rounded up. That is far above its own tolerances.
BOUND_TOLERANCE = 1e-4

# These turn its count of simplex iterations into work, which, unlike its time, is the same in every run.
# Presolve and cuts count as a fixed number of iterations.
UNCOUNTED_ITERATIONS = 2000
ITERATION_WORK = 20_000
ITERATION_WORK_PER_ROW = 30
ITERATION_WORK_PER_ENTRY = 1 / 4


class Failure(Exception):
    """HiGHS could not be loaded, started or run."""


class Program(NamedTuple):
    """The problem of a `Covering`."""

    holders: Rows  # for each row, the columns that hold it
    column_count: int
    exact_rows: int
    start: NDArray[np.int32]  # the columns of a solution


class Outcome(NamedTuple):
    solution: NDArray[np.int32] | None  # The caller must check it, since it is rounded from real numbers.
    bound: int  # It holds whether or not the search was finished.
    work: int


def solve(program: Program, max_nodes: int, seconds: float, meter: Meter) -> Outcome:
    """Some phases of HiGHS look at neither its clock nor its callbacks, so it has a thread of its own.

    If the meter stops us, that thread is told to stop, and is left to do so.
    """
    meter.check()
    cancelled, ended = threading.Event(), threading.Event()
    results: list[Outcome | Exception] = []

    def work() -> None:
        try:
            results.append(_run(program, max_nodes, seconds, cancelled))
        except Exception as error:
            results.append(error)
        ended.set()

    try:
        # It is never joined. An interrupted join marks a thread as over, and Python would then exit under it.
        if not (has_room(ROOM_BYTES) and start_thread(work, "nx_ecc HiGHS")):
            raise Failure("there is too little memory, or its thread cannot start")
        while not ended.wait(POLL_SECONDS):
            meter.check()
    except Stopped:
        cancelled.set()
        if not ended.wait(GRACE_SECONDS):
            raise
    finally:
        cancelled.set()
    if isinstance(results[0], Exception):
        raise Failure(f"{type(results[0]).__name__}: {results[0]}")
    return results[0]


def _run(program: Program, max_nodes: int, seconds: float, cancelled: threading.Event) -> Outcome:
    import highspy

    def interrupt(event: Any) -> None:
        if cancelled.is_set():
            event.interrupt()

    highs = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "mip_max_nodes": max_nodes}
    for name, value in {**options, "time_limit": max(seconds, MIN_SECONDS)}.items():
        highs.setOptionValue(name, value)
    _load(highs, program)
    for callback in (highs.cbMipInterrupt, highs.cbSimplexInterrupt, highs.cbIpmInterrupt):
        callback.subscribe(interrupt)
    highs.run()

    status = highspy.HighsModelStatus
    sound = (status.kOptimal, status.kTimeLimit, status.kSolutionLimit, status.kInterrupt)
    if highs.getModelStatus() not in sound:
        raise RuntimeError(f"it ended with {highs.getModelStatus()}")
    info, values = highs.getInfo(), highs.getSolution()
    solution = flagged(np.rint(values.col_value)) if values.value_valid else None
    bound = math.ceil(info.mip_dual_bound - BOUND_TOLERANCE) if math.isfinite(info.mip_dual_bound) else 0
    return Outcome(solution, bound, _work(program.holders, max(info.simplex_iteration_count, 0)))


def _load(highs: Any, program: Program) -> None:
    holders, count = program.holders, program.column_count
    columns = np.arange(count, dtype=np.int32)
    highs.addVars(count, np.zeros(count), np.ones(count))
    highs.changeColsCost(count, columns, np.ones(count))
    highs.changeColsIntegrality(count, columns, np.ones(count, np.uint8))
    at_least = np.ones(len(holders))
    at_most = np.where(int_range(len(holders)) < program.exact_rows, 1, np.inf)
    starts = holders.indptr[:-1].astype(np.int32)
    highs.addRows(
        len(holders), at_least, at_most, holders.total, starts, holders.indices, np.ones(holders.total)
    )
    highs.setSolution(count, columns, np.isin(columns, program.start).astype(np.float64))


def _work(holders: Rows, iterations: int) -> int:
    each = (
        ITERATION_WORK + ITERATION_WORK_PER_ROW * len(holders) + int(ITERATION_WORK_PER_ENTRY * holders.total)
    )
    return (iterations + UNCOUNTED_ITERATIONS) * each
