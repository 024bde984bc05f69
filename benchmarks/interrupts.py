"""The longest that Ctrl-C would wait, over every phase of a greedy call."""

import argparse
import signal
import time
from collections.abc import Callable
from functools import partial

import numpy as np

import nx_ecc

from . import harness

GENERATED = ["fibres 10", "genes 9", "social 10"]
PERIOD = 0.01  # seconds between two signals


def longest_wait(call: Callable[[], object]) -> float:
    """Signals arrive throughout. Their handler runs just when Ctrl-C's would."""
    handled = [time.perf_counter()]
    signal.signal(signal.SIGALRM, lambda *_: handled.append(time.perf_counter()))
    signal.setitimer(signal.ITIMER_REAL, PERIOD, PERIOD)
    try:
        call()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
    return float(np.diff([*handled, time.perf_counter()]).max())


def covered(edges: np.ndarray, method: str, workers: int) -> nx_ecc.CliqueCover:
    G = nx_ecc.CSRGraph.from_edges(edges, workers=workers)
    return nx_ecc.greedy_clique_cover(G, method=method, workers=workers)


def main(options: argparse.Namespace) -> None:
    harness.header("graph", "method", "longest wait on one thread, ms", "on two")
    for name, edges, _, _ in harness.graphs(options, options.min_edges):
        for method in options.methods:
            waits = (1e3 * longest_wait(partial(covered, edges, method, workers)) for workers in (1, 2))
            harness.row(name, method, *waits)
