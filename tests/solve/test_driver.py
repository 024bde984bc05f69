"""A search that is stopped still gives a cover and a true bound."""

import random

import networkx as nx
import reference

import nx_ecc
from nx_ecc._core import meter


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
