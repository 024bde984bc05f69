"""``greedy_clique_cover(G, minimize="assignments")``."""

import networkx as nx
import pytest
import reference
import samples

import nx_ecc
from nx_ecc import CSRGraph, greedy_clique_cover


@pytest.mark.parametrize("singletons", [False, True])
def test_the_cover_is_trimmed_and_its_bound_is_true(singletons):
    for G in samples.random_graphs(60, 7, seed=8):
        for edges in (None, samples.some_edges(G)):
            cover = greedy_clique_cover(G, minimize="assignments", edges=edges, singletons=singletons)
            reference.assert_cover(G, cover, edges)
            assert cover.objective == "assignments" and (not singletons or set().union(*cover) == set(G))
            assert (
                cover.lower_bound <= reference.fewest_assignments(G, edges, singletons) <= cover.assignments
            )
            assert sum(map(len, reference.trim(G, cover, edges, singletons))) == cover.assignments


@pytest.mark.parametrize(
    "edges", [samples.near_edges(700, 0.5), samples.clustered_edges(40_000)], ids=["dense", "sparse"]
)
def test_it_is_no_larger_than_trimmed_ccsd_and_the_search_goes_on_from_it(edges):
    G = CSRGraph.from_edges(edges)
    cover = greedy_clique_cover(G, minimize="assignments", workers=3)
    samples.assert_covers_array(edges, cover)
    assert cover.assignments <= nx_ecc.trim_cover(G, greedy_clique_cover(G, method="ccsd")).assignments
    assert 2 * len(G) < cover.lower_bound < cover.assignments
    assert cover == greedy_clique_cover(G, minimize="assignments", workers=1)
    searched = nx_ecc.assignment_minimum_clique_cover(G, time_limit=0)
    assert (searched.assignments, searched.lower_bound) == (cover.assignments, cover.lower_bound)


def test_a_graph_without_clusters_gets_the_construction_that_suits_it():
    G = nx.complete_multipartite_graph(*[2] * 110)
    assert greedy_clique_cover(G, minimize="assignments").assignments <= greedy_clique_cover(G).assignments


@pytest.mark.parametrize("other", [{"method": "ccsd"}, {"max_size": 3}, {"disjoint": True}], ids=str)
def test_options_that_it_cannot_honour_are_refused(other):
    with pytest.raises(ValueError, match=f"minimize='assignments' does not go with {next(iter(other))}"):
        greedy_clique_cover(nx.path_graph(3), minimize="assignments", **other)


def test_an_unknown_objective_is_refused():
    with pytest.raises(ValueError, match="minimize"):
        greedy_clique_cover(nx.path_graph(3), minimize="letters")
