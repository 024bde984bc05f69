"""The linear bound on layers of packings, and its kernels against the same steps taken slowly."""

import math
import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
import samples
from instances import as_networkx, cases, instance_of

from nx_ecc._cliques.triangles import count_triangles
from nx_ecc._core.arrays import listed_rows
from nx_ecc._core.meter import Meter, Switch
from nx_ecc._core.run import UNLIMITED
from nx_ecc._graph import bit_instance
from nx_ecc._graph.edges import edge_pairs
from nx_ecc._graph.matrix_orders import renamed_matrix
from nx_ecc._prove import layered_packings
from nx_ecc._prove.bounds import edges_by_triangles
from nx_ecc._prove.fitting_edges import clear_fitting_edges, fitting_pairs, pack_in_order
from nx_ecc._prove.layered_packings import LayeredPackings

GOAL = 10**9
GRAPHS = [nx.gnp_random_graph(n, 0.5, n) for n in (20, 64, 65)] + [
    nx.Graph(samples.near_edges(270, 0.2).tolist())
]


def fit(G, *edges):
    return all(G.has_edge(u, v) for u, v in combinations(set().union(*edges), 2))


def matrices(instance, run):
    names = np.arange(len(instance.graph), dtype=np.int32)
    return [renamed_matrix(instance.graph, names, flags, run) for flags in (None, instance.required)]


@pytest.mark.parametrize("G", GRAPHS, ids=len)
def test_the_kernels_know_which_edges_fit_together(G, run):
    instance = instance_of(G, 300 / G.number_of_edges())
    (G, edges), (adjacent, required) = as_networkx(instance), matrices(instance, run)
    fitting = fitting_pairs(adjacent, instance.required_graph(run), UNLIMITED, run.meter())
    expected = [[i, j] for i, j in combinations(range(len(edges)), 2) if fit(G, edges[i], edges[j])]
    assert edge_pairs(fitting).tolist() == expected
    assert fitting_pairs(adjacent, instance.required_graph(run), len(expected) - 1, run.meter()) is None

    cliques, free = [*edges[:3], *[c[:3] for c in nx.find_cliques(G) if len(c) > 2][:5]], required.copy()
    clear_fitting_edges(adjacent, free, listed_rows(cliques), run.meter())
    assert all(
        int(free[u, v // 64]) >> v % 64 & 1 != any(fit(G, (u, v), c) for c in cliques) for u, v in edges
    )

    random.Random(0).shuffle(edges)
    left = edges
    for _ in range(3):
        layer = []
        for edge in left:
            if not any(fit(G, edge, other) for other in layer):
                layer.append(edge)
        is_packed = pack_in_order(adjacent, required, np.array(edges, np.int32), run.meter())
        assert [edges[i] for i in np.flatnonzero(is_packed)] == layer
        left = [edge for edge in left if edge not in layer]


@pytest.mark.parametrize("few_edges", [0, UNLIMITED], ids=["on a matrix", "on lists"])
@pytest.mark.parametrize("limit", [0, 3, 1000])
def test_triangles_are_counted_up_to_a_limit(few_edges, limit, run, monkeypatch):
    monkeypatch.setattr(bit_instance, "FEW_EDGES", few_edges)
    for G in GRAPHS:
        G, edges = as_networkx(instance := instance_of(G))
        expected = [min(len(set(G[u]) & set(G[v])), limit) for u, v in edges]
        assert count_triangles(instance.graph, run.meter(), run, limit).tolist() == expected


@pytest.fixture(autouse=True)
def never_give_up(monkeypatch):
    monkeypatch.setattr(layered_packings, "MIN_PACKED_SHARE", 0)


def layers_of(instance, max_entries, run):
    return LayeredPackings(instance, edges_by_triangles(instance, run.meter(), run), max_entries, run)


@pytest.mark.parametrize("max_entries", [1, 6, 25, 10**6])
@pytest.mark.parametrize("layer_count", [1, 8])
@pytest.mark.parametrize("opening_edges", [0, UNLIMITED], ids=["with an opening", "without"])
def test_the_bound_is_true_at_every_point_at_which_it_could_be_stopped(
    max_entries, layer_count, opening_edges, run, monkeypatch
):
    monkeypatch.setattr(layered_packings, "FULL_STAGE", layered_packings.Stage(layer_count, 1, 0.003))
    monkeypatch.setattr(layered_packings, "MAX_EDGES_WITHOUT_OPENING", opening_edges)
    for instance, best in cases():
        layers, seen = layers_of(instance, max_entries, run), set()
        meter = Meter(Switch(), math.inf, 0, lambda _, seen=seen, layers=layers: seen.add(layers.bound))
        meter.poll_work = 0
        layers.work(GOAL, UNLIMITED, meter)
        assert 1 <= max(seen | {layers.bound}) == layers.bound <= best
        assert not layers.could_pass(0)


def test_an_opening_that_finds_no_new_edge_does_not_end_the_bound(run, monkeypatch):
    monkeypatch.setattr(layered_packings, "MAX_EDGES_WITHOUT_OPENING", 0)
    monkeypatch.setattr(layered_packings, "OPENING_STAGES", [layered_packings.Stage(4, 0, 0.02)])
    layers = layers_of(instance_of(nx.cycle_graph(9)), 10**6, run)
    layers.work(GOAL, UNLIMITED, run.meter())
    assert layers.bound == 9


def test_later_stages_raise_the_bound_well_above_a_packing(run):
    instance = instance_of(nx.Graph(samples.near_edges(300, 0.4).tolist())).by_degeneracy(run)[0]
    layers = layers_of(instance, 10**6, run)
    layers.work(GOAL, 1, run.meter())
    packed = layers.bound
    layers.work(GOAL, 10**8, run.meter())
    assert layers.bound > 1.1 * packed > 0
