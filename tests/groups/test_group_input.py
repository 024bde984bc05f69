"""The forms that groups come in."""

import pickle

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import processes
import pyarrow as pa
import pytest
from scipy import sparse

import nx_ecc
from nx_ecc import GroupGraph, InputError

GROUPS = {"x": [30, 10, 20], "y": [20, 40], "z": [50]}
ROWS = [(name, node) for name in GROUPS for node in GROUPS[name]]
TABLE = {"paper": [name for name, _ in ROWS], "year": [1999] * 6, "author": [node for _, node in ROWS]}
EDGES = {frozenset(edge) for edge in [(10, 20), (10, 30), (20, 30), (20, 40)]}
MATRIX = np.array([[1, 1, 1, 0, 0], [0, 2, 0, 1, 0], [0, 0, 0, 0, 1]])
NAMED = {"columns": ("paper", "author")}


def edges_of(G):
    return set(map(frozenset, G.to_networkx().edges))


@pytest.mark.parametrize(
    ("groups", "options", "nodes"),
    [
        (GROUPS, {}, [30, 10, 20, 40, 50]),
        ((iter(group) for group in GROUPS.values()), {}, [30, 10, 20, 40, 50]),
        (list(map(np.array, GROUPS.values())), {}, [30, 10, 20, 40, 50]),
        (pd.Series(GROUPS), {}, [30, 10, 20, 40, 50]),
        (set(map(frozenset, GROUPS.values())), {}, [10, 20, 30, 40, 50]),
        (GROUPS, {"nodes": [60, 50, 40, 30, 20, 10]}, [60, 50, 40, 30, 20, 10]),
        (pd.DataFrame(TABLE), NAMED, [10, 20, 30, 40, 50]),
        (pd.DataFrame(TABLE).astype({"author": float}), {"columns": (0, 2)}, [10, 20, 30, 40, 50]),
        (pl.DataFrame(TABLE), NAMED, [10, 20, 30, 40, 50]),
        (pa.table(TABLE), NAMED, [10, 20, 30, 40, 50]),
        (pd.DataFrame(TABLE).to_dict("records"), NAMED, [10, 20, 30, 40, 50]),
        (GROUPS.items(), {}, [30, 10, 20, 40, 50]),
        (pa.array(list(GROUPS.values())), {}, [30, 10, 20, 40, 50]),
        (pd.DataFrame(TABLE).itertuples(), NAMED, [10, 20, 30, 40, 50]),
        (pd.DataFrame(TABLE).to_records(), NAMED, [10, 20, 30, 40, 50]),
        (ROWS, {"columns": (0, 1)}, [10, 20, 30, 40, 50]),
        (sparse.coo_array(MATRIX), {"nodes": [10, 20, 30, 40, 50]}, [10, 20, 30, 40, 50]),
    ],
)
def test_each_form_gives_the_same_graph(groups, options, nodes):
    G = GroupGraph(groups, **options)
    assert (list(G.nodes), edges_of(G), G.origin) == (nodes, EDGES, None)
    assert {type(node) for node in G.nodes} == {int} and len(G) == G.number_of_nodes() == len(nodes)


def test_times_in_nanoseconds_stay_times():
    days = np.array(["2020-01-01", "2020-01-02", "2020-01-03"], "M8[ns]")
    table = pd.DataFrame({"paper": [1, 1, 1], "author": days, "next": days[[1, 2, 0]]})
    graphs = GroupGraph(table, **NAMED), GroupGraph([days, days.astype("M8[us]")])
    for G in (*graphs, nx_ecc.CSRGraph.from_edges(table, columns=("author", "next"))):
        assert len(G) == 3 and nx_ecc.is_clique_cover(G, [table.author])
    assert len(GroupGraph([days[0] + np.arange(3)])) == 3


def test_a_cover_and_a_pickle_give_the_graph_back():
    H = nx.les_miserables_graph()
    H.add_node("alone")
    G = pickle.loads(pickle.dumps(GroupGraph(nx_ecc.greedy_clique_cover(H))))
    assert list(G.nodes) == list(H) and edges_of(G) == set(map(frozenset, H.edges))


@pytest.mark.parametrize("seed", range(5))
def test_a_bipartite_graph_gives_its_projection(seed):
    B = nx.bipartite.random_graph(12, 9, 0.2, seed)
    for side in (range(12), set(range(12, 21))):
        G, H = GroupGraph.from_bipartite(B, side), nx.bipartite.projected_graph(B, side)
        assert list(G.nodes) == sorted(H) and edges_of(G) == set(map(frozenset, H.edges))


