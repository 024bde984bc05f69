"""The three forms in which the suites read graphs. Node ids count from 0."""

import gzip
from pathlib import Path

import numpy as np

from nx_ecc._cliques.pairs import Pairs
from nx_ecc._core.arrays import listed_rows
from nx_ecc._core.run import Run
from nx_ecc._graph.edges import edge_pairs

SUFFIXES = (".txt", ".txt.gz", ".groups.gz", ".bits.npz")
MAX_PAIRS = 500_000_000  # within the groups of one file; their array takes 4 GB


def graph_files(folder: Path) -> dict[str, Path]:
    return {path.name.removesuffix(suffix): path for suffix in SUFFIXES for path in folder.glob(f"*{suffix}")}


def read_edges(path: Path, even_nodes: bool = False) -> np.ndarray | None:
    """An int32 array with each edge once, or None if that would be too large.

    A .groups.gz file has a group of nodes a line, which are all adjacent. A .bits.npz file has the upper
    triangle of the adjacency matrix, as packed bits under the name "upper". `even_nodes` keeps only
    the even-numbered nodes of groups.
    """
    if path.name.endswith(".bits.npz"):
        return np.ascontiguousarray(np.argwhere(np.unpackbits(np.load(path)["upper"], axis=1)), np.int32)
    if path.name.endswith(".groups.gz"):
        groups = read_groups(path)
        if even_nodes:
            groups = [[v // 2 for v in group if v % 2 == 0] for group in groups]
        return pairs_within(groups) if sum(len(g) ** 2 // 2 for g in groups) <= MAX_PAIRS else None
    return np.loadtxt(path, dtype=np.int32, usecols=(0, 1), ndmin=2)


def read_groups(path: Path) -> list[list[int]]:
    with gzip.open(path, "rt") as lines:
        return [list(map(int, line.split())) for line in lines]


def pairs_within(groups: list[list[int]]) -> np.ndarray:
    with Run() as run:
        rows = listed_rows(groups).sort(run)
        return edge_pairs(Pairs(rows, int(rows.indices.max()) + 1, run).rows())
