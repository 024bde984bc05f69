"""Capped and disjoint covers beside the plain default, and beside gcmpy if that is installed."""

import argparse
import importlib.util
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx

import nx_ecc

from . import harness

GENERATED = ["fibres 1", "social 1"]
RULES: list[dict[str, Any]] = [
    {"max_size": 3},
    {"max_size": 5},
    {"disjoint": True},
    {"max_size": 4, "disjoint": True},
]
PEER_EDGES = 3000  # gcmpy is not timed on more


def by_gcmpy(G: nx.Graph, max_size: int | None) -> list[Any]:
    network = importlib.import_module("gcmpy").EECC()
    network.add_edges_from(list(G.edges))
    network.set_max_clique_size(max_size or len(G))
    return network.get_EECC()


def graphs(options: argparse.Namespace) -> Iterator[tuple[str, nx_ecc.CSRGraph]]:
    if re.search(options.only, "Les Misérables"):
        yield "Les Misérables", nx_ecc.CSRGraph.from_networkx(nx.les_miserables_graph())
    for name, edges, _, _ in harness.graphs(options):
        yield name, nx_ecc.CSRGraph.from_edges(edges)


def main(options: argparse.Namespace) -> None:
    harness.header("graph", "rules", "cliques", "bound", "s", "times plain", "µs a member", "gcmpy", "its s")
    for name, G in graphs(options):
        plain = harness.best_of(options.repeats, partial(nx_ecc.greedy_clique_cover, G))[1]
        for rules in RULES:
            cover, seconds = harness.best_of(options.repeats, partial(nx_ecc.greedy_clique_cover, G, **rules))
            nx_ecc.check_clique_cover(G, cover, **rules)
            peer: tuple[Any, Any] = "", ""
            if cover.disjoint and G.number_of_edges() <= PEER_EDGES and importlib.util.find_spec("gcmpy"):
                cliques, taken = harness.best_of(1, partial(by_gcmpy, G.to_networkx(), cover.max_size))
                peer = len(cliques), taken
            cells = seconds, seconds / plain, 1e6 * seconds / cover.assignments
            harness.row(name, str(cover._rules), len(cover), cover.lower_bound, *cells, *peer)
