import networkx as nx
import pytest
import reference
import samples

import nx_ecc


def test_degeneracy():
    assert (nx_ecc.degeneracy(nx.Graph()), nx_ecc.degeneracy_ordering(nx.Graph())) == (0, [])
    for G in samples.random_graphs(60, 40):
        assert nx_ecc.degeneracy(G) == max(nx.core_number(G).values())
        for v in nx_ecc.degeneracy_ordering(G):
            assert G.degree(v) == min(degree for _, degree in G.degree)
            G.remove_node(v)
        assert not G


def test_trivial_cliques():
    for G in [*samples.random_graphs(40, 12), nx.gnp_random_graph(300, 0.04, 0)]:
        assert nx_ecc.trivial_cliques(G) == [[u, v] for u, v in G.edges if not set(G[u]) & set(G[v])]


def test_candidate_clique_sets():
    for G in samples.random_graphs(40, 14):
        cliques = [*G.edges, [0], [], *nx.find_cliques(G)]
        assert nx_ecc.candidate_clique_sets(G, cliques) == {
            x: {i for i, clique in enumerate(cliques) if reference.is_candidate(G, clique, x)} for x in G
        }


def test_maximal_cliques():
    large = [nx.gnp_random_graph(n, p, 0) for n, p in ((150, 0.5), (400, 0.05))]
    near_complete = [nx.complement(nx.gnm_random_graph(n, 9, 0)) for n in (64, 65, 66, 130)]
    for G in [*samples.atlas()[::3], *samples.random_graphs(40, 25), *large, *near_complete]:
        assert sorted(nx_ecc.maximal_cliques(G)) == sorted(map(sorted, nx.find_cliques(G)))


def test_maximal_cliques_is_lazy_but_checks_at_once():
    assert len(next(nx_ecc.maximal_cliques(nx.complete_multipartite_graph(*[3] * 30)))) == 30
    with pytest.raises(nx.NetworkXNotImplemented):
        nx_ecc.maximal_cliques(nx.DiGraph())
