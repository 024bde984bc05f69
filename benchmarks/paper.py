"""The paper's experiments on greedy methods, with this code. Plots go to --plots."""

import argparse
import statistics
from collections import defaultdict
from functools import partial
from pathlib import Path

import numpy as np

import nx_ecc
from nx_ecc._core.run import Run
from nx_ecc._graph.edges import edge_pairs
from nx_ecc._graph.instance import Instance
from nx_ecc._graph.orders import degree_order
from nx_ecc._greedy.framework import cover_by_edge

from . import harness

GENERATED = ["fibres 1", "genes 1", "social 1"]
GREEDY = ("kellerman", "ecc-rc", "ccsg", "ccsd")


def greedy(options: argparse.Namespace) -> dict[str, list[float]]:
    harness.header("graph", "trivial", *GREEDY, *(f"{method}, ms" for method in GREEDY))
    figures = defaultdict(list)
    for name, edges, group, known in harness.graphs(options):
        G = nx_ecc.CSRGraph.from_edges(edges)
        runs = [
            harness.best_of(2, partial(nx_ecc.greedy_clique_cover, G, method=m, workers=1)) for m in GREEDY
        ]
        if "ecc_rc" in known:
            figures["ecc-rc over Java"].append(len(runs[1][0]) / int(known["ecc_rc"]))
        if len(edges) < options.min_edges and group != "generated":
            continue
        trivial = len(nx_ecc.trivial_cliques(G))
        harness.row(name, trivial, *(len(cover) for cover, _ in runs), *(1e3 * time for _, time in runs))
        for method, (cover, time) in zip(GREEDY, runs):
            figures[f"{method} size"].append(len(cover) - trivial)
            figures[f"{method} ms"].append(1e3 * time)
        with Run(1) as run:
            instance = Instance.whole(G._rows).in_order(degree_order(G._rows, run), run)
            _, stats = cover_by_edge(instance, edge_pairs(instance.graph), run, "largest", 0, basic=False)
        m = len(edges)
        sizes = {"m": m, "md": m * nx_ecc.degeneracy(G), "mΔ": m * np.bincount(edges.ravel()).max(), **stats}
        for key, value in sizes.items():
            figures[key].append(float(value))

    harness.header("against", "method", "mean relative reduction, %", "times as fast, geometric mean")
    for other in GREEDY[:2]:
        for own in GREEDY[2:]:
            saved = 1 - np.divide(figures[f"{own} size"], figures[f"{other} size"])
            speed = statistics.geometric_mean(np.divide(figures[f"{other} ms"], figures[f"{own} ms"]))
            harness.row(other, own, 100 * saved.mean(), speed)
    harness.summary("Size of our ecc-rc over the reference's", figures["ecc-rc over Java"])
    print(f"Largest CCS_max / m: {np.divide(figures['CCS_max'], figures['m']).max():.2f}")
    print(f"Largest CCS_tsi / m: {np.divide(figures['CCS_tsi'], figures['m']).max():.2f}")
    return figures


def plot(figures: dict[str, list[float]], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 3.4), layout="constrained")
    panels = {"CCS_max": ["CCS_max"], "CCS_tsi": ["CCS_tsi", "md", "mΔ"], "time, ms": ["ccsg ms", "ccsd ms"]}
    for ax, (title, series) in zip(figure.subplots(1, 3), panels.items()):
        for name, marker in zip(series, "o^s"):
            ax.loglog(figures["m"], figures[name], marker, markersize=4, label=name.removesuffix(" ms"))
        for factor in (1, 2, 3) if title == "CCS_max" else ():
            ax.loglog(sorted(figures["m"]), factor * np.sort(figures["m"]), linewidth=0.8, label=f"{factor}m")
        ax.set(xlabel="edges, m", title=title)
        ax.legend(frameon=False)
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=110)


def main(options: argparse.Namespace) -> None:
    plot(greedy(options), options.plots / "paper.png")
