import runpy

import networkx as nx
import numpy as np
import pytest
import reference
import samples
from metering import Watch

import nx_ecc
from nx_ecc import CSRGraph, greedy_clique_cover
from nx_ecc._cliques.density import even_runs
from nx_ecc._graph.orders import peeled
from nx_ecc._solve import first_reduction


@pytest.mark.parametrize("singletons", [False, True])
def test_the_default_is_minimal_and_its_bound_is_true(singletons):
    for G in samples.random_graphs(80, 10, seed=4):
        for edges in (None, samples.some_edges(G)):
            cover = greedy_clique_cover(G, edges=edges, singletons=singletons)
            assert cover.lower_bound <= reference.minimum(G, edges, singletons) <= len(cover)
            assert cover.is_optimal == (cover.lower_bound == len(cover))
            assert singletons or reference.is_minimal(G, cover, edges)


@pytest.mark.slow
def test_a_graph_large_enough_to_be_reduced_in_batches():
    edges = samples.clustered_edges(210_000)
    assert len(edges) > 1_500_000
    G = CSRGraph.from_edges(edges)
    cover = greedy_clique_cover(G, workers=3)
    samples.assert_covers_array(edges, cover)
    assert cover == greedy_clique_cover(G, workers=1) and nx_ecc.is_minimal_clique_cover(G, cover)
    assert cover.lower_bound <= len(cover) < len(greedy_clique_cover(G, method="ccsd"))


def parts_of_two(count):
    pairs = np.stack(np.triu_indices(2 * count, 1), axis=1)
    return pairs[pairs[:, 0] // 2 != pairs[:, 1] // 2]


def test_a_pairwise_model_with_noise_gets_few_cliques():
    edges, rng = parts_of_two(120), np.random.default_rng(0)
    edges = np.vstack([edges[rng.random(len(edges)) > 0.001], [[0, 1], [8, 9]]])
    required = edges[rng.random(len(edges)) < 0.9]
    for options in ({}, {"edges": required, "singletons": True}):
        cover = greedy_clique_cover(G := CSRGraph.from_edges(edges), **options)
        reference.assert_cover(nx.Graph(edges.tolist()), cover, options.get("edges", edges).tolist())
        assert len(cover) <= len(greedy_clique_cover(G, method="gain", **options)) + 1 < 30


def test_each_dense_block_of_a_sparse_graph_gets_the_construction_that_suits_it():
    blocks = [np.array(nx.complete_multipartite_graph(*[6] * parts).edges) for parts in (20, 24, 28)]
    pieces = [samples.clustered_edges(1000), samples.near_edges(300, 0.4), *blocks]
    links = np.random.default_rng(0).integers(0, 120, (60, 2)) + 1000 * np.arange(60)[:, None] % 5000 * [1, 0]
    edges = np.vstack([piece + 1000 * i for i, piece in enumerate(pieces)] + [links[links[:, 0] > 120]])
    apart = sum(len(greedy_clique_cover(CSRGraph.from_edges(piece))) for piece in pieces)
    cover = greedy_clique_cover(G := CSRGraph.from_edges(edges), workers=2)
    samples.assert_covers_array(edges, cover)
    assert len(cover) <= 1.03 * apart + 60
    assert cover == greedy_clique_cover(G, workers=1)


@pytest.mark.parametrize(
    "edges",
    [parts_of_two(300), np.array(nx.complete_multipartite_graph(150, 150, 150).edges)],
    ids=["300 parts of 2", "3 parts of 150"],
)
def test_work_on_awkward_dense_shapes_follows_the_edges(edges, monkeypatch):
    G = CSRGraph.from_edges(edges)
    watch = Watch(monkeypatch)
    greedy_clique_cover(G, workers=1)
    assert watch.work < 1500 * len(edges)


@pytest.mark.slow
@samples.each_row("dense/reference.tsv", lambda row: int(row["m"]) < 500_000)
def test_dense_graphs_get_the_best_of_the_quick_covers(row):
    G = CSRGraph.from_edges(samples.dense_edges(row["name"]))
    cover, quick = greedy_clique_cover(G), int(row["quick"])
    assert nx_ecc.is_minimal_clique_cover(G, cover)
    assert cover.lower_bound <= int(row["best_known"]) and len(cover) <= max(1.01 * quick, quick + 1)


def union_of_groups(count, size, shared, seed=0):
    """Each group has members of its own, and some from a pool. A few small groups lie within the pool."""
    rng = np.random.default_rng(seed)
    pool = count * size + np.arange(10 * shared)
    groups = [
        np.r_[size * g + np.arange(size), rng.choice(pool, shared, replace=False)] for g in range(count)
    ]
    groups += [rng.choice(pool, 4, replace=False) for _ in range(20)]
    pairs = np.vstack([np.sort(group)[np.stack(np.triu_indices(len(group), 1), axis=1)] for group in groups])
    return np.unique(pairs, axis=0)


@pytest.mark.parametrize(
    ("count", "route"),
    [(8, "reduced_on_matrices"), pytest.param(60, "reduced_on_cover", marks=pytest.mark.slow)],
)
def test_a_union_of_large_groups_is_proved(count, route, monkeypatch):
    calls, reduce = [], getattr(first_reduction, route)
    monkeypatch.setattr(first_reduction, route, lambda *args: calls.append(route) or reduce(*args))
    G = CSRGraph.from_edges(edges := union_of_groups(count, 210, 8))
    cover = greedy_clique_cover(G, workers=2)
    samples.assert_covers_array(edges, cover)
    assert calls and cover.is_optimal and nx_ecc.is_minimal_clique_cover(G, cover)
    assert cover == greedy_clique_cover(G, workers=1)
    some = greedy_clique_cover(G, edges=edges[::2])
    assert nx_ecc.is_minimal_clique_cover(G, some, edges=edges[::2]) and some.lower_bound <= len(cover)


def test_a_nearly_complete_graph_with_clusters_is_not_evenly_dense(run):
    """Missing edges gather at some nodes, as they do at the films that few have seen."""
    rng = np.random.default_rng(0)
    rarity = rng.random(600) ** 2
    uneven = np.argwhere(np.triu(rng.random((600, 600)) > np.outer(rarity, rarity), 1))
    for edges, is_even in ((uneven, False), (samples.random_edges(600, 0.9), True)):
        graph = peeled(CSRGraph.from_edges(edges)._rows, run)[1]
        assert (np.count_nonzero(even_runs(graph, run.meter())) > 300) == is_even


@pytest.mark.slow
@samples.each_row("real/reference.tsv", lambda row: row["name"] != "bladder")
def test_real_graphs_get_no_more_cliques_than_either_sweep_and_a_true_bound(row):
    G = CSRGraph.from_edges(runpy.run_path(str(samples.SHARED / "bench" / "real.py"))["edges"](row["name"]))
    cover = greedy_clique_cover(G)
    assert nx_ecc.is_minimal_clique_cover(G, cover)
    assert int(row["best_bound"]) <= len(cover) <= min(int(row["ccsg"]), int(row["ccsd"]))
    assert 0.99 * int(row["default_bound"]) <= cover.lower_bound <= int(row["best_known"])
