import random
from collections import Counter
from itertools import combinations
from statistics import geometric_mean

import networkx as nx
import numpy as np
import pytest
import reference
import samples
from metering import Watch

import nx_ecc
from nx_ecc import CSRGraph, greedy_clique_cover

PAPER_METHODS = ["basic", "ccsg", "ccsd"]
METHODS = ["auto", "gain", *PAPER_METHODS, "kellerman", "ecc-rc"]


def as_sets(cover):
    return [set(clique) for clique in cover]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.slow
def test_covers_the_atlas(method):
    for G in samples.atlas():
        reference.assert_cover(G, greedy_clique_cover(G, method=method))
        edges = samples.some_edges(G)
        cover = greedy_clique_cover(G, method=method, edges=edges, singletons=True)
        reference.assert_cover(G, cover, edges)
        assert {v for clique in cover for v in clique} == set(G)


@samples.each_row("graphs/reference.tsv")
def test_covers_the_shared_graphs(row):
    edges = samples.shared_edges(row["name"])
    G = CSRGraph.from_edges(edges)
    covers = {method: greedy_clique_cover(G, method=method) for method in METHODS}
    for cover in covers.values():
        samples.assert_covers_array(edges, cover)
    assert len(covers["ccsg"]) == int(row["ccsg"])
    assert covers["auto"].lower_bound <= int(row["best_known"])
    assert len(covers["auto"]) <= min(int(row["ccsg"]), int(row["ccsd"]))
    if row["name"].startswith(("ca-", "p2p-")):
        assert len(covers["auto"]) == int(row["best_known"])
    assert nx_ecc.is_minimal_clique_cover(G, covers["auto"])
    assert covers["basic"] == greedy_clique_cover(G, method="ccsg", prune=False)


@samples.needs_shared
@pytest.mark.slow
@pytest.mark.parametrize(("method", "column", "limit"), [("ccsd", "ccsd", 1.01), ("ecc-rc", "ecc_rc", 1.02)])
def test_sizes_that_depend_on_ties_are_near_the_reference(method, column, limit):
    def ratio(row):
        G = CSRGraph.from_edges(samples.shared_edges(row["name"]))
        return len(greedy_clique_cover(G, method=method)) / int(row[column])

    assert geometric_mean(map(ratio, samples.shared_table("graphs/reference.tsv"))) <= limit


@pytest.mark.parametrize("select", ["largest", "smallest", "earliest"])
@pytest.mark.parametrize("partial", [False, True])
def test_all_kernels_follow_algorithm_1(select, partial):
    for seed, G in enumerate(samples.random_graphs(40, 18)):
        order = random.Random(seed).sample(list(G), len(G))
        edge_order = reference.edges_by_vertex(G, order)
        edges = samples.some_edges(G, seed) if partial else None
        expected, _, _ = reference.algorithm_1(G, edge_order, select, edges)
        for method in PAPER_METHODS:
            for how in ({"order": order}, {"edge_order": edge_order}):
                options = {"method": method, "select": select, "edges": edges, **how}
                assert as_sets(greedy_clique_cover(G, prune=False, **options)) == expected
                pruned = reference.prune(G, expected, edges)
                assert as_sets(greedy_clique_cover(G, prune=True, **options)) == pruned


def test_any_edge_order_with_the_papers_statistics():
    for seed, G in enumerate(samples.random_graphs(40, 14)):
        rng = random.Random(seed)
        edge_order = [tuple(rng.sample(e, 2)) for e in rng.sample(list(G.edges), G.number_of_edges())]
        expected, ccs_max, ccs_tsi = reference.algorithm_1(G, edge_order)
        assert as_sets(greedy_clique_cover(G, method="basic", edge_order=edge_order)) == expected
        cover = greedy_clique_cover(G, method="ccsd", edge_order=edge_order)
        assert as_sets(cover) == expected
        assert (cover.stats["CCS_max"], cover.stats["CCS_tsi"]) == (ccs_max, ccs_tsi)


@pytest.mark.parametrize("select", ["largest", "smallest", "earliest", "random"])
@pytest.mark.parametrize(
    ("n", "p"), [(64, 0.97), (65, 0.97), (66, 0.97), (130, 0.9), (260, 0.6), (900, 0.03)]
)
@pytest.mark.slow
def test_kernels_agree_across_word_boundaries(n, p, select):
    G = nx.gnp_random_graph(n, p, 1)
    G.add_edges_from((0, v) for v in range(1, n))
    options = {"select": select, "prune": True, "seed": 5}
    swept = greedy_clique_cover(G, method="ccsg", order="natural", **options)
    for method in ("basic", "ccsg"):
        edge_order = reference.edges_by_vertex(G, list(G))
        assert greedy_clique_cover(G, method=method, edge_order=edge_order, **options) == swept


def test_kellerman_is_the_heuristic_as_published():
    for G in samples.random_graphs(80, 16):
        expected = reference.prune(G, reference.kellerman(G, sorted(G, key=G.degree)))
        assert as_sets(greedy_clique_cover(G, method="kellerman")) == expected


def test_ecc_rc_is_minimal_and_follows_its_seed():
    G = nx.gnp_random_graph(30, 0.5, 0)
    covers = [greedy_clique_cover(G, method="ecc-rc", seed=seed) for seed in (0, 0, 1)]
    assert covers[0] == covers[1] != covers[2] and reference.is_minimal(G, covers[0])


