"""Letter displays of the field trials in ../shared/letters, and of a usual case of 10 groups."""

import argparse
from functools import partial

import networkx as nx
import numpy as np

import nx_ecc

from . import harness


def time_to_reach(same: nx.Graph, assignments: int) -> float:
    """The time of the first call that reaches the value, as its limit doubles."""
    limit = 0.005
    while True:
        call = partial(nx_ecc.compact_letter_display, same, minimize="assignments", time_limit=limit)
        display, time = harness.best_of(1, call)
        if display.cover.assignments <= assignments:
            return time
        limit *= 2


def main(options: argparse.Namespace) -> None:
    folder = harness.SHARED / "letters"
    columns = "letters", "s", "best known assignments", "ours", "bound", "s", "times as fast as cld-reducer"
    harness.header("trial", "fewest letters", *columns)
    for name, known in harness.reference(folder).items():
        same = nx.complement(nx.read_edgelist(folder / f"{name}.graph"))
        call = partial(nx_ecc.compact_letter_display, same)
        default, default_time = harness.best_of(1, call)
        fewest, time = harness.best_of(
            1, partial(call, minimize="assignments", time_limit=options.time_limit)
        )
        peer = float(known["cld_reducer_seconds"].replace("-", "0"))
        ratio = peer / time_to_reach(same, int(known["assignments"])) if peer >= 1 else ""
        ours = fewest.cover.assignments, fewest.cover.lower_bound, time, ratio
        harness.row(name, known["letters"], len(default.letters), default_time, known["assignments"], *ours)

    rng, times = np.random.default_rng(0), []
    for _ in range(200):
        means, errors = rng.normal(0, 2, 10), rng.uniform(0.5, 1.2, 10)
        differs = abs(means[:, None] - means) > 2 * np.hypot(errors[:, None], errors)
        times.append(
            1e3 * harness.best_of(3, partial(nx_ecc.compact_letter_display, differs, means=means))[1]
        )
    print(f"\n200 cases of 10 groups: median {np.median(times):.1f} ms, slowest {max(times):.1f} ms.")
