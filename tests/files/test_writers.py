"""What other libraries write comes back as the same graph or as a refusal, and never as another graph.

NX_ECC_GRAPHS sets the number of graphs for each writer, and `pytest -s` shows the counts.
"""

import json
import os
import random
import re
import warnings
from collections import Counter
from functools import partial

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import reference
from graph_files import edges_of, graphs_by_advice
from scipy import io as scipy_io
from scipy import sparse

from nx_ecc import InputError, read_graph

GRAPHS = int(os.environ.get("NX_ECC_GRAPHS", "12"))
WORDS = (
    "a b c p e u v x y pp id to from source target graph node weight true NA null 007 7 1.0 1.10 1e3 -1 0 1 2"
)
NAMES = [
    *WORDS.split(),
    "Zoë",
    "東京",
    "O'Neil",
    "a b",
    "New York",
    "a,b",
    "Lee, Al",
    "a;b",
    "a|b",
    "a:b",
    "=1+1",
]
NAMES += [
    'say "hi"',
    "(0, 1)",
    "()",
    "[x]",
    "{y}",
    "<z>",
    "&amp;",
    "#1",
    "%2",
    "*3",
    "a\\b",
    "C++",
    "a-b",
    "p q r",
]


def edge_frame(G, columns=("source", "target"), weighted=False):
    frame = pd.DataFrame(list(G.edges), columns=columns)
    return frame.assign(weight=[w for *_, w in G.edges(data="weight")]) if weighted else frame


def as_json(convert):
    return lambda G, path: path.write_text(json.dumps(convert(G)))


def with_igraph(method, **options):
    def write(G, path):
        graph = igraph.Graph(len(G), list(nx.convert_node_labels_to_integers(G).edges))
        graph.vs["name"] = graph.vs["label"] = list(map(str, G))
        getattr(graph, method)(str(path), **options)

    return write


def by_name(G):
    return nx.relabel_nodes(G, str)


def numbered(first=0, pattern=None):
    return lambda G: nx.relabel_nodes(
        G, {v: pattern.format(i) if pattern else i for i, v in enumerate(G, first)}
    )


def edges_only(G):
    return nx.Graph(by_name(G).edges)


def matrix(G, form="csr"):
    return nx.to_scipy_sparse_array(G, format=form)


# Each with its suffix, what it keeps of a graph, and the characters that it leaves ambiguous in a name.
BARE, IN_CSV = ' "{#%', "#%"
WRITERS = {
    "nx edgelist": (nx.write_edgelist, "txt", edges_only, BARE),
    "nx edgelist, no data": (partial(nx.write_edgelist, data=False), "txt", edges_only, BARE),
    "nx edgelist, commas": (partial(nx.write_edgelist, delimiter=","), "csv", edges_only, ',"{#%'),
    "nx edgelist, tabs": (partial(nx.write_edgelist, delimiter="\t", data=False), "txt", edges_only, '"#%'),
    "nx weighted": (nx.write_weighted_edgelist, "txt", edges_only, BARE),
    "nx adjlist": (nx.write_adjlist, "txt", by_name, ' "#%'),
    "nx adjlist, commas": (partial(nx.write_adjlist, delimiter=","), "txt", by_name, ',"#%'),
    "nx multiline": (nx.write_multiline_adjlist, "txt", by_name, BARE),
    "nx gexf": (nx.write_gexf, "gexf", by_name, ""),
    "nx gml": (nx.write_gml, "gml", by_name, ""),
    "nx graphml": (nx.write_graphml, "xml", by_name, ""),
    "nx pajek": (nx.write_pajek, "net", by_name, '"'),
    "nx graph6": (nx.write_graph6, "g6", numbered(), ""),
    "nx sparse6": (
        lambda G, path: nx.write_sparse6(numbered()(G), path, header=False),
        "txt",
        numbered(),
        "",
    ),
    "nx node-link": (as_json(partial(nx.node_link_data, edges="edges")), "json", by_name, ""),
    "nx node-link, links": (as_json(partial(nx.node_link_data, edges="links")), "json", by_name, ""),
    "nx adjacency data": (as_json(nx.adjacency_data), "json", by_name, ""),
    "nx cytoscape": (as_json(nx.cytoscape_data), "json", by_name, ""),
    "pandas csv": (lambda G, path: edge_frame(G).to_csv(path), "csv", edges_only, ""),
    "pandas csv, no index": (
        lambda G, path: edge_frame(G, weighted=True).to_csv(path, index=False),
        "csv",
        edges_only,
        IN_CSV,
    ),
    "pandas csv, no names": (lambda G, path: edge_frame(G, [0, 1]).to_csv(path), "csv", edges_only, ""),
    "pandas csv, no header": (
        lambda G, path: edge_frame(G).to_csv(path, index=False, header=False),
        "csv",
        edges_only,
        IN_CSV,
    ),
    "pandas csv, index alone": (
        lambda G, path: edge_frame(G).to_csv(path, header=False),
        "csv",
        edges_only,
        "",
    ),
    "pandas tsv": (
        lambda G, path: edge_frame(G, ["a", "b"], True).to_csv(path, sep="\t"),
        "tsv",
        edges_only,
        "",
    ),
    "pandas matrix": (lambda G, path: nx.to_pandas_adjacency(G).to_csv(path), "csv", by_name, IN_CSV),
    "pandas matrix, no index": (
        lambda G, path: nx.to_pandas_adjacency(G, dtype=int, weight=None).to_csv(path, index=False),
        "csv",
        by_name,
        IN_CSV,
    ),
    "pandas excel": (lambda G, path: edge_frame(G).to_excel(path), "xlsx", edges_only, "="),
    "pandas excel matrix": (lambda G, path: nx.to_pandas_adjacency(G).to_excel(path), "xlsx", by_name, "=#%"),
    "pandas parquet": (
        lambda G, path: edge_frame(by_name(G), weighted=True).to_parquet(path),
        "parquet",
        edges_only,
        "",
    ),
    "pandas json": (lambda G, path: edge_frame(G).to_json(path, orient="records"), "json", edges_only, ""),
    "scipy csr": (lambda G, path: sparse.save_npz(path, matrix(G)), "npz", numbered(), ""),
    "scipy coo": (lambda G, path: sparse.save_npz(path, matrix(G, "coo"), False), "npz", numbered(), ""),
    "scipy mmwrite": (lambda G, path: scipy_io.mmwrite(path, matrix(G)), "mtx", numbered(1), ""),
    "scipy mmwrite, dense": (
        lambda G, path: scipy_io.mmwrite(path, matrix(G).toarray()),
        "mtx",
        numbered(1),
        "",
    ),
    "numpy save": (lambda G, path: np.save(path, matrix(G).toarray()), "npy", numbered(), ""),
    "numpy savetxt": (lambda G, path: np.savetxt(path, matrix(G).toarray()), "txt", numbered(), ""),
    "igraph edgelist": (with_igraph("write_edgelist"), "txt", lambda G: edges_only(numbered()(G)), ""),
    "igraph ncol": (with_igraph("write_ncol", weights=None), "ncol", edges_only, BARE + "ë東"),
    "igraph adjacency": (with_igraph("write_adjacency"), "txt", numbered(), ""),
    "igraph gml": (with_igraph("write_gml"), "gml", by_name, ""),
    "igraph graphml": (with_igraph("write_graphmlz"), "graphmlz", numbered(0, "n{}"), ""),
    "igraph pajek": (with_igraph("write_pajek"), "net", None, ""),
}


