"""`threshold`, `weight` and `absolute`, on every form that has weights, against a plain filter."""

import io
import json
import random

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import reference
import scipy.io
import scipy.sparse
from graph_files import advice_in, edges_of, file_of, read

from nx_ecc import CSRGraph, InputError, read_graph
from nx_ecc._files import source
from nx_ecc.cli import main

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

ORDER = 9


def weighted_graph(seed):
    """Node 0 has only light edges, and some weights are just the thresholds that are tried."""
    rng, G = random.Random(seed), nx.gnm_random_graph(ORDER, 20, seed)
    G.add_edges_from(nx.path_graph(ORDER).edges)
    for u, v in G.edges:
        G[u][v]["weight"] = 0.01 if 0 in (u, v) else rng.choice([0.7, -0.7, rng.uniform(-1, 1), 3.0])
    return G


def saved(write, *arguments, **options):
    write(*arguments, file := io.BytesIO(), **options)
    return file.getvalue()


def frame_of(G):
    return nx.to_pandas_edgelist(G).assign(year=2020, kind="tie")


def dimacs(G):
    lines = (f"e {u + 1} {v + 1} {w}\n" for u, v, w in G.edges(data="weight"))
    return f"p edge {ORDER} {G.number_of_edges()}\n{''.join(lines)}"


def market(matrix):
    scipy.io.mmwrite(file := io.BytesIO(), matrix, precision=17)
    return file.getvalue()


def numpy_file(save, value):
    save(file := io.BytesIO(), value)
    return file.getvalue()


# Each with the number that it gives the first node.
FILES = {
    "columns": (lambda G: saved(nx.write_weighted_edgelist, G), 0),
    "attributes": (lambda G: saved(nx.write_edgelist, G), 0),
    "CSV": (lambda G: frame_of(G).to_csv(), 0),
    "decimal commas": (lambda G: frame_of(G).to_csv(sep=";", decimal=",", index=False), 0),
    "Parquet": (lambda G: saved(frame_of(G).to_parquet), 0),
    "a matrix": (lambda G: nx.to_pandas_adjacency(G).to_csv(), 0),
    "npy": (lambda G: numpy_file(np.save, nx.to_numpy_array(G)), 0),
    "npy of edges": (lambda G: numpy_file(np.save, np.array(list(G.edges(data="weight")))), 0),
    "npz": (lambda G: numpy_file(scipy.sparse.save_npz, nx.to_scipy_sparse_array(G)), 0),
    "Matrix Market": (lambda G: market(nx.to_scipy_sparse_array(G)), 1),
    "dense Matrix Market": (lambda G: market(nx.to_numpy_array(G)), 1),
    "DIMACS": (dimacs, 1),
    "GML": (lambda G: saved(nx.write_gml, G), 0),
    "GraphML": (lambda G: saved(nx.write_graphml, G), 0),
    "GEXF": (lambda G: saved(nx.write_gexf, G), 0),
    "Pajek": (lambda G: saved(nx.write_pajek, G), 0),
    "node-link": (lambda G: json.dumps(nx.node_link_data(G, edges="edges")), 0),
    "adjacency data": (lambda G: json.dumps(nx.adjacency_data(G)), 0),
    "Cytoscape": (lambda G: json.dumps(nx.cytoscape_data(G)), 0),
    "dict of dicts": (lambda G: json.dumps(nx.to_dict_of_dicts(G)), 0),
}
IN_MEMORY = {
    "triples": lambda G, **options: CSRGraph.from_edges(G.edges(data="weight"), **options),
    "data": lambda G, **options: CSRGraph.from_edges(G.edges(data=True), **options),
    "array": lambda G, **options: CSRGraph.from_edges(np.array(list(G.edges(data="weight"))), **options),
    "pandas": lambda G, **options: CSRGraph.from_edges(frame_of(G), **options),
    "polars": lambda G, **options: CSRGraph.from_edges(pl.from_pandas(frame_of(G)), **options),
    "dense": lambda G, **options: CSRGraph.from_adjacency(nx.to_numpy_array(G), **options),
    "triangle": lambda G, **options: CSRGraph.from_adjacency(np.triu(nx.to_numpy_array(G)), **options),
    "sparse": lambda G, **options: CSRGraph.from_adjacency(nx.to_scipy_sparse_array(G), **options),
    "frame": lambda G, **options: CSRGraph.from_adjacency(nx.to_pandas_adjacency(G), **options),
}


