"""The clique-at-a-time construction."""

import networkx as nx
import pytest
import reference
import samples
from instances import instance_of
from metering import Watch

from nx_ecc import CSRGraph, greedy_clique_cover
from nx_ecc._greedy.gain import cover_by_gain


def expected_cover(G, edges=None):
    return reference.prune(G, reference.gain(G, sorted(G, key=G.degree), edges), edges)


def test_it_follows_its_description():
    for seed, G in enumerate(samples.random_graphs(60, 24)):
        edges = samples.some_edges(G, seed) if seed % 2 else None
        assert list(map(set, greedy_clique_cover(G, method="gain", edges=edges))) == expected_cover(G, edges)


@pytest.mark.parametrize(
    "G",
    [nx.gnp_random_graph(65, 0.9, 1), nx.powerlaw_cluster_graph(400, 3, 0.8, 1)],
    ids=["two words", "too sparse for one matrix"],
)
def test_the_matrices_change_nothing(G):
    assert list(map(set, greedy_clique_cover(G, method="gain"))) == expected_cover(G)


def test_a_pairwise_model_gets_few_cliques():
    G = nx.complete_multipartite_graph(*[2] * 100)
    cover = greedy_clique_cover(G, method="gain")
    reference.assert_cover(G, cover)
    assert len(cover) <= 17


def test_it_gives_up_when_its_work_runs_out(run):
    instance = instance_of(nx.gnp_random_graph(100, 0.5, 0))
    assert cover_by_gain(*instance, 10_000, run.meter()) is None


def test_many_ties_cost_work_in_proportion_to_the_edges(monkeypatch):
    G = CSRGraph.from_networkx(nx.complete_multipartite_graph(150, 150, 150))
    watch = Watch(monkeypatch)
    greedy_clique_cover(G, method="gain", workers=1)
    assert watch.work < 600 * G.number_of_edges()