def test_sets_give_the_same_cover_in_every_process():
    code = (
        "import nx_ecc; groups = {frozenset(word) for word in 'the quick brown fox jumps over dogs'.split()};"
        "print(nx_ecc.greedy_clique_cover(nx_ecc.GroupGraph(groups)).to_list())"
    )
    assert processes.python(code, PYTHONHASHSEED="1") == processes.python(code, PYTHONHASHSEED="2")


@pytest.mark.parametrize(
    ("groups", "options", "error", "message"),
    [
        (["ann bo", ["cy"]], {}, InputError, "group 0 is the string 'ann bo'"),
        ({"x": [1], "y": "bo"}, {}, InputError, "group 'y' is the string 'bo'"),
        ([1, 2], {}, InputError, "group 0 must be an iterable of nodes, not 1"),
        ([[1, None]], {}, InputError, "missing value None"),
        ([np.array([1, np.nan])], {}, InputError, "missing value nan"),
        ([[1, pd.NA]], {}, InputError, "missing value <NA>"),
        ([[[1], 2]], {}, TypeError, "cannot be hashed"),
        ([[1, 2]], {"nodes": [1]}, InputError, "holds 2, which is not a node"),
        (pd.DataFrame(TABLE), {}, InputError, "needs columns=.*'paper', 'year', 'author'"),
        (pd.DataFrame(TABLE), {"columns": ("paper", "name")}, InputError, "no column 'name'"),
        (pd.DataFrame(TABLE), {"columns": (0, 3)}, InputError, "no column 3"),
        (pd.DataFrame(TABLE | {"author": [1, None] * 3}), NAMED, InputError, "nodes holds the missing"),
        (pd.DataFrame(TABLE | {"paper": ["x", None] * 3}), NAMED, InputError, "groups holds the missing"),
        (ROWS, NAMED, InputError, "does not have the columns"),
        (GROUPS, {"columns": (0, 1)}, ValueError, "columns is for a table"),
        (MATRIX > 0, {}, InputError, "could be a matrix of groups by nodes"),
        (sparse.csr_array(MATRIX), {"nodes": "abc"}, InputError, "3 labels, but the matrix has 5 columns"),
        ((MATRIX > 0).tolist(), {"nodes": range(5)}, InputError, "could be a matrix of groups by nodes"),
        (pd.DataFrame(TABLE).to_dict("records"), {}, InputError, "group 0 is a dict"),
        (pd.DataFrame(TABLE).groupby("paper")["author"], {}, TypeError, "is a GroupBy"),
        (pd.DataFrame(TABLE), {"columns": {"paper", "author"}}, TypeError, "columns must have an order"),
        (sparse.csr_array(MATRIX), {"nodes": set("abcde")}, TypeError, "nodes must have an order"),
        (sparse.csr_array([[1, 0]]), {"nodes": {"b": 1, "a": 0}}, TypeError, "a dict of positions"),
        (nx.path_graph(3), {}, TypeError, "from_bipartite"),
        ("groups.txt", {}, TypeError, "iterable of groups"),
        (None, {}, TypeError, "iterable of groups"),
    ],
)
def test_bad_groups_are_refused_with_their_cause(groups, options, error, message):
    with pytest.raises(error, match=message):
        GroupGraph(groups, **options)


@pytest.mark.parametrize(
    ("B", "nodes", "message"),
    [
        (nx.cycle_graph(5), [0, 2], "B is not bipartite"),
        (nx.path_graph(5), [0, 2], r"does not give one whole side: the edge \(3, 4\)"),
        (nx.path_graph(3), [1, 7], "holds 7, which is not a node"),
    ],
)
def test_a_side_that_is_none_is_refused(B, nodes, message):
    with pytest.raises(InputError, match=message):
        GroupGraph.from_bipartite(B, nodes)


def test_the_columns_of_an_incidence_matrix_follow_the_nodelist():
    cover = nx_ecc.greedy_clique_cover(GroupGraph(GROUPS))
    for nodelist in ([10, 20, 30, 40, 50], np.array([40, 10]), []):
        expected = [[int(node in clique) for node in nodelist] for clique in cover]
        assert cover.incidence_matrix(nodelist=nodelist).toarray().tolist() == expected
    for nodelist, message in (([10, 10], "holds 10 twice"), ([60], "holds 60, which is not a node")):
        with pytest.raises(InputError, match=message):
            cover.incidence_matrix(nodelist)
