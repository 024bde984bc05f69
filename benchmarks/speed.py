"""Time, memory and size of the greedy methods beside the C++ baseline and any peers, on one thread."""

import argparse
import shlex
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np

from . import harness

# Each method of ours, and the baseline that it is compared with.
METHODS = {"ccsg": "ccsg", "ccsd": "ccsd", "auto": "ccsg"}


def ours(method: str, edges: np.ndarray, repeats: int) -> harness.Measurement:
    """From the edge array, in a fresh process as the baseline is."""
    array = Path(harness.SCRATCH.name) / "graph.npy"
    np.save(array, edges)
    return harness.run_program(
        f"{shlex.quote(sys.executable)} -m benchmarks.one_call {method} {{}}", array, repeats
    )


def main(options: argparse.Namespace) -> None:
    idle = ours("ccsg", np.array([[0, 1]]), 1).megabytes
    print(f"Peak memory of nx_ecc leaves out the {idle:.0f} MB of an idle Python with its imports.")
    harness.header("graph", "edges", "code", "cliques", "ms", "MB", "times as fast as the baseline")
    ratios = defaultdict(list)
    for name, edges in harness.graphs(options, options.min_edges):
        text = harness.as_text_file(edges)
        repeats = options.repeats if len(edges) < 5e6 else min(options.repeats, 2)
        runs = []
        for method in ("ccsg", "ccsd"):
            base = harness.run_program(harness.baseline(method), text, repeats)
            runs.append((f"baseline {method}", base, base))
            for own in (own for own, compared in METHODS.items() if compared == method):
                run = ours(own, edges, repeats)
                runs.append((f"nx_ecc {own}", run._replace(megabytes=max(0.0, run.megabytes - idle)), base))
        for peer, command in harness.peers(options).items():
            runs.append((peer, harness.run_program(command, text), runs[0][1]))
        for code, run, base in runs:
            ratio = base.seconds / run.seconds
            harness.row(name, len(edges), code, run.cliques, run.seconds * 1e3, round(run.megabytes), ratio)
            if run is not base:
                ratios[code].append(ratio)
    for code, values in ratios.items():
        harness.summary(f"{code}, times as fast as the baseline", values)
