"""Pairwise test suites, beside the sizes published at pairwise.org/efficiency.html."""

import argparse
from functools import partial

import nx_ecc

from . import harness
from .families import multipartite

# For each model: PICT, and the best of the 14 tools there.
PUBLISHED = {"4^15 3^17 2^29": (37, 29), "4^1 3^39 2^35": (27, 21), "2^100": (15, 10), "10^20": (210, 180)}
# The smallest known, from C. Colbourn's covering array tables of November 2024.
BEST_KNOWN = {"10^20": 155}


def main(options: argparse.Namespace) -> None:
    columns = "PICT", "default", "ms", "best tool", "best known", "anytime", "bound", "s to reach that tool"
    harness.header("model", *columns)
    for model, (pict, best) in PUBLISHED.items():
        G, reports = nx_ecc.CSRGraph.from_edges(multipartite(*model.split())), list[nx_ecc.Progress]()
        first, seconds = harness.best_of(options.repeats, partial(nx_ecc.greedy_clique_cover, G, workers=1))
        cover = nx_ecc.minimum_clique_cover(G, time_limit=options.time_limit, progress=reports.append)
        nx_ecc.check_clique_cover(G, cover)
        reached = next((r.elapsed for r in reports if r.size is not None and r.size <= best), "never")
        known = best, BEST_KNOWN.get(model, "")
        harness.row(model, pict, len(first), 1e3 * seconds, *known, len(cover), cover.lower_bound, reached)
