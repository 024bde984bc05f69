import pytest
import reference
import samples

import nx_ecc
from nx_ecc import CSRGraph, greedy_clique_cover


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
