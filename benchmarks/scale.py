"""From a text file to a checked cover with the command; reading speed; what a second core gives."""

import argparse
import re
import shlex
import sys
from functools import partial
from pathlib import Path

import networkx as nx

import nx_ecc

from . import harness
from .generate import generate

NETWORKX_LIMIT = 20  # million edges


def main(options: argparse.Namespace) -> None:
    folder = options.keep or Path(harness.SCRATCH.name)
    output = shlex.quote(str(Path(harness.SCRATCH.name) / "cover.npz"))
    # Of the summary, only the number of cliques is kept.
    command = f"{shlex.quote(sys.executable)} -m nx_ecc cover {{}} -o {output} 2>&1 | sed 's/.*: //; s/ .*//'"
    whole = "cliques", "command, s", "ns an edge", "peak bytes an edge"
    harness.header(
        "graph", "edges", *whole, "read, M edges/s", "times nx.read_edgelist", "two cores over one"
    )
    for kind in ("fibres", "social"):
        for millions in options.millions:
            if not re.search(options.only, f"{kind} {millions:g}"):
                continue
            path = folder / f"{kind}-{millions:g}.txt"
            if not path.exists():
                harness.as_text_file(generate(kind, millions), path)
            small = millions <= NETWORKX_LIMIT
            repeats = min(options.repeats, 3) if small else 1
            run = harness.run_program(command, path, repeats)
            G, reading = harness.best_of(repeats, partial(nx_ecc.read_graph, path))
            edges = G.number_of_edges()
            cells = [run.cliques, run.seconds, 1e9 * run.seconds / edges, run.megabytes * 2**20 / edges]
            compared: list[object] = ["", ""]
            if small:
                one, two = (
                    harness.best_of(repeats, partial(nx_ecc.greedy_clique_cover, G, workers=w))[1]
                    for w in (1, 2)
                )
                compared = [
                    harness.best_of(1, partial(nx.read_edgelist, path, nodetype=int))[1] / reading,
                    one / two,
                ]
            harness.row(f"{kind} {millions:g}", edges, *cells, edges / reading / 1e6, *compared)
            del G
