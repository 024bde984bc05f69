"""Whole calls from an nx.Graph, the shapes that could be traps, and editing a dense cover."""

import argparse
from functools import partial

import networkx as nx
import numpy as np

import nx_ecc

from . import harness
from .families import build, multipartite

GENERATED = ["social 1"]
METHODS = ("auto", "ccsg", "ccsd")


def shapes(n: int, side: int) -> dict[str, np.ndarray]:
    """With hubs of n neighbours, and dense graphs of `side` nodes."""

    def spokes(hub: int, leaves: int) -> np.ndarray:
        return np.stack([np.full(leaves, hub), np.arange(2, leaves + 2)], axis=1)

    rim = np.arange(2, n + 2)
    return {
        f"star, {n} leaves": spokes(0, n),
        f"wheel, {n} spokes": np.vstack([spokes(0, n), np.stack([rim, np.roll(rim, 1)], axis=1)]),
        f"K(2, {n // 2}), hubs joined": np.vstack([spokes(0, n // 2), spokes(1, n // 2), [[0, 1]]]),
        f"K({3 * side // 2})": np.stack(np.triu_indices(3 * side // 2, 1), axis=1),
        f"{3 * side // 4} parts of 2": multipartite(f"2^{3 * side // 4}"),
        f"3 parts of {9 * side // 40}": multipartite(f"{9 * side // 40}^3"),
    }


def milliseconds(G: "nx.Graph | nx_ecc.CSRGraph", repeats: int) -> list[float]:
    calls = [partial(nx_ecc.greedy_clique_cover, G, method=method, workers=1) for method in METHODS]
    return [1e3 * harness.best_of(repeats, call)[1] for call in calls]


def main(options: argparse.Namespace) -> None:
    harness.header("graph, ms on one thread", *METHODS, "G.copy()")
    karate = nx.karate_club_graph()
    harness.row("karate club", *milliseconds(karate, 200), 1e3 * harness.best_of(200, karate.copy)[1])
    for name, edges, _, _ in harness.graphs(options, options.min_edges):
        for label in (int, str):
            G = nx.Graph([(label(u), label(v)) for u, v in edges.tolist()])
            copying = 1e3 * harness.best_of(options.repeats, G.copy)[1]
            harness.row(f"{name}, {label.__name__} labels", *milliseconds(G, options.repeats), copying)
    for name, edges in (shapes(1000, 100) if options.small else shapes(10**6, 2000)).items():
        harness.row(name, *milliseconds(nx_ecc.CSRGraph.from_edges(edges), 1), "")
    editing("genes 0.005" if options.small else "genes 4")


def editing(name: str) -> None:
    G = nx_ecc.CSRGraph.from_edges(build(name))
    cover, first = harness.best_of(3, partial(nx_ecc.greedy_clique_cover, G, method="ccsd"))
    harness.header(f"{name}, ms on all cores", "ccsd", "trim", "extend", "prune", "the three over ccsd")
    for label in ("first round", "second round"):
        times = []
        for edit in (nx_ecc.trim_cover, nx_ecc.extend_cover, nx_ecc.prune_cover):
            cover, seconds = harness.best_of(3, partial(edit, G, cover))
            times.append(seconds)
        harness.row(label, *(1e3 * seconds for seconds in (first, *times)), sum(times) / first)
