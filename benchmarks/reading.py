"""The time and memory that reading takes, in each common format, on two million edges."""

import argparse
import importlib.util
import sys
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from . import harness

# Each has an opening, a line for each node, what stands between, a line for each edge, and an ending.
FORMATS = {
    "integers.txt": ("", "", "", "{} {}\n", ""),
    "weighted.txt": ("", "", "", "{} {} 0.{}\n", ""),
    "names.tsv": ("source\ttarget\n", "", "", "g{}\tg{}\n", ""),
    "quoted.csv": ('"source","target","weight"\n', "", "", '"g{}","g{}",{}\n', ""),
    "graph.gml": (
        "graph [\n",
        ' node [ id {0} label "g{0}" ]\n',
        "",
        " edge [ source {} target {} ]\n",
        "]\n",
    ),
    "graph.json": (
        '{"nodes": [',
        '{{"id": {}}}, ',
        '{"id": -1}], "links": [',
        '{{"source": {}, "target": {}}}, ',
        '{"source": -1, "target": 0}]}',
    ),
}
TIMED = (
    "from time import perf_counter as now; from {} import {}; t = now(); {}(r'{{}}'{}); print(0, now() - t)"
)


def measure(name: str, path: Path, repeats: int, module: str, reader: str, options: str = "") -> None:
    code = TIMED.format(module, reader.partition(".")[0], reader, options)
    found = harness.run_program(f'{sys.executable} -c "{code}"', path, repeats)
    harness.row(name, path.stat().st_size / 2**20, found.seconds, found.megabytes)


def saved(name: str, pieces: Iterable[str]) -> Path:
    with open(path := Path(harness.SCRATCH.name) / name, "w") as file:
        file.writelines(pieces)
    return path


def main(options: argparse.Namespace) -> None:
    edge_count = 1000 if options.small else 2_000_000
    rows = np.random.default_rng(0).integers(edge_count // 10, size=(edge_count, 3)).tolist()
    harness.header("file", "MiB", "seconds", "MB of the process")
    for name, (opening, node, between, edge, ending) in FORMATS.items():
        nodes, edges = map(node.format, range(edge_count // 10)), (edge.format(*row) for row in rows)
        path = saved(name, [opening, *nodes, between, *edges, ending])
        measure(name, path, options.repeats, "nx_ecc", "read_graph")
        if name == "weighted.txt":
            measure(
                "the same, with a threshold", path, options.repeats, "nx_ecc", "read_graph", ", threshold=0.5"
            )
        if name == "graph.gml" and not options.small and importlib.util.find_spec("igraph"):
            measure("the same, by igraph", path, options.repeats, "igraph", "Graph.Read_GML")
    measure(
        "sparse6 of 2 million nodes",
        saved("nodes.s6", [":~~??FgQ?\n"]),
        options.repeats,
        "nx_ecc",
        "read_graph",
    )
