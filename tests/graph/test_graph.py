import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import reference
import samples
from scipy import sparse

from nx_ecc import CSRGraph


def assert_same(graph, nodes, edges):
    assert list(graph.nodes) == list(graph.to_networkx()) == list(nodes)
    assert reference.edge_set(graph.to_networkx().edges) == reference.edge_set(edges)
    assert graph.number_of_nodes() == len(nodes)
    assert graph.number_of_edges() == len(reference.edge_set(edges))


def test_every_constructor_gives_the_same_graph():
    for G in samples.random_graphs(20, 150):
        A = nx.to_numpy_array(G)
        for graph in (
            CSRGraph.from_networkx(G),
            CSRGraph.from_edges(G.edges, nodes=G),
            CSRGraph.from_edges(np.argwhere(A), nodes=range(len(G))),
            CSRGraph.from_adjacency(A),
            CSRGraph.from_adjacency(np.tril(A)),
            CSRGraph.from_adjacency(sparse.csr_array(A)),
            pickle.loads(pickle.dumps(CSRGraph.from_networkx(G))),
        ):
            assert_same(graph, list(G), G.edges)


@pytest.mark.parametrize("dtype", ["i1", "u1", "i2", "i4", ">i4", "u4", "i8", "u8"])
def test_integer_ids_are_ordered_by_value(dtype):
    rng, limits = np.random.default_rng(0), np.iinfo(dtype)
    for ids in (range(3, 90), {*range(limits.min, limits.max, limits.max // 300 + 1), limits.max}):
        pairs = rng.choice(np.array(sorted(ids), dtype), (3000, 2))
        nodes = sorted(set(pairs.ravel().tolist()))
        for array in (pairs, np.asfortranarray(pairs)):
            graph = CSRGraph.from_edges(array)
            assert_same(graph, nodes, pairs.tolist())
            assert type(graph.nodes[0]) is int


def test_labels():
    assert_same(CSRGraph.from_edges([("b", 1), (1, "b"), (2, 2)]), ["b", 1, 2], [("b", 1)])
    assert_same(CSRGraph.from_edges(np.array([["y", "x"]])), ["y", "x"], ["xy"])
    assert_same(CSRGraph.from_edges(pd.DataFrame({"u": ["y"], "v": ["x"]})), ["y", "x"], ["xy"])
    assert_same(CSRGraph.from_edges(np.array([[5, 7]]), nodes=[7, 1, 5]), [7, 1, 5], [(5, 7)])
    assert_same(CSRGraph.from_edges(np.array([[0, 2]]), nodes="abc"), "abc", ["ac"])
    frame = pd.DataFrame([[1, 0, 0], [0, 0, 1], [0, 0, 0]], index=list("abc"), columns=list("bca"))
    assert_same(CSRGraph.from_adjacency(frame), "abc", ["ab"])
    for empty in ([], np.empty((0, 2)), np.array([])):
        assert_same(CSRGraph.from_edges(empty), [], [])


def test_stored_zeros_are_not_edges():
    A = sparse.coo_array(([1, 0, 2, -2], ([0, 0, 1, 1], [1, 2, 2, 2])), shape=(3, 3))
    assert_same(CSRGraph.from_adjacency(A), range(3), [(0, 1)])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: CSRGraph.from_edges(np.zeros((2, 3), int)), "transpose"),
        (lambda: CSRGraph.from_edges(np.zeros(4, int)), r"shape \(m, 2\)"),
        (lambda: CSRGraph.from_edges(np.array([[0.5, 1]])), "integers or labels"),
        (lambda: CSRGraph.from_edges(np.ma.masked_equal([[0, 1]], 1)), "masked"),
        (lambda: CSRGraph.from_edges([(0, 1, 2)]), "pairs"),
        (lambda: CSRGraph.from_edges([("a", float("nan"))]), "missing value"),
        (lambda: CSRGraph.from_edges([(0, 1)], nodes=[0]), "1, which is not a node"),
        (lambda: CSRGraph.from_edges([(0, 1)], nodes=[0, 1, 0]), "0 twice"),
        (lambda: CSRGraph.from_adjacency(np.zeros((2, 3))), "square"),
        (lambda: CSRGraph.from_adjacency([[0, 1, 0], [0, 0, 0], [1, 0, 0]]), "not symmetric"),
        (lambda: CSRGraph.from_adjacency([[0, np.nan], [1, 0]]), "NaN"),
        (lambda: CSRGraph.from_adjacency(np.eye(2), nodes="abc"), "3 labels"),
    ],
)
def test_malformed_input(make, message):
    with pytest.raises(ValueError, match=message):
        make()


@pytest.mark.parametrize("form", [np.array, sparse.csr_array, pd.DataFrame])
def test_nodes_name_the_rows_of_a_matrix(form):
    A = form([[0, 1, 0], [1, 0, 0], [0, 0, 0]])
    assert_same(CSRGraph.from_adjacency(A, nodes="zxy"), "zxy", ["zx"])


@pytest.mark.parametrize("workers", [1, 3])
@pytest.mark.parametrize("extra", [[], [[5000, 5000]], [[0, 0]], [[-1, 7]], [[7, 2**31 - 1]], [[7, 5999]]])
def test_small_ids_with_gaps_and_ids_that_only_loops_hold(extra, workers, monkeypatch):
    monkeypatch.setattr("nx_ecc._core.run.WORK_PER_THREAD", 1)
    edges = np.vstack([3 * samples.clustered_edges(1200)[::-1] + 1, *extra]).astype(np.int32)
    before, G = edges.copy(), CSRGraph.from_edges(edges, workers=workers)
    assert list(G.nodes) == sorted(set(edges.ravel().tolist())) and np.array_equal(edges, before)
    assert reference.edge_set(G.to_networkx().edges) == reference.edge_set(
        e for e in edges.tolist() if e[0] != e[1]
    )
