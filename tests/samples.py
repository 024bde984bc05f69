"""Graphs for the tests. Those of ../shared are other people's, and are skipped when absent."""

import csv
import functools
import random
import runpy
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import nx_ecc

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")


def shared_table(path):
    if not SHARED.is_dir():
        return []
    with open(SHARED / path, encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def each_row(path, keep=lambda row: True):
    def case(row):
        marks = [pytest.mark.slow] if int(row.get("m", 0)) > 20_000 else []
        return pytest.param(row, id=next(iter(row.values())), marks=marks)

    return pytest.mark.parametrize("row", [case(row) for row in shared_table(path) if keep(row)])


def shared_edges(name):
    return np.loadtxt(SHARED / "graphs" / f"{name}.txt.gz", dtype=np.int32)


def real_groups(name):
    if not SHARED.is_dir():
        pytest.skip("../shared is absent")
    return runpy.run_path(str(SHARED / "bench" / "real.py"))["groups"](name)


def dense_edges(name):
    path = SHARED / "dense" / f"{name}.txt.gz"
    if path.exists():
        return np.loadtxt(path, dtype=np.int32)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(SHARED / "bench")
        return runpy.run_path(str(SHARED / "bench" / "families.py"))["build"](name)


def assert_covers_array(edges, cover):
    """`reference.assert_cover` for large graphs: the pairs within cliques are exactly the edges."""
    members = np.array(list(cover.nodes), np.int64)[cover.indices]
    sizes, keys = np.diff(cover.indptr), []
    for size in np.unique(sizes):
        block = members[cover.indptr[:-1][sizes == size, None] + np.arange(size)]
        i, j = np.triu_indices(size, 1)
        keys.append(_keys(block[:, i], block[:, j]))
    found = np.sort(np.concatenate(keys))
    assert np.array_equal(found[np.r_[True, found[1:] != found[:-1]]], np.sort(_keys(*edges.T)))


def _keys(u, v):
    return (np.minimum(u, v).astype(np.int64) << 32 | np.maximum(u, v)).ravel()


atlas = functools.cache(nx.graph_atlas_g)


def random_graphs(count, largest, seed=0, smallest=2):
    rng = random.Random(seed)
    for _ in range(count):
        n, p = rng.randint(smallest, largest), rng.uniform(0.1, 0.9)
        yield nx.gnp_random_graph(n, p, rng.randrange(10**9))


def some_edges(G, seed=0, share=0.6):
    rng = random.Random(seed * 1000 + G.number_of_edges())
    return [edge for edge in G.edges if rng.random() < share]


def random_edges(n, p, seed=0):
    """G(n, p) as an array, quickly."""
    return np.argwhere(np.triu(np.random.default_rng(seed).random((n, n)) < p, 1))


def clustered_edges(n, seed=0):
    """A sparse graph of about 9n edges, made of overlapping groups with some edges missing."""
    rng = np.random.default_rng(seed)
    groups = (rng.integers(0, n, (n, 1)) + rng.integers(0, 40, (n, 5))) % n
    i, j = np.triu_indices(5, 1)
    keys = np.unique(_keys(groups[:, i], groups[:, j]))
    keys = keys[(keys >> 32 != keys & 0xFFFFFFFF) & (rng.random(len(keys)) < 0.95)]
    return np.stack([keys >> 32, keys & 0xFFFFFFFF], axis=1)


def paper_example():
    """Figure 1 of the paper."""
    G = nx.Graph()
    G.add_nodes_from(range(1, 7))
    G.add_edges_from([(1, 5), (1, 3), (2, 3), (2, 4), (3, 4), (3, 5), (3, 6), (4, 5), (4, 6), (5, 6)])
    return G


def objectives_apart():
    """Its fewest cliques are 7, with 23 assignments; its fewest assignments are 22, in 8 cliques."""
    later = {0: "34578", 1: "2468", 2: "34568", 3: "67", 4: "568", 5: "7", 6: "78", 7: "8"}
    G = nx.empty_graph(9)
    G.add_edges_from((u, int(v)) for u in later for v in later[u])
    return G


def calls(G):
    """One cover of each kind."""
    yield nx_ecc.greedy_clique_cover(G)
    yield nx_ecc.greedy_clique_cover(G, method="ccsg")
    yield nx_ecc.minimum_clique_cover(G)
    yield nx_ecc.assignment_minimum_clique_cover(G.subgraph(range(9)))


def near_edges(n, radius, seed=0):
    """Points in a cube, joined where they are near: dense, with large cliques that overlap."""
    points = np.random.default_rng(seed).integers(0, 1000, (n, 3))
    return np.argwhere(np.triu(((points[:, None] - points) ** 2).sum(2) < (1000 * radius) ** 2, 1))
