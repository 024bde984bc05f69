"""The greedy methods beside the C++ baseline and any peers, and what a second thread gives."""

import argparse
import shlex
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np

from . import harness
from .harness import Measurement

GENERATED = ["fibres 1", "genes 1", "social 1"]
# Each method of ours, and the baseline that it is compared with.
METHODS = {"auto": "ccsg", "ccsg": "ccsg", "ccsd": "ccsd"}
THREADED_EDGES = 5_000_000  # from here, two threads are timed too
MAX_BASELINE_EDGES = 50_000_000  # beyond these, the baseline is too slow to wait for
PATIENCE = 30  # seconds, after which a program is not run again on the same graph


def ours(method: str, workers: int, edges: Path) -> str:
    """From the edge array, in a fresh process as the baseline is."""
    return shlex.join([sys.executable, "-m", "benchmarks.one_call", method, str(workers), str(edges)])


def in_turns(commands: dict[str, str], text: Path, repeats: int) -> dict[str, Measurement]:
    """The best run of each. They take turns, so that a slow spell of the machine falls on all."""
    runs: dict[str, list[Measurement]] = defaultdict(list)
    for _ in range(repeats):
        for code, command in commands.items():
            if sum(run.seconds for run in runs[code]) < PATIENCE:
                runs[code].append(harness.run_program(command, text))
    return {code: min(runs[code], key=lambda run: run.seconds) for code in commands}


def ratio(one: Measurement | None, other: Measurement | None) -> float | str:
    return "" if one is None or other is None else one.seconds / other.seconds


def main(options: argparse.Namespace) -> None:
    array, peers = Path(harness.SCRATCH.name) / "graph.npy", harness.peers(options)
    np.save(array, [[0, 1]])
    idle = harness.run_program(ours("ccsg", 1, array), array).megabytes
    print(f"Peak memory of nx_ecc leaves out the {idle:.0f} MB of an idle Python, but counts the array.")
    ratio_columns = "times as fast as the baseline", "time over ccsd's", "two threads over one"
    harness.header("graph", "edges", "code", "cliques", "bound", "ms", "MB", *ratio_columns)
    methods, ratios = {method: METHODS[method] for method in options.methods}, defaultdict(list)
    for name, edges, group, _ in harness.graphs(options, options.min_edges):
        np.save(array, edges)
        has_baseline = len(edges) <= MAX_BASELINE_EDGES
        commands = {f"baseline {m}": harness.baseline(m) for m in ("ccsg", *methods.values()) if has_baseline}
        commands |= {method: ours(method, 1, array) for method in methods} | peers
        shown = list(commands)
        if len(edges) >= THREADED_EDGES:
            commands |= {f"{method} on two": ours(method, 2, array) for method in methods}
        text = harness.as_text_file(edges) if has_baseline or peers else array
        runs = in_turns(commands, text, options.repeats)
        for code in shown:
            run, is_ours = runs[code], code in methods
            base = runs.get(code if code.startswith("baseline ") else f"baseline {methods.get(code, 'ccsg')}")
            megabytes = max(0, round(run.megabytes - idle if is_ours else run.megabytes))
            figures = run.cliques, run.detail if is_ours else "", run.seconds * 1e3, megabytes
            over_ccsd = ratio(run, runs.get("ccsd")) if is_ours else ""
            by_threads = ratio(run, runs.get(f"{code} on two"))
            harness.row(name, len(edges), code, *figures, ratio(base, run), over_ccsd, by_threads)
            if base is not None and run is not base:
                ratios[group, code].append(base.seconds / run.seconds)
    for (group, code), values in ratios.items():
        harness.summary(f"{group}: {code}, times as fast as the baseline", values)
