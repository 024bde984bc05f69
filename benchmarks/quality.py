"""Size, bound and time of the default call and of the anytime solver, beside reference.tsv."""

import argparse
import resource
import statistics
from functools import partial

import nx_ecc

from . import harness

REFERENCE = ("ccsg", "ccsd", "ecc_rc", "redu3ecc", "best_known", "lower_bound")


def main(options: argparse.Namespace) -> None:
    table, ways, wins = harness.reference(options.graphs), [], []
    harness.header("graph", *REFERENCE, "default", "its bound", "ms", "anytime", "its bound", "gap %", "s")
    for name, edges in harness.graphs(options):
        G = nx_ecc.CSRGraph.from_edges(edges)
        first, first_time = harness.best_of(1, partial(nx_ecc.greedy_clique_cover, G, workers=1))
        best, time = harness.best_of(
            1, partial(nx_ecc.minimum_clique_cover, G, time_limit=options.time_limit)
        )
        nx_ecc.check_clique_cover(G, first)
        nx_ecc.check_clique_cover(G, best)
        known = table.get(name) or {
            m: str(len(nx_ecc.greedy_clique_cover(G, method=m))) for m in REFERENCE[:2]
        }
        ours = len(first), first.lower_bound, 1e3 * first_time, len(best), best.lower_bound
        harness.row(name, *(known.get(c, "-") for c in REFERENCE), *ours, 100 * (best.gap or 0.0), time)
        if known.get("best_known") != known.get("lower_bound"):
            greedy, record = min(int(known["ccsg"]), int(known["ccsd"])), int(known["best_known"])
            ways.append((greedy - len(first)) / (greedy - record) if greedy > record else 1.0)
            wins.append(len(best) < record)
    if ways:
        print(f"\nOf the {len(ways)} unproved graphs, the anytime cover is below best_known on {sum(wins)}.")
        print(f"In the median, the default goes {statistics.median(ways):.0%} of the way from greedy to it.")
    print(f"Peak memory of this run: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB.")
