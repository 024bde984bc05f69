"""Letter displays of simulated trials, and of the field trials in the folder --trials."""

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


def field_trials(options: argparse.Namespace) -> None:
    """Each NAME.graph lists the pairs that differ, and reference.tsv holds the known figures."""
    folder = options.trials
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


def simulated_trials(groups: int, cases: int) -> None:
    rng, times, proofs = np.random.default_rng(0), [], 0
    for _ in range(cases):
        means, errors = rng.normal(0, 2, groups), rng.uniform(0.5, 1.2, groups)
        differs = abs(means[:, None] - means) > 2 * np.hypot(errors[:, None], errors)
        display, time = harness.best_of(3, partial(nx_ecc.compact_letter_display, differs, means=means))
        times.append(1e3 * time)
        proofs += display.cover.is_optimal
    harness.row(groups, cases, proofs, float(np.median(times)), max(times))


def main(options: argparse.Namespace) -> None:
    harness.header("groups", "cases", "proved to have the fewest letters", "median ms", "slowest")
    for groups, cases in [(10, 3)] if options.small else [(10, 200), (30, 50), (100, 10)]:
        simulated_trials(groups, cases)
    if options.trials:
        field_trials(options)
