"""Tables of edges with further columns are read rightly, and hardly ever with a warning.

NX_ECC_TABLES sets their number, and `pytest -s` shows the counts.
"""

import os
import random
import warnings
from collections import Counter

import networkx as nx
from good_tables import NAMES, as_text, named, read_edges, text_of

from nx_ecc import InputError

TABLES = int(os.environ.get("NX_ECC_TABLES", "400"))
ENDS = [
    *("source target", "from to", "u v", "node1 node2", "gene_a gene_b", "src dst", "sender receiver"),
    *(
        "Source Target",
        "user_id friend_id",
        "follower followee",
        "V1 V2",
        "protein1 protein2",
        "citing cited",
    ),
]
LABELS = [
    lambda i: i,
    lambda i: i + 1,
    lambda i: 1000 + 37 * i,
    lambda i: f"n{i}",
    lambda i: f"{NAMES[i % 20]}{i // 20 or ''}",
    lambda i: f"ENSG{i:08}",
]
FURTHER = {
    "weight": lambda rng: rng.choice(
        [rng.random, lambda: rng.randint(1, 9), lambda: 1, lambda: rng.randint(0, 20)]
    ),
    "score": lambda rng: lambda: round(rng.uniform(-1, 1), 3),
    "count": lambda rng: lambda: int(rng.paretovariate(1.2)),
    "rating": lambda rng: lambda: rng.randint(0, 5),
    "timestamp": lambda rng: lambda: rng.randint(1_300_000_000, 1_700_000_000),
    "year": lambda rng: lambda: rng.randint(1990, 2024),
    "date": lambda rng: lambda: f"2021-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}",
    "type": lambda rng: rng.choice(
        [lambda: "Undirected", lambda: rng.choice(["friend", "kin", "work"]), lambda: rng.randint(0, 3)]
    ),
}


def honest_table(rng):
    """A header may be missing if the nodes come first."""
    size = rng.choice([6, 8, 12, 20, 40, 100])
    G = nx.gnm_random_graph(size, rng.randint(size, min(3 * size, size * (size - 1) // 3)), rng)
    edges = [
        rng.sample(edge, 2) if rng.random() < 0.3 else edge
        for edge in nx.relabel_nodes(G, rng.choice(LABELS)).edges
    ]
    if rng.random() < 0.5:
        rng.shuffle(edges)
    further = {name: FURTHER[name](rng) for name in rng.sample(sorted(FURTHER), rng.randint(1, 3))}
    rows = [[*edge, *(value() for value in further.values())] for edge in edges]
    if rng.random() < 0.8:
        rows.insert(0, [*rng.choice(ENDS).split(), *further])
        if rng.random() < 0.25:
            rows = [[i - 1 if i else "", *row] for i, row in enumerate(rows)]
    return text_of(as_text(rows), rng.choice(",,;\t") if rows[0][0] == "" else rng.choice(",;\t ")), named(
        edges
    )


def test_under_one_in_a_hundred_gains_a_warning():
    rng, counts, doubts = random.Random(0), Counter(), []
    for _ in range(TABLES):
        text, edges = honest_table(rng)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                assert read_edges(text) == edges, text
            except InputError as error:
                counts["refused"] += 1
                doubts.append(f"{error}\n{text[:200]}")
                continue
        counts["warned" if caught else "silent"] += 1
        doubts += [f"{warning.message}\n{text[:200]}" for warning in caught]
    print(dict(counts))
    assert counts["warned"] + counts["refused"] < TABLES / 100, "\n".join(doubts[:12])
