"""Graphs, matrices and tables of other libraries."""

import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import reference
import rustworkx
from graph_files import edges_of, read
from scipy import sparse

import nx_ecc
from nx_ecc import CSRGraph, InputError

G = nx.karate_club_graph()
FORMS = {
    "igraph": lambda: igraph.Graph(34, [*G.edges, (0, 0), (1, 0)]),
    "rustworkx": lambda: rustworkx.networkx_converter(G),
    "csr": lambda: nx.to_scipy_sparse_array(G),
    "triangle": lambda: sparse.triu(sparse.coo_matrix(nx.to_numpy_array(G))),
    "lil": lambda: nx.to_scipy_sparse_array(G, format="lil"),
}
each_table = pytest.mark.parametrize("table", [pd.DataFrame, pl.DataFrame, pa.table, pa.record_batch])


@pytest.mark.parametrize("form", FORMS)
def test_they_go_wherever_a_graph_goes(form):
    H = FORMS[form]()
    for find in (nx_ecc.greedy_clique_cover, nx_ecc.minimum_clique_cover):
        assert (cover := find(H)) == find(G) and nx_ecc.is_clique_cover(H, cover)
    assert nx_ecc.degeneracy(H) == 4 and len(nx_ecc.draw_clique_cover(H).patches) == 35
    assert CSRGraph.from_networkx(H).origin is None


def test_their_nodes():
    H = igraph.Graph(3, [(0, 2)])
    for names, nodes in (
        ("abc", "abc"),
        ("aab", range(3)),
        (["a", None, "b"], range(3)),
        ([[], [], []], range(3)),
    ):
        H.vs["name"] = list(names)
        graph = CSRGraph.from_networkx(H)
        assert list(graph.nodes) == list(nodes) and edges_of(graph) == {frozenset(nodes[::2])}
    (H := rustworkx.generators.path_graph(5)).remove_node(1)
    graph = CSRGraph.from_networkx(H)
    assert list(graph.nodes) == [0, 2, 3, 4] and edges_of(graph) == reference.edge_set([(2, 3), (3, 4)])
    assert [len(CSRGraph.from_networkx(empty)) for empty in (igraph.Graph(), rustworkx.PyGraph())] == [0, 0]


def test_what_is_no_undirected_graph():
    for H in (igraph.Graph(2, [(0, 1)], directed=True), rustworkx.PyDiGraph()):
        with pytest.raises(nx.NetworkXNotImplemented, match="directed"):
            nx_ecc.greedy_clique_cover(H)
    with pytest.raises(InputError, match="not symmetric"):
        nx_ecc.greedy_clique_cover(sparse.csr_array(np.roll(np.eye(3), 1, 0)))
    for H in (np.eye(2), pd.DataFrame([[0, 1]])):
        with pytest.raises(TypeError, match=r"CSRGraph\.from_edges or CSRGraph\.from_adjacency"):
            nx_ecc.greedy_clique_cover(H)


@each_table
@pytest.mark.parametrize("names", [[5, 2**60 + 1, 7], ["x", "y y", "7"]])
def test_tables(table, names):
    u, v, edges = names[:2], names[1:], reference.edge_set([names[:2], names[1:]])
    for columns, option in [
        ({"who": u, "whom": v}, None),
        ({"weight": [0.5, 1.5], "Target": v, "Source": u}, None),
        ({"who": u, "whom": v, "rating": [1, 2]}, None),
        ({"from": [0, 0], "to": [1, 1], "p": u, "q": v}, ("p", "q")),
        ({"from": [0, 0], "to": [1, 1], "p": u, "q": v}, (3, 2)),
    ]:
        assert edges_of(CSRGraph.from_edges(table(columns), columns=option)) == edges
    assert len(CSRGraph.from_edges(table({"a": u, "b": v})[:0], nodes="xy")) == 2


@each_table
@pytest.mark.parametrize(
    ("columns", "option", "message"),
    [
        ({"a": [1, None], "b": [2, 3]}, None, "missing value"),
        ({"a": ["x", None], "b": ["y", "z"]}, None, "missing value"),
        ({"a": [0.5, 1.0], "b": [2, 3]}, None, "integers or labels"),
        ({"a": [1]}, None, "two columns"),
        ({"a": [1], "b": [2]}, ("a", "c"), "no column 'c'"),
        ({"a": [1], "b": [2]}, (0, 2), "no column 2"),
        ({"a": [0, 1, 1], "b": [1, 0, 0], "c": [1, 0, 0]}, None, "from_adjacency"),
        ({"k": ["p", "q"], "who": ["x", "y"], "whom": ["y", "z"]}, None, r"columns=\('who', 'whom'\)"),
    ],
)
def test_faults_of_tables(table, columns, option, message):
    with pytest.raises(InputError, match=message):
        CSRGraph.from_edges(table(columns), columns=option)


@pytest.mark.parametrize("names", [("source", "target"), ("p", "q")])
@pytest.mark.parametrize("convert", [lambda frame: frame, pa.table])
def test_nodes_in_the_index(names, convert):
    frame = pd.DataFrame({names[0]: ["a", "b"], names[1]: ["b", "c"], "w": [1, 2], "k": [7, 8]})
    for indexed in (
        frame.set_index(list(names)),
        frame.set_index("k")[list(names)],
        frame.set_index(names[0])[[names[1], "w"]],
    ):
        for columns in (None, names):
            assert edges_of(CSRGraph.from_edges(convert(indexed), columns=columns)) == reference.edge_set(
                ["ab", "bc"]
            )


def test_columns_of_unlike_types():
    frame = pd.DataFrame({"a": np.array([2**63 + 1], np.uint64), "b": [-1]})
    assert list(CSRGraph.from_edges(frame).nodes) == [2**63 + 1, -1]
    frame = pd.DataFrame({"a": pd.Categorical([2, 1]), "b": [3.0, 2.0]})
    assert repr(list(CSRGraph.from_edges(frame).nodes)) == "[1, 2, 3]"


def test_edges_with_data():
    M = nx.MultiGraph(G)
    for edges in (
        G.edges(data=True),
        list(G.edges(data=True)),
        G.edges(data="weight"),
        M.edges,
        list(M.edges(keys=True, data=True)),
    ):
        assert edges_of(CSRGraph.from_edges(edges)) == reference.edge_set(G.edges)
    assert len(CSRGraph.from_edges([(0, 1, 0.5), ("a", "b", 3)])) == 4
    for triple in ((0, 1, 2), ("a", "knows", "b")):
        with pytest.raises(InputError, match=r"columns=\(0, 1\)"):
            CSRGraph.from_edges([triple])
        for edges in ([triple], np.array([triple])):
            assert list(CSRGraph.from_edges(edges, columns=(0, 2)).nodes) == list(triple[::2])


def test_a_pickle_keeps_the_origin():
    assert pickle.loads(pickle.dumps(graph := read("1 2\n"))).origin == graph.origin != ""