def random_graph(rng, barred):
    size, kind = rng.choice([3, 4, 5, 6, 9, 14, 30]), rng.choice(["range", "ids", "names", "names"])
    names = [name for name in NAMES if not set(name) & set(barred)]
    nodes = (
        list(range(size)) if kind == "range" else rng.sample(names if kind == "names" else range(1, 99), size)
    )
    G = nx.relabel_nodes(nx.gnm_random_graph(size, rng.randint(2, 3 * size), rng), dict(enumerate(nodes)))
    weight = rng.choice([lambda: 1, lambda: rng.randint(1, 9), lambda: rng.random() + 0.1])
    nx.set_edge_attributes(G, {edge: weight() for edge in G.edges}, "weight")
    return G


def is_ambiguous(G):
    """A list of edges with no header cannot say that its first row is none, or which mark separates."""
    first, *others = ([str(v) for v in edge] for edge in G.edges)
    if any(all(mark in u + v for u, v in [first, *others]) for mark in ",;|"):
        return True
    is_number = re.compile(r"[-\d.e]*\d").fullmatch
    above_numbers = any(not is_number(first[c]) and all(is_number(e[c]) for e in others) for c in (0, 1))
    return above_numbers or set(first) <= {"source", "from", "target", "to"} or set(first) == {"u", "v"}


def is_same(graph, G):
    found = by_name(graph.to_networkx())
    return set(found) == set(map(str, G)) and reference.edge_set(found.edges) == reference.edge_set(
        by_name(G).edges
    )


@pytest.mark.parametrize("name", WRITERS)
def test_the_same_graph_or_a_refusal(name, tmp_path):
    write, suffix, kept, barred = WRITERS[name]
    rng, path, counts = random.Random(name), tmp_path / f"graph.{suffix}", Counter()
    for _ in range(GRAPHS):
        G = random_graph(rng, barred)
        while kept is edges_only and is_ambiguous(G):
            G = random_graph(rng, barred)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("ignore")
            write(G, path)
            warnings.simplefilter("always")
            try:
                graph, message = read_graph(path), None
            except InputError as error:
                graph, message = None, error
        expected = (kept or (by_name if graph and isinstance(graph.nodes[0], str) else numbered(1)))(G)
        if graph is not None and is_same(graph, expected):
            counts["same"] += 1
            continue
        shown = path.read_bytes()[:400]
        assert message or caught, f"{graph.origin}: {shown}"
        advised = graphs_by_advice(
            path.read_bytes(), path.name, message or "".join(str(w.message) for w in caught)
        )
        is_mended = any(is_same(other, expected) for other in advised)
        assert is_mended or message, f"{caught[0].message}: {shown}"
        counts[("refused" if message else "warned") + ", and right with its advice" * is_mended] += 1
    print(name, dict(counts))
    assert counts["same"] >= GRAPHS / 6


def test_a_tree(tmp_path):
    tree = nx.bfs_tree(nx.balanced_tree(2, 3), 0)
    as_json(partial(nx.tree_data, root=0))(tree, tmp_path / "tree")
    assert edges_of(read_graph(tmp_path / "tree")) == reference.edge_set(tree.edges)
