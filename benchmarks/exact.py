"""Time to a proof, on one thread: graphs of known minimum, random graphs, and maximal cliques."""

import argparse
from functools import partial

import networkx as nx
import numpy as np

import nx_ecc

from . import harness
from .families import build

GENERATED = ["social 0.2"]
# The paper's ensembles G(n, p).
ENSEMBLES = [
    *((150, p) for p in (0.1, 0.102, 0.104, 0.106, 0.108, 0.11)),
    *((n, 0.07) for n in range(250, 301, 10)),
    *[(200, 0.09), (500, 0.05), (750, 0.04), (1000, 0.035)],
]


def proved(G: "nx.Graph | np.ndarray", method: str = "auto") -> int:
    graph = G if isinstance(G, nx.Graph) else nx_ecc.CSRGraph.from_edges(G, workers=1)
    cover = nx_ecc.minimum_clique_cover(graph, method=method, workers=1, time_limit=60)
    if not cover.is_optimal:
        raise SystemExit(f"no proof: {cover}")
    return len(cover)


def reference_graphs(options: argparse.Namespace) -> None:
    """Redu3ECC's time is the recorded multiple of the baseline's, which is timed here."""
    ratios = []
    harness.header("graph", "minimum", "ms", "times as fast as Redu3ECC")
    for name, edges, _, known in harness.graphs(options):
        if "redu3ecc_time" not in known or known["best_known"] != known["lower_bound"]:
            continue
        size, time = harness.best_of(options.repeats, partial(proved, edges))
        if timed := known["redu3ecc_time"] != "-":
            base = harness.run_program(harness.baseline("ccsg"), harness.as_text_file(edges), options.repeats)
            ratios.append(float(known["redu3ecc_time"]) * base.seconds / time)
        harness.row(name, size, 1e3 * time, ratios[-1] if timed else "")
    harness.summary("Times as fast as Redu3ECC", ratios)


def random_graphs(seeds: int) -> None:
    graphs = [nx.gnp_random_graph(n, p, seed) for n, p in ENSEMBLES for seed in range(seeds)]
    harness.header("graphs", "method", "cliques", "s")
    for method in ("auto", "cfpt", "mfpt", "gfpt"):
        runs = [harness.best_of(1, partial(proved, G, method)) for G in graphs]
        harness.row(f"16 ensembles, {seeds} seeds each", method, *map(sum, zip(*runs)))
    for n, p in ((35, 0.5), (100, 0.2), (150, 0.15)):
        for seed in (0, 1):
            run = harness.best_of(1, partial(proved, nx.gnp_random_graph(n, p, seed)))
            harness.row(f"G({n}, {p}), seed {seed}", "auto", *run)


def listing(options: argparse.Namespace) -> None:
    harness.header("graph", "maximal cliques", "s", "times as fast as nx.find_cliques")
    for name in options.generated:
        G: nx.Graph = nx.Graph(build(name).tolist())
        count, ours = harness.best_of(options.repeats, lambda G=G: len(list(nx_ecc.maximal_cliques(G))))  # type: ignore[misc]
        _, theirs = harness.best_of(2, lambda G=G: list(nx.find_cliques(G)))  # type: ignore[misc]
        harness.row(name, count, ours, theirs / ours)


def main(options: argparse.Namespace) -> None:
    if options.graphs:
        reference_graphs(options)
    random_graphs(1 if options.small else 32)
    listing(options)
