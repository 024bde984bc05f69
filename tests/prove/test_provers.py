"""Each bound and exact search alone, since the default cover would hide a fault in any of them."""

import math
import random

import networkx as nx
import pytest
from instances import assert_cover, cases, edge_by_edge, instance_of
from shrinking import shrunken

from nx_ecc._core.meter import Meter, Switch
from nx_ecc._graph.edges import lower_neighbours
from nx_ecc._prove import bounds, covering, set_cover
from nx_ecc._prove.clique_prover import CliqueProver
from nx_ecc._prove.fpt import Decider


def test_cheap_bounds_are_true(run, monkeypatch):
    monkeypatch.setattr(bounds, "QUICK_BOUND_WORK_PER_EDGE", 0)
    for instance, best in cases():
        lower = lower_neighbours(instance.graph, run)
        order = bounds.edges_by_triangles(instance, run.meter(), run)
        assert 1 <= bounds.packing(instance, lower, order, run.meter()).sum() <= best
        for work in (0, 40, 10**6):
            monkeypatch.setattr(bounds, "MIN_QUICK_BOUND_WORK", work)
            assert 1 <= bounds.quick_bound(instance, run.meter(), run) <= best


@pytest.mark.parametrize("contract", [False, True])
@pytest.mark.parametrize("method", ["cfpt", "mfpt", "gfpt"])
@pytest.mark.slow
def test_the_fpt_searches_decide(method, contract, run):
    for instance, best in cases():
        if best <= 6 and instance.required_count <= 30:  # the paper's searches are exponential in both
            decider = Decider(instance, method, run, contract=contract)
            assert decider.decide(best - 1) is None
            assert_cover(instance, cover := decider.decide(best))
            assert len(cover) == best


@pytest.mark.parametrize("method", ["cfpt", "mfpt", "gfpt"])
def test_deep_searches_do_not_overflow_the_stack(method, run):
    assert len(Decider(instance_of(nx.path_graph(100_001)), method, run).decide(100_000)) == 100_000


@pytest.mark.parametrize("engine", ["branch", "highs", "few rows"])
def test_the_prover_is_sound_at_every_slice(engine, run, monkeypatch):
    if engine == "highs":
        monkeypatch.setattr(covering, "WORK_BEFORE_HIGHS", 0)
        monkeypatch.setattr(set_cover.Component, "suits_highs", True)
    monkeypatch.setattr("nx_ecc._prove.clique_prover.MIN_COUNTED_EDGES", 0)
    rng = random.Random(0)
    for instance, best in cases():
        if engine == "few rows" and best > 6:
            continue
        prover, cover = (
            CliqueProver(instance, run, 12 if engine == "few rows" else 10**6),
            edge_by_edge(instance, run),
        )
        while prover.bound < len(cover):
            prover.work(cover, rng.choice([100, 3000, 50_000]), run.meter())
            cover = min(cover, prover.cover or cover, key=len)
            assert prover.bound <= best
        assert_cover(instance, cover)


@pytest.mark.slow
def test_branch_and_bound_agrees_with_highs_on_larger_graphs(run, monkeypatch):
    for seed in range(8):
        instance, sizes = instance_of(nx.gnp_random_graph(24, 0.55, seed)), []
        for wait in (0, 2**60):
            monkeypatch.setattr(covering, "WORK_BEFORE_HIGHS", wait)
            prover, cover = CliqueProver(instance, run, 10**6), edge_by_edge(instance, run)
            while prover.bound < len(cover):
                prover.work(cover, 2000 if wait == 0 else 10**6, run.meter())
                cover = min(cover, prover.cover or cover, key=len)
            sizes.append((len(cover), prover.bound))
        assert sizes[0] == sizes[1]


def test_the_provers_bound_is_true_at_every_point_at_which_it_could_be_stopped(run):
    for number, (instance, best) in enumerate(cases()):
        rng, bounds_seen = random.Random(number), set()
        prover = CliqueProver(instance, run, rng.choice([1, 12, 10**6]))
        meter = Meter(Switch(), math.inf, 0, lambda _, seen=bounds_seen, p=prover: seen.add(p.bound))
        meter.poll_work = 0
        with shrunken(rng, max_rounds=0, may_stop=False):
            for _ in range(6):
                prover.work(edge_by_edge(instance, run), 2000, meter)
        assert 0 < max(bounds_seen) <= best
