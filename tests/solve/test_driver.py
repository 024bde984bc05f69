"""A search that is stopped still gives a cover and a true bound."""

import random

import networkx as nx
import pytest
import reference
import samples

import nx_ecc
from nx_ecc._core import meter
from nx_ecc._reduce.reduction import Budget


def test_a_search_cut_off_anywhere_gives_a_cover_and_a_true_bound(monkeypatch):
    """The deadline falls at a random one of the moments at which the solver takes a new meter."""
    rng, left, unfinished = random.Random(0), [0], 0

    def failing_meter(switch, deadline, *rest):
        left[0] -= deadline < float("inf")
        return meter.Meter(switch, 0.0 if left[0] < 0 and deadline < float("inf") else deadline, *rest)

    graphs = [nx.gnp_random_graph(35, 0.5, seed) for seed in (0, 1)]
    monkeypatch.setattr("nx_ecc._core.run.Meter", failing_meter)
    for _ in range(60):
        G, left[0] = rng.choice(graphs), rng.randrange(100)
        cover = nx_ecc.minimum_clique_cover(G, time_limit=1000, workers=rng.choice([1, 2]))
        reference.assert_cover(G, cover)
        assert cover.lower_bound <= 52 <= len(cover) and reference.is_minimal(G, cover)
        unfinished += not cover.is_optimal
    assert unfinished > 10


@pytest.mark.parametrize("reduce", [True, "gramm", False])
@pytest.mark.slow
def test_reducing_and_splitting_beside_the_rounds_keeps_the_minimum(reduce, monkeypatch):
    """As on a large graph: the default reduces nothing, and passes run."""
    monkeypatch.setattr("nx_ecc._solve.schedule.FEW_EDGES", 0)
    monkeypatch.setattr("nx_ecc._solve.fewest_cliques.BUNDLE_EDGES", 0)
    monkeypatch.setattr("nx_ecc._solve.default._improve", lambda *_: None)
    monkeypatch.setattr(Budget, "for_default", lambda graph: Budget(max_work=0))
    pieces = list(samples.random_graphs(45, 10, seed=8, smallest=7))
    for first in range(0, len(pieces), 3):
        G = nx.disjoint_union_all(pieces[first : first + 3])
        edges = samples.some_edges(G, share=0.8) if first % 2 else list(G.edges)
        best = sum(
            reference.minimum(H := G.subgraph(nodes), [edge for edge in edges if H.has_edge(*edge)])
            for nodes in nx.connected_components(G)
        )
        cover = nx_ecc.minimum_clique_cover(G, edges=edges, reduce=reduce, workers=2)
        reference.assert_cover(G, cover, edges)
        assert len(cover) == cover.lower_bound == best
        assert cover == nx_ecc.minimum_clique_cover(G, edges=edges, reduce=reduce, workers=1)
