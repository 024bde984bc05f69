"""Graphs, clocks, outside programs and tables for the suites."""

import argparse
import csv
import os
import re
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

from nx_ecc._core.arrays import pair_rows
from nx_ecc._tables.formatting import format_rows

from .families import build
from .graph_files import graph_files, read_edges

T = TypeVar("T")
HERE = Path(__file__).resolve().parent
SCRATCH = tempfile.TemporaryDirectory(prefix="nx-ecc-")


class Graph(NamedTuple):
    name: str
    edges: np.ndarray  # int32, each edge once
    group: str  # its folder's name, or "generated"
    known: dict[str, str]  # its row of reference.tsv, if it has one


class Measurement(NamedTuple):
    cliques: int
    seconds: float
    megabytes: float
    detail: str = ""  # what a program printed between its cliques and its time


def graphs(options: argparse.Namespace, min_edges: int = 0) -> Iterator[Graph]:
    """Those of each folder, and then the generated ones. `min_edges` applies to the folders."""
    for folder in options.graphs:
        table = reference(folder)
        files = graph_files(folder)
        for name in sorted({*files, *table}):
            if re.search(options.only, name):
                edges = read_edges(files[name], options.even_nodes) if name in files else build(name)
                if edges is not None and len(edges) >= min_edges:
                    yield Graph(name, edges, folder.name, table.get(name, {}))
    for name in options.generated:
        if re.search(options.only, name):
            yield Graph(name, build(name), "generated", {})


def reference(folder: Path) -> dict[str, dict[str, str]]:
    """The rows of the folder's reference.tsv by name, if it has one."""
    if not (folder / "reference.tsv").exists():
        return {}
    with open(folder / "reference.tsv", encoding="utf-8") as file:
        return {row["name"]: row for row in csv.DictReader(file, delimiter="\t")}


def best_of(repeats: int, call: Callable[[], T]) -> tuple[T, float]:
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - began)
    return result, min(times)


def as_text_file(edges: np.ndarray, path: Path = Path(SCRATCH.name) / "graph.txt") -> Path:
    ids = np.arange(edges.max() + 1, dtype=np.int64)
    with open(path, "wb") as file:
        for first in range(0, len(edges), 1 << 20):
            rows = pair_rows(edges[first : first + (1 << 20)])
            file.write(format_rows(rows, 0, len(rows), ids, b" ", b"\n") + b"\n")
    return path


@cache
def baseline(method: str) -> str:
    """The command that runs the C++ baseline."""
    program = Path(SCRATCH.name) / "baseline"
    if not program.exists():
        compiler = shlex.split(os.environ.get("CXX", "c++"))
        subprocess.run([*compiler, "-O3", "-std=c++17", "-o", program, HERE / "baseline.cpp"], check=True)
    return f"{shlex.quote(str(program))} {method} < {{}}"


def run_program(command: str, graph: Path, repeats: int = 1) -> Measurement:
    """The fastest run of a command as `--peer` describes it, with the peak memory of its process."""
    # A child's peak starts at its parent's, so a small interpreter starts it and reads the figure.
    launcher = (
        "import os, resource, sys; status = os.system(sys.argv[1]); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss); sys.exit(status != 0)"
    )
    words = [sys.executable, "-Sc", launcher, command.replace("{}", shlex.quote(str(graph)))]
    runs = []
    for _ in range(repeats):
        output, wall = best_of(1, lambda: subprocess.check_output(words, text=True, cwd=HERE.parent))
        *_, last, kilobytes = output.splitlines()
        fields = last.split()
        seconds = float(fields[-1]) if fields[1:] else wall
        runs.append(Measurement(int(fields[0]), seconds, int(kilobytes) / 1024, " ".join(fields[1:-1])))
    return min(runs, key=lambda run: run.seconds)


def peers(options: argparse.Namespace) -> dict[str, str]:
    return dict(peer.split("=", 1) for peer in options.peer)


def header(*columns: str) -> None:
    print()
    row(*columns)
    row(*["---"] + ["---:"] * (len(columns) - 1))


def row(*cells: object) -> None:
    print("|", " | ".join(map(_cell, cells)), "|", flush=True)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"
    return str(value)


def summary(label: str, ratios: Iterable[float]) -> None:
    if ratios := list(ratios):
        mean = statistics.geometric_mean(ratios)
        spread = f"from {min(ratios):.2f} to {max(ratios):.2f}"
        print(f"\n{label}: geometric mean {mean:.2f} of {len(ratios)}, {spread}")
