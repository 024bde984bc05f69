"""Renumbering and peeling on bit matrices give what the lists give."""

import networkx as nx
import numpy as np
import pytest
from instances import as_networkx, instance_of

from nx_ecc._core.run import Run
from nx_ecc._graph.bit_instance import BitInstance
from nx_ecc._graph.edges import edge_pairs
from nx_ecc._graph.matrix_orders import peeling_order
from nx_ecc._graph.orders import peeled, renumbered

SIZES = [1, 2, 63, 64, 65, 130, 530]


def dense(matrix):
    return np.unpackbits(matrix.view(np.uint8), axis=1, bitorder="little")[:, : len(matrix)]


@pytest.mark.parametrize("share", [1.0, 0.5])
@pytest.mark.parametrize("size", SIZES)
def test_matrices_and_their_subgraphs_hold_the_instance(size, share, monkeypatch):
    monkeypatch.setattr("nx_ecc._core.run.WORK_PER_THREAD", 1)
    instance = instance_of(nx.gnp_random_graph(size, 0.3, size), share)
    G, required = as_networkx(instance)
    (R := nx.empty_graph(size)).add_edges_from(required)
    with Run(3) as run:
        matrices = BitInstance.of(instance, run)
        names = matrices.names.tolist()
        assert [G.degree(v) for v in names] == sorted(dict(G.degree).values())
        assert np.array_equal(dense(matrices.adjacent), nx.to_numpy_array(G, names) + np.eye(size))
        assert np.array_equal(dense(matrices.required), nx.to_numpy_array(R, names))
        chosen = np.random.default_rng(0).permutation(size)[: 2 * size // 3].astype(np.int32)
        for rows in (chosen, np.sort(chosen)):
            part, kept = matrices.instance_on(rows, run), matrices.names[rows].tolist()
            for graph, whole in ((part.graph, G), (part.required_graph(run), R)):
                expected = np.argwhere(np.triu(nx.to_numpy_array(whole, kept))) if kept else np.empty((0, 2))
                assert np.array_equal(edge_pairs(graph), expected)


def graphs_with_long_rows():
    yield from (nx.gnp_random_graph(size, 0.5, size) for size in SIZES)
    yield nx.ring_of_cliques(3, 70)
    yield nx.disjoint_union_all([nx.complete_graph(size) for size in (3, 150, 40, 41)])


def first_in_first_out_peeling(G):
    """A vertex joins the queue of its degree when that is reached, if the core has come that far."""
    degree, queued, order, core = dict(G.degree), dict.fromkeys(G, 0), [], 0
    while degree:
        v = min(degree, key=lambda v: (degree[v], queued[v], v))
        core = max(core, degree.pop(v))
        order.append(v)
        for u in G[v]:
            if u in degree:
                degree[u] -= 1
                queued[u] = len(order) if degree[u] <= core else 0
    return order


def test_both_ways_of_peeling_give_the_same_order(run):
    for G in graphs_with_long_rows():
        matrices = BitInstance.of(instance_of(G), run)
        rows = np.arange(len(G), dtype=np.int32)
        instance = matrices.instance_on(rows, run)
        expected = first_in_first_out_peeling(as_networkx(instance)[0])
        assert peeling_order(matrices.adjacent, rows, run.meter()).tolist() == expected
        assert peeled(instance.graph, run)[0].tolist() == expected


@pytest.mark.parametrize("workers", [1, 3])
def test_long_rows_are_renumbered_and_sorted(workers, monkeypatch):
    monkeypatch.setattr("nx_ecc._core.run.WORK_PER_THREAD", 1)
    (hubs := nx.complete_graph(1100)).remove_edges_from((u, u + 7) for u in range(900))
    for G in (*graphs_with_long_rows(), hubs):
        graph, order = instance_of(G).graph, np.random.default_rng(0).permutation(len(G)).astype(np.int32)
        with Run(workers) as run:
            found = edge_pairs(renumbered(graph, order, run))
        assert np.array_equal(found, np.argwhere(np.triu(nx.to_numpy_array(G, order.tolist()))))
