"""Prints a digest of each of many covers, so that two platforms can be compared line by line."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import networkx as nx

import nx_ecc

GREEDY_OPTIONS: list[dict] = [
    {},
    {"workers": 1, "seed": 1},
    {"minimize": "assignments"},
    {"max_size": 4},
    {"disjoint": True},
    {"method": "ccsg", "select": "random"},
    *({"method": method} for method in ("gain", "ccsg", "ccsd", "basic", "kellerman", "ecc-rc")),
]
SEARCHES: dict[str, Callable] = {
    "minimum": nx_ecc.minimum_clique_cover,
    "assignments": nx_ecc.assignment_minimum_clique_cover,
    "cap": partial(nx_ecc.minimum_clique_cover, max_size=3),
    "disjoint": partial(nx_ecc.minimum_clique_cover, disjoint=True),
    **{name: partial(nx_ecc.minimum_clique_cover, method=name) for name in ("cfpt", "mfpt", "gfpt")},
}


def covers() -> Iterator[tuple[str, Sequence]]:
    """No call has a time limit, since that would make its result depend on the machine's speed."""
    small = {
        "karate": nx.karate_club_graph(),
        "gnp 14 0.6": nx.gnp_random_graph(14, 0.6, seed=1),
        "gnp 24 0.3": nx.gnp_random_graph(24, 0.3, seed=2),
    }
    # These are large enough for threads, bit matrices and each way of finding forced cliques.
    large = {
        "gnp 400 0.5": nx.gnp_random_graph(400, 0.5, seed=3),
        "caveman": nx.relaxed_caveman_graph(40, 60, 0.1, seed=4),
        "power law": nx.powerlaw_cluster_graph(30_000, 8, 0.7, seed=5),
        "groups": nx_ecc.GroupGraph([range(start, 1500, 7 + start) for start in range(60)]).to_networkx(),
    }
    for name, graph in (small | large).items():
        for options in GREEDY_OPTIONS:
            yield f"{name} {options}", nx_ecc.greedy_clique_cover(graph, **options)
    for name, graph in small.items():
        for kind, search in SEARCHES.items():
            yield f"{name} {kind}", search(graph)
        yield f"{name} letters", list(nx_ecc.compact_letter_display(graph).items())
    yield "bicliques", nx_ecc.minimum_biclique_cover(nx.davis_southern_women_graph())


if __name__ == "__main__":
    for label, cover in covers():
        digest = hashlib.sha256(repr(list(cover)).encode()).hexdigest()
        print(label, len(cover), getattr(cover, "lower_bound", None), digest[:16])
