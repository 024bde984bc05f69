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


def main(options: argparse.Namespace) -> None:
    array, peers = Path(harness.SCRATCH.name) / "graph.npy", harness.peers(options)
    np.save(array, [[0, 1]])
    idle = harness.run_program(ours("ccsg", 1, array), array).megabytes
    print(f"Peak memory of nx_ecc leaves out the {idle:.0f} MB of an idle Python with its imports.")
    ratio_columns = "times as fast as the baseline", "two threads over one"
    harness.header("graph", "edges", "code", "cliques", "ms", "MB", *ratio_columns)
    methods, ratios = {method: METHODS[method] for method in options.methods}, defaultdict(list)
    for name, edges, group, _ in harness.graphs(options, options.min_edges):
        np.save(array, edges)
        commands = {f"baseline {method}": harness.baseline(method) for method in ("ccsg", *methods.values())}
        commands |= {method: ours(method, 1, array) for method in methods} | peers
        shown = list(commands)
        if len(edges) >= THREADED_EDGES:
            commands |= {f"{method} on two": ours(method, 2, array) for method in methods}
        runs = in_turns(commands, harness.as_text_file(edges), options.repeats)
        for code in shown:
            run, two = runs[code], runs.get(f"{code} on two")
            base = runs[code if code.startswith("baseline ") else f"baseline {methods.get(code, 'ccsg')}"]
            ratio, megabytes = (
                base.seconds / run.seconds,
                max(0, round(run.megabytes - idle * (code in methods))),
            )
            cells = run.cliques, run.seconds * 1e3, megabytes, ratio, run.seconds / two.seconds if two else ""
            harness.row(name, len(edges), code, *cells)
            if run is not base:
                ratios[group, code].append(ratio)
    for (group, code), values in ratios.items():
        harness.summary(f"{group}: {code}, times as fast as the baseline", values)
