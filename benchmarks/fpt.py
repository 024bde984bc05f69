"""The paper's comparison of CFPT and MFPT with the search of Gramm et al., at rising levels of hardness."""

import argparse
import math
import statistics
from collections.abc import Iterator
from functools import partial
from itertools import count, islice, pairwise
from typing import NamedTuple

import networkx as nx
import numpy as np

import nx_ecc
from nx_ecc._core.run import Run
from nx_ecc._graph.instance import Instance
from nx_ecc._prove.fpt import Decider
from nx_ecc._reduce.reduction import reduced

from . import harness
from .exact import ENSEMBLES

METHODS = ("gfpt", "cfpt", "mfpt")
PAPERS_EDGES_LEFT = 45, 70


class Outcome(NamedTuple):
    nodes: int
    seconds: float
    ended: bool


def picked(n: int, p: float, least: int, most: int) -> Iterator[tuple[nx_ecc.CSRGraph, Instance]]:
    """The graphs that the rules of Gramm et al. leave this many edges of, and what is left of them."""
    for seed in count():
        G = nx_ecc.CSRGraph.from_networkx(nx.fast_gnp_random_graph(n, p, seed))
        with Run(1) as run:
            rest = reduced(Instance.whole(G._rows), run, gramm=True).instance
        if least <= rest.required_count <= most:
            yield G, rest


def search_from_one(rest: Instance, method: str, time_limit: float) -> tuple[int, bool]:
    """The search as the paper runs it: for k = 1, 2, ..., with no bound and no first cover."""
    nodes = 0
    with Run(1, False, time_limit) as run, run.searching():
        decider = Decider(rest, method, run)
        for k in count(1):
            try:
                cover = decider.decide(k)
            finally:
                nodes += decider.nodes
            if cover is not None:
                return nodes, True
    return nodes, False


def outcome(rest: Instance, method: str, time_limit: float) -> Outcome:
    (nodes, ended), seconds = harness.best_of(1, partial(search_from_one, rest, method, time_limit))
    return Outcome(nodes, seconds, ended)


def show_level(name: str, runs: list[dict[str, Outcome]]) -> None:
    """The means are geometric, over the graphs on which all three ended."""
    common = [run for run in runs if all(one.ended for one in run.values())]
    for method in METHODS:
        figures: list[object] = ["-"] * 4
        if common:
            nodes, seconds, gfpt_nodes, gfpt_seconds = (
                statistics.geometric_mean(run[code][field] for run in common)
                for code in (method, "gfpt")
                for field in (0, 1)
            )
            figures = [round(nodes), 1e3 * seconds, gfpt_nodes / nodes, gfpt_seconds / seconds]
        ended = sum(run[method].ended for run in runs)
        harness.row(name, method, f"{ended} of {len(runs)}", len(common), *figures)


def show_growth(runs: list[tuple[int, dict[str, Outcome]]]) -> None:
    """A line through the logarithm of the nodes, and the ratio that it gives at the paper's least size."""
    common = [(edges, run) for edges, run in runs if all(one.ended for one in run.values())]
    if len({edges for edges, _ in common}) < 2:
        return
    lines = {
        method: np.polyfit(
            [edges for edges, _ in common], [math.log(run[method].nodes) for _, run in common], 1
        )
        for method in METHODS
    }
    harness.header(
        "method", "nodes grow, for each edge left", *(f"ratio at {n} edges" for n in PAPERS_EDGES_LEFT)
    )
    for method, line in lines.items():
        ratios = (math.exp(np.polyval(lines["gfpt"] - line, edges)) for edges in PAPERS_EDGES_LEFT)
        harness.row(method, math.exp(line[0]), *ratios)


def show_greedy(graphs: list[nx_ecc.CSRGraph]) -> None:
    best = [nx_ecc.intersection_number(G) for G in graphs]
    print()
    for method in ("ccsg", "ccsd", "auto"):
        sizes = [len(nx_ecc.greedy_clique_cover(G, method=method)) for G in graphs]
        print(f"{method} over the minimum: {statistics.geometric_mean(np.divide(sizes, best)):.4f}")


def main(options: argparse.Namespace) -> None:
    ensembles, runs, graphs = ENSEMBLES[:2] if options.small else ENSEMBLES, [], []
    ratio_columns = "times fewer nodes than gfpt", "times as fast"
    harness.header("edges left", "method", "ended", "all three ended", "nodes", "ms", *ratio_columns)
    for least, end in pairwise(options.levels):
        level = [
            pair for n, p in ensembles for pair in islice(picked(n, p, least, end - 1), options.per_ensemble)
        ]
        outcomes = [
            {method: outcome(rest, method, options.time_limit) for method in METHODS} for _, rest in level
        ]
        show_level(f"{least} to {end - 1}", outcomes)
        runs += [(rest.required_count, found) for (_, rest), found in zip(level, outcomes)]
        graphs += [G for G, _ in level]
    show_growth(runs)
    show_greedy(graphs)
