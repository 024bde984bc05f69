"""Graphs given by groups, real and generated, and biclique covers."""

import argparse
import json
import re
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np
from scipy import sparse

import nx_ecc

from . import harness
from .graph_files import read_groups

SHAPES = "private", "overlapping", "giant"


def generated(shape: str, memberships: int) -> list[list[int]]:
    """Groups of which most have a member of their own; that overlap heavily; or that meet one giant."""
    rng = np.random.default_rng(0)
    if shape == "overlapping":
        return [
            rng.choice(memberships // 10, 1000, replace=False).tolist() for _ in range(memberships // 1000)
        ]
    if shape == "giant":
        nodes = memberships // 2
        return [list(range(nodes)), *rng.integers(0, 2 * nodes, (nodes // 5, 5)).tolist()]
    sizes = np.minimum(2 + 5 * rng.pareto(1.2, memberships // 25), 2000).astype(int)
    return [np.array(memberships * rng.random(size) ** 3, int).tolist() for size in sizes]


def without_private_nodes(groups: list[list[int]]) -> list[list[int]]:
    counts = np.bincount(np.concatenate(groups))
    return [[v for v in group if counts[v] > 1] for group in groups]


def groups_named(name: str) -> list[list[int]]:
    kind, detail = name.split(" ", 1)
    if kind in SHAPES:
        return generated(kind, int(detail))
    groups = read_groups(Path(detail))
    return without_private_nodes(groups) if kind == "shared" else groups


def measure(name: str) -> list[object]:
    """In a process of its own, so that the peak of memory is this call's. Linux only."""
    groups = groups_named(name)
    G, building = harness.best_of(1, partial(nx_ecc.GroupGraph, groups))
    cover, covering = harness.best_of(1, partial(nx_ecc.greedy_clique_cover, G))
    status = Path("/proc/self/status").read_text("ascii")
    megabytes = int(re.findall(r"VmHWM:\s+(\d+)", status)[0]) >> 10
    checking = harness.best_of(1, partial(nx_ecc.check_clique_cover, G, cover))[1]
    edges, counting = harness.best_of(1, G.number_of_edges)
    sizes = len(groups), sum(map(len, groups)), edges, len(cover), cover.lower_bound
    return [*sizes, cover.stats["method"], building + covering, megabytes, checking, counting]


def main(options: argparse.Namespace) -> None:
    sizes = "groups", "memberships", "edges", "cliques", "bound", "method"
    harness.header("graph", *sizes, "s from lists", "peak MB", "s to check", "s to count edges")
    names: dict[str, str] = {}
    for path in (path for folder in options.graphs for path in sorted(folder.glob("*.groups.gz"))):
        name = path.name.removesuffix(".groups.gz")
        names |= {name: f"all {path}", f"{name}, less nodes of one group": f"shared {path}"}
    for memberships in (10_000,) if options.small else (200_000, 2_000_000):
        names |= {f"{shape} {memberships}": f"{shape} {memberships}" for shape in SHAPES}
    for label in filter(re.compile(options.only).search, names):
        command = [sys.executable, "-m", "benchmarks.groups", names[label]]
        harness.row(label, *json.loads(subprocess.check_output(command, cwd=harness.HERE.parent)))
    if options.bicliques is not None:
        bicliques(options.bicliques, options.time_limit)


def bicliques(folder: Path, time_limit: float) -> None:
    harness.header("table", "ones", "bicliques", "bound", "s")
    for path in sorted(folder.glob("*.txt*")):
        rows, columns = np.unique(np.loadtxt(path, dtype=np.int32, ndmin=2), axis=0).T
        matrix = sparse.csr_array((np.ones(len(rows), bool), (rows, columns)))
        cover, seconds = harness.best_of(
            1, partial(nx_ecc.minimum_biclique_cover, matrix, time_limit=time_limit)
        )
        harness.row(path.name.split(".txt")[0], len(rows), len(cover), cover.lower_bound, seconds)


if __name__ == "__main__":
    print(json.dumps(measure(sys.argv[1])))
