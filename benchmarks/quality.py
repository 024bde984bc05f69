"""Size, bound and time of the default call and of the anytime solver, beside reference.tsv."""

import argparse
import resource
import statistics
from collections import defaultdict
from functools import partial

import nx_ecc

from . import harness

GENERATED = ["fibres 1", "genes 1", "social 1"]
REFERENCE = ("ecc_rc", "redu3ecc", "quick", "best_known", "lower_bound")


def summarise(group: str, rows: list[dict[str, int]]) -> None:
    """Each row holds one graph's sizes and bounds."""
    print(f"\n{group}: {len(rows)} graphs")
    harness.header(
        "cover", "graphs", "% above best_known, median", "worst", "below it", "proved", "gap %, median"
    )
    for code in ("ecc_rc", "redu3ecc", "quick", "ccsg", "ccsd", "default", "anytime"):
        if not (have := [row for row in rows if code in row]):
            continue
        above = [100 * (row[code] / row["best_known"] - 1) for row in have]
        gaps = [100 * (1 - row[f"{code} bound"] / row[code]) for row in have if f"{code} bound" in row]
        bounds = (gaps.count(0), statistics.median(gaps)) if gaps else ("", "")
        harness.row(code, len(have), statistics.median(above), max(above), sum(a < 0 for a in above), *bounds)


def main(options: argparse.Namespace) -> None:
    groups = defaultdict(list)
    columns = *REFERENCE, "ccsg", "ccsd", "default", "default bound", "anytime", "anytime bound"
    harness.header("graph", *columns, "default, ms", "anytime, s")
    for name, edges, group, known in harness.graphs(options):
        G = nx_ecc.CSRGraph.from_edges(edges)
        row = {column: int(known[column]) for column in REFERENCE if known.get(column, "-") != "-"}
        row |= {method: len(nx_ecc.greedy_clique_cover(G, method=method)) for method in ("ccsg", "ccsd")}
        first, first_time = harness.best_of(1, partial(nx_ecc.greedy_clique_cover, G, workers=1))
        best, time = harness.best_of(
            1, partial(nx_ecc.minimum_clique_cover, G, time_limit=options.time_limit)
        )
        for code, cover in (("default", first), ("anytime", best)):
            nx_ecc.check_clique_cover(G, cover)
            row |= {code: len(cover), f"{code} bound": cover.lower_bound or 0}
        harness.row(name, *(row.get(column, "-") for column in columns), 1e3 * first_time, time)
        if "best_known" in row:
            groups[group].append(row)
    for group, rows in groups.items():
        summarise(group, rows)
    print(f"\nPeak memory of this run: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB.")
