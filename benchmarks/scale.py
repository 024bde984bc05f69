"""From a text file to a checked cover with the command: time and memory; and reading speed."""

import argparse
import re
import shlex
import sys
from functools import partial
from pathlib import Path

import networkx as nx

import nx_ecc

from . import harness
from .families import build

GENERATED = ["fibres 10", "social 10"]
NETWORKX_EDGES = 2_000_000  # its reader is not timed on more


def main(options: argparse.Namespace) -> None:
    folder = options.keep or Path(harness.SCRATCH.name)
    output = shlex.quote(str(Path(harness.SCRATCH.name) / "cover.npz"))
    whole = "method", "cliques", "command, s", "ns an edge", "peak bytes an edge"
    harness.header("graph", "edges", "read, M edges/s", "times nx.read_edgelist", *whole)
    paths = {path.name: path for graphs in options.graphs for path in sorted(graphs.glob("*.txt*"))}
    paths |= {name: folder / f"{name.replace(' ', '-')}.txt" for name in options.generated}
    for name, path in paths.items():
        if not re.search(options.only, name):
            continue
        if not path.exists():
            harness.as_text_file(build(name), path)
        G, reading = harness.best_of(options.repeats, partial(nx_ecc.read_graph, path))
        edges, slower = G.number_of_edges(), ""
        del G
        if edges <= NETWORKX_EDGES:
            slower = f"{harness.best_of(1, partial(nx.read_edgelist, path, nodetype=int))[1] / reading:.0f}"
        for method in options.methods:
            command = f"{shlex.quote(sys.executable)} -m nx_ecc cover {{}} --method {method} -o {output}"
            # Of the summary, only the number of cliques is kept.
            run = harness.run_program(f"{command} 2>&1 | sed 's/.*: //; s/ .*//'", path, options.repeats)
            cells = run.cliques, run.seconds, 1e9 * run.seconds / edges, run.megabytes * 2**20 / edges
            harness.row(name, edges, edges / reading / 1e6, slower, method, *cells)