@pytest.mark.parametrize("form", [*FILES, *IN_MEMORY])
def test_only_heavy_edges_stay_and_every_node(form, monkeypatch):
    monkeypatch.setattr(source, "CHUNK", 50)
    for seed, (threshold, absolute) in enumerate([(0.7, False), (0.7, True), (-0.7, False), (9, True)]):
        G, options = weighted_graph(seed), {"threshold": threshold, "absolute": absolute}
        write, first = FILES.get(form, (None, 0))
        graph = read(write(G), **options) if write else IN_MEMORY[form](G, **options)
        heavy = [(u, v) for u, v, w in G.edges(data="weight") if (abs(w) if absolute else w) >= threshold]
        found = nx.relabel_nodes(graph.to_networkx(), lambda v, first=first: int(v) - first)
        assert (sorted(found), reference.edge_set(found.edges)) == (list(G), reference.edge_set(heavy))


def test_the_parser_compares_weights_exactly():
    rng = random.Random(0)
    for _ in range(60):
        threshold = rng.choice([0.1, 0.3, 1e-9, 12345.678, 1e23, rng.random()])
        near = [
            np.nextafter(threshold, 0),
            threshold,
            np.nextafter(threshold, np.inf),
            threshold * rng.uniform(0, 2),
        ]
        texts = [
            form.format(float(w))
            for w in near
            for form in ("{!r}", "{:.18e}", "{:.12f}", "{:g}", "{:.40f}", "+{}")
        ]
        graph = read(
            "".join(f"0 {i} {text}\n" for i, text in enumerate(texts, 1)), threshold=threshold, columns=(0, 1)
        )
        heavy = [(0, i) for i, text in enumerate(texts, 1) if float(text) >= threshold]
        assert edges_of(graph) == reference.edge_set(heavy)


def test_weights_in_metis():
    graph = read("3 2 11\n9 2 7\n9 1 7 3 2\n9 2 2\n", "g.graph", threshold=5)
    assert (len(graph), edges_of(graph)) == (3, reference.edge_set([(1, 2)]))


def test_light_integers_stay_nodes_when_a_later_name_is_text(monkeypatch):
    monkeypatch.setattr(source, "CHUNK", 7)
    graph = read("1 2 0.1\n2 3 0.9\n007 3 0.9\n", threshold=0.5)
    assert (set(graph.nodes), graph.number_of_edges()) == ({"1", "2", "3", "007"}, 2)


@pytest.mark.parametrize(
    "text",
    [
        "source,target,r,p\na,b,0.9,0.1\nb,c,0.1,0.9\n",
        "a b 0.9 0.1\nb c 0.1 0.9\n",
        "a b {'r': 0.9, 'p': np.float64(0.1)}\nb c {'r': 0.1, 'p': np.float64(0.9)}\n",
        json.dumps(
            [{"from": "a", "to": "b", "r": 0.9, "p": 0.1}, {"from": "b", "to": "c", "r": 0.1, "p": 0.9}]
        ),
    ],
)
def test_of_several_weights_each_is_offered(text):
    with pytest.raises(InputError, match="holds the weights") as refusal:
        read(text, threshold=0.5)
    found = [edges_of(read(text, threshold=0.5, **advice)) for advice in advice_in(refusal.value)]
    assert found == [reference.edge_set(["ab"]), reference.edge_set(["bc"])]


