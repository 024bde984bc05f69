"""Trimming and extending give exactly what their descriptions say, by matrices and by lists."""

import networkx as nx
import pytest
import reference
import samples
from metering import Watch

from nx_ecc import CSRGraph, extend_cover, greedy_clique_cover, prune_cover, trim_cover


@pytest.mark.parametrize("singletons", [False, True])
@pytest.mark.parametrize("isolated", [0, 400], ids=["dense", "sparse"])
def test_they_follow_their_descriptions(isolated, singletons, monkeypatch):
    monkeypatch.setattr("nx_ecc._core.run.WORK_PER_THREAD", 20)
    for seed, G in enumerate([*samples.random_graphs(12, 14), nx.gnp_random_graph(66, 0.5, 0)]):
        G.add_nodes_from(range(len(G), len(G) + isolated))
        edges = samples.some_edges(G, seed, 0.3) if seed % 2 else None
        cover = greedy_clique_cover(G, method="ccsd", edges=edges, singletons=singletons)
        extended = extend_cover(G, cover, edges=edges)
        assert list(map(set, extended)) == reference.extend(G, cover)
        assert list(map(set, trim_cover(G, extended, edges=edges))) == reference.trim(
            G, extended, edges, singletons
        )


@pytest.mark.parametrize("isolated", [0, 400], ids=["dense", "sparse"])
def test_an_empty_clique_grows_from_the_first_node(isolated):
    G = nx.complete_graph(3)
    G.add_nodes_from(range(3, 3 + isolated))
    assert extend_cover(G, [[], [0, 1, 2]]).to_list() == [[0, 1, 2], [0, 1, 2]]


def test_a_round_on_a_dense_graph_reads_each_pair_only_a_few_times(monkeypatch):
    G = CSRGraph.from_edges(samples.near_edges(800, 0.5))
    cover = extend_cover(G, greedy_clique_cover(G, method="ccsd"))
    watch = Watch(monkeypatch)
    prune_cover(G, extend_cover(G, trim_cover(G, cover)))
    assert watch.work < 8 * sum(len(clique) ** 2 // 2 for clique in cover)


def test_forbidden_pairs_can_leave_an_extended_clique_short_of_a_whole_test():
    """As the manual warns: a0 with b0 is allowed, but no value of c goes with both."""
    G = nx.complete_multipartite_graph(["a0", "a1"], ["b0", "b1"], ["c0", "c1"])
    assert {len(test) for test in extend_cover(G, greedy_clique_cover(G))} == {3}
    G.remove_edges_from([("a0", "c0"), ("b0", "c1")])
    assert ["a0", "b0"] in extend_cover(G, greedy_clique_cover(G)).to_list()
