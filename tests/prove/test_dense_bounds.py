"""The counting and antichain bounds, each alone against brute force."""

import random

import networkx as nx
import numpy as np
import processes
import pytest
import samples
from instances import as_networkx, cases, edge_by_edge, instance_of

from nx_ecc import greedy_clique_cover
from nx_ecc._core.run import UNLIMITED, Run
from nx_ecc._graph.bit_matrix import adjacency_matrix
from nx_ecc._graph.edges import lower_neighbours
from nx_ecc._prove import bounds
from nx_ecc._prove.clique_limits import LimitSearch, limits_by_colouring
from nx_ecc._prove.counting import Counting, counting_bound


def largest_cliques(G):
    largest = dict.fromkeys(G, 1)
    for clique in nx.find_cliques(G):
        largest |= {v: max(largest[v], len(clique)) for v in clique}
    return np.array([largest[v] for v in sorted(G)])


def test_limits_are_true_wherever_the_search_is_cut_off_and_exact_at_its_end(run):
    rng = random.Random(0)
    graphs = [*samples.random_graphs(60, 22), *(nx.gnp_random_graph(n, 0.5, 0) for n in (63, 64, 65, 130))]
    for G in graphs:
        graph, truth = instance_of(G).graph, largest_cliques(G)
        limits = limits_by_colouring(graph, lower_neighbours(graph, run), run.meter())
        known = np.full(len(G), 2, np.int32)
        search = LimitSearch(adjacency_matrix(graph, 0, run), limits, known, rng.choice([0, UNLIMITED // 4]))
        while search.target:
            assert (limits >= truth).all() and (known <= np.maximum(truth, 2)).all()
            search.run(rng.choice([1, 50, 10 * len(G) ** 2]), run.meter())
        assert (limits == truth).all()


def test_the_counting_bound_is_true_wherever_it_is_cut_off(run):
    rng, tight = random.Random(0), 0
    for instance, best in cases():
        counting = Counting(instance, edge_by_edge(instance, run), run.meter(), run)
        while counting.could_pass(0):
            assert 1 <= counting.bound <= best
            counting.work(rng.choice([1, 100, 1000]), run.meter())
        assert counting.bound <= best
        tight += counting.bound == best > 2
    assert tight > 10


def test_weights_are_added_exactly(run):
    """In floating point, the 36 thirds of K9 come to more than 12."""
    assert counting_bound(instance_of(nx.complete_graph(9)), np.full(9, 3, np.int32), run.meter()) == 12


@pytest.mark.parametrize("vertices", [4, 2048], ids=["the last vertices", "all"])
def test_the_antichain_bound_is_true_wherever_it_is_cut_off(vertices, run, monkeypatch):
    monkeypatch.setattr(bounds, "BITS_AN_EDGE", 0)
    monkeypatch.setattr(bounds, "MIN_ANTICHAIN_VERTICES", vertices)
    tight = 0
    for instance, best in cases():
        for work in (3, 30, UNLIMITED):
            bound = bounds.antichain_bound(instance, work, run.meter(), run)
            assert bound <= best
        tight += bound == best > 1
    assert tight > (10 if vertices > 4 else 0)


def test_an_antichain_needs_required_edges(run):
    instance = instance_of(nx.complete_multipartite_graph(*[2] * 70))
    assert bounds.antichain_bound(instance, UNLIMITED, run.meter(), run) == 10
    instance.required[1:] = 0
    assert as_networkx(instance)[1] == [[0, 2]]
    assert bounds.antichain_bound(instance, UNLIMITED, run.meter(), run) <= 1


def test_the_default_has_both():
    assert greedy_clique_cover(nx.complete_multipartite_graph(*[2] * 240)).lower_bound == 12
    assert greedy_clique_cover(nx.complete_multipartite_graph(100, 100, 100)).lower_bound == 10_000


def limits_beside_a_hub():
    """Its neighbours take four words, which is the vector path."""
    G = nx.gnp_random_graph(230, 0.25, 0)
    G.add_edges_from((0, v) for v in range(1, 230))
    with Run(1) as run:
        limits, known = np.full(len(G), 30, np.int32), np.full(len(G), 2, np.int32)
        search = LimitSearch(adjacency_matrix(instance_of(G).graph, 0, run), limits, known, 0)
        search.run(UNLIMITED, meter := run.meter())
    assert (limits == largest_cliques(G)).all()
    return meter.work


def test_the_vector_path_agrees_with_the_portable_one():
    code = f"import runpy; print(runpy.run_path({__file__!r})['limits_beside_a_hub']())"
    assert int(processes.python(code, NX_ECC_PORTABLE="1")) == limits_beside_a_hub()