def test_defaults_of_attributes():
    edges = '<edge source="a" target="b"{}</edge><edge source="b" target="c"/>'
    key = '<key id="k" for="edge" attr.name="w"><default>5</default></key>'
    graphml = f"<graphml>{key}<graph>" + edges.format('><data key="k">1</data>') + "</graph></graphml>"
    gexf = "<gexf><graph><edges>" + edges.format(' weight="0.5">') + "</edges></graph></gexf>"
    for text in (graphml, gexf, "*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2 0.5\n2 3\n"):
        assert edges_of(read(text, threshold=1 + (text is graphml))) == reference.edge_set(["bc"])


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("a,b,1\nb,c,n/a\nc,d,2\n", {}, "line 2.*weight is missing"),
        ("1 2 0.5\n2 3\n3 4 0.5\n", {}, "line 2.*weight is missing"),
        ("a b\nb c\n", {}, "no column of the edges holds numbers"),
        ("source,target,w\na,b,1\n", {"weight": "x"}, "no column 'x'"),
        ("source,target,w\na,b,1\n", {"weight": "target"}, "a column of nodes"),
        ('source,target,w\na,b,"1,205"\nb,c,7\n', {}, "decimal comma"),
        ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]", {}, "no attribute of the edges"),
        ('[{"from": 1, "to": 2, "w": 1}, {"from": 2, "to": 3}]', {}, r"\(2, 3\) has no weight"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n", {}, "pattern"),
        (":Fa@x^\n", {}, "none are read from sparse6"),
        ("a: b, c\nb: a\nc: a\n", {}, "adjacency list"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", {"weight": "r"}, "one weight an edge"),
    ],
)
def test_a_threshold_is_never_ignored(text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, threshold=1, **options)


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"weight": "w"}, ValueError),
        ({"absolute": True}, ValueError),
        ({"threshold": float("nan")}, ValueError),
        ({"threshold": "0.5"}, TypeError),
        ({"threshold": 1, "weight": 1.5}, TypeError),
    ],
)
def test_bad_options(options, error):
    with pytest.raises(error, match=r"threshold|weight"):
        read("a b 1\n", **options)
    with pytest.raises(error, match=r"threshold|weight"):
        CSRGraph.from_edges([("a", "b", 1.0)], **options)


def test_correlations_without_a_threshold_get_a_warning_in_every_form():
    matrix = pd.DataFrame(np.random.default_rng(0).normal(size=(20, 6)), columns=list("abcdef")).corr()
    melted = matrix.stack().rename_axis(["gene1", "gene2"]).reset_index(name="r")
    for call in (
        lambda: CSRGraph.from_adjacency(matrix),
        lambda: CSRGraph.from_edges(melted),
        lambda: read_graph(file_of(matrix.to_csv())),
        lambda: read_graph(file_of(melted.to_csv())),
        lambda: read_graph(file_of(numpy_file(np.save, matrix.to_numpy()))),
    ):
        with pytest.warns(UserWarning, match="pass threshold.*absolute=True"):
            assert call().number_of_edges() == 15


def test_nan_may_fill_a_triangle_but_not_one_cell():
    matrix = nx.to_numpy_array(nx.path_graph(4))
    half = np.where(np.tri(4, dtype=bool), np.nan, matrix)
    assert edges_of(CSRGraph.from_adjacency(half)) == reference.edge_set(nx.path_graph(4).edges)
    half[0, 2] = np.nan
    with pytest.raises(InputError, match="NaN"):
        CSRGraph.from_adjacency(half)


def test_the_flags(tmp_path, capsys):
    (path := tmp_path / "r.csv").write_text("gene1,gene2,r,p\na,b,-0.9,0.1\nb,c,0.1,0.9\n")
    assert (
        main(["cover", str(path), "--threshold", "0.5", "--weight", "r", "--absolute", "--singletons"]) == 0
    )
    out, err = capsys.readouterr()
    assert out == "a b\nc\n" and "1 dropped for weight 'r' below 0.5 in size" in err
    assert (
        main(["cover", str(path), "--threshold", "0.5", "--cluster", "local", "-o", str(tmp_path / "c")]) == 2
    )
    assert "--cluster does not take --threshold" in capsys.readouterr().err