def test_named_orders():
    G = nx.les_miserables_graph()
    orders = {
        "degree": sorted(G, key=G.degree),
        "natural": list(G),
        "degeneracy": nx_ecc.degeneracy_ordering(G),
    }
    for name, order in orders.items():
        assert greedy_clique_cover(G, method="basic", order=name) == greedy_clique_cover(
            G, method="basic", order=order
        )


@pytest.mark.parametrize("order", ["degree", "degeneracy", "natural", "random"])
def test_unpruned_covers_obey_the_lemmas_on_locally_minimal_covers(order):
    for G in samples.random_graphs(40, 13):
        cover = as_sets(greedy_clique_cover(G, method="ccsg", order=order, select="random", prune=False))
        assert all(count <= G.degree(v) for v, count in Counter(v for c in cover for v in c).items())
        for a, b in combinations(cover, 2):
            assert any(x != y and not G.has_edge(x, y) for x in a for y in b)
        pairs = [reference.pairs_of(clique) for clique in cover]
        for i, j in combinations(range(len(cover)), 2):
            assert not any(own <= pairs[i] | pairs[j] for k, own in enumerate(pairs) if k not in (i, j))


@pytest.mark.parametrize("method", METHODS)
def test_the_papers_example(method):
    cover = greedy_clique_cover(samples.paper_example(), method=method)
    assert sorted(cover) == [[1, 3, 5], [2, 3, 4], [3, 4, 5, 6]]


@pytest.mark.parametrize("order", [None, "degree", "degeneracy", "natural"])
@pytest.mark.slow
def test_hubs_are_no_trap(order, monkeypatch):
    """Work that is quadratic in a hub's degree would be some 50,000 units an edge."""
    n = 100_000
    rim = np.arange(2, n + 2)
    spokes = [np.stack([np.full(n, hub), rim], axis=1) for hub in (0, 1)]
    shapes = [
        (spokes[0], n),
        (np.vstack([spokes[0], np.stack([rim, np.roll(rim, 1)], axis=1)]), n),
        (np.vstack([*spokes, [[0, 1]]]), n),
    ]
    for edges, size in shapes:
        G, watch = CSRGraph.from_edges(edges), Watch(monkeypatch)
        cover = greedy_clique_cover(G, method="ccsg" if order else "auto", order=order)
        assert 10 * len(edges) < watch.work < 200 * len(edges)
        samples.assert_covers_array(edges, cover)
        assert len(cover) == size


@pytest.mark.parametrize("method", METHODS)
def test_odd_graphs_just_work(method):
    mixed = nx.Graph([(1, "a"), ("a", (2, 3)), ((2, 3), 1), (frozenset(), 1), (1.5, 1.5)])
    multi = nx.MultiGraph([(0, 1), (0, 1), (1, 2), (2, 0), (2, 2)])
    karate = nx.karate_club_graph()
    views = [karate.subgraph(range(5, 30)), nx.DiGraph(karate).to_undirected(as_view=True), nx.freeze(karate)]
    for G in (nx.Graph(), nx.empty_graph(3), mixed, multi, *views):
        cover = greedy_clique_cover(G, method=method)
        reference.assert_cover(G, cover)
        assert all(clique == [v for v in G if v in clique] for clique in cover)
        assert greedy_clique_cover(G, method=method, edges=G.edges) == cover
    assert [1.5] in greedy_clique_cover(mixed, method=method, singletons=True)


def test_seeds():
    G = nx.gnp_random_graph(40, 0.5, 0)

    def cover(seed):
        return greedy_clique_cover(G, method="ccsg", order="random", select="random", seed=seed)

    for make in (int, random.Random, np.random.default_rng, np.random.RandomState):
        assert cover(make(1)) == cover(make(1)) != cover(make(2))
    assert cover(None) != cover(None)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"method": "best"}, ValueError, "method must be one of"),
        ({"method": "auto", "order": "degree"}, ValueError, "does not take order"),
        ({"method": "auto", "prune": False}, ValueError, "does not take prune"),
        ({"order": "size"}, ValueError, "order must be one of"),
        ({"select": "first"}, ValueError, "select must be one of"),
        ({"prune": "no"}, ValueError, "True or False"),
        ({"order": [0, 1]}, ValueError, "misses the node 2"),
        ({"order": [0, 1, 2, 1]}, ValueError, "node 1 more than once"),
        ({"order": [0, 1, 7]}, nx.NetworkXError, "7, which is not a node"),
        ({"order": "degree", "edge_order": []}, ValueError, "not both"),
        ({"edge_order": [(0, 1)]}, ValueError, r"misses the edge \(1, 2\)"),
        ({"edges": [(0, 2)]}, nx.NetworkXError, r"\(0, 2\), which is not an edge"),
        ({"edges": [0, 1]}, ValueError, "pairs of nodes"),
        ({"edges": [(0, [])]}, ValueError, "not a node"),
        ({"seed": "x"}, TypeError, "seed must be"),
        ({"workers": 0}, ValueError, "at least 1"),
        ({"progress": "yes"}, TypeError, "progress must be"),
    ],
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        greedy_clique_cover(nx.path_graph(3), **{"method": "ccsg", **options})


def test_bad_graphs():
    with pytest.raises(nx.NetworkXNotImplemented, match="to_undirected"):
        greedy_clique_cover(nx.DiGraph([(0, 1)]))
    with pytest.raises(TypeError, match="from_edges"):
        greedy_clique_cover([(0, 1)])
