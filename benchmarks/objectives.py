"""The fewest cliques and the fewest assignments, at once and within the time limit."""

import argparse
from functools import partial

import numpy as np

import nx_ecc

from . import harness

GENERATED = ["genes 1", "social 1"]


def from_array(edges: np.ndarray, method: str, minimize: str) -> nx_ecc.CliqueCover:
    G = nx_ecc.CSRGraph.from_edges(edges, workers=1)
    return nx_ecc.greedy_clique_cover(G, method=method, minimize=minimize, workers=1)


def main(options: argparse.Namespace) -> None:
    searches = "cliques", "bound", "s", "assignments", "bound", "s"
    harness.header("graph", "trimmed ccsd", "quick assignments", "bound", "time over ccsd's", *searches)
    for name, edges, _, _ in harness.graphs(options):
        G = nx_ecc.CSRGraph.from_edges(edges)
        ccsd, ccsd_seconds = harness.best_of(options.repeats, partial(from_array, edges, "ccsd", "cliques"))
        quick, seconds = harness.best_of(options.repeats, partial(from_array, edges, "auto", "assignments"))
        trimmed = nx_ecc.trim_cover(G, ccsd).assignments
        cells = [trimmed, quick.assignments, quick.lower_bound, seconds / ccsd_seconds]
        for search in (nx_ecc.minimum_clique_cover, nx_ecc.assignment_minimum_clique_cover):
            cover, seconds = harness.best_of(1, partial(search, G, time_limit=options.time_limit))
            nx_ecc.check_clique_cover(G, cover)
            cells += [cover._value, cover.lower_bound, seconds]
        harness.row(name, *cells)
