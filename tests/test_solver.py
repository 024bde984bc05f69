"""Each reduction, bound and search alone, since the default cover would hide a fault in any of them."""

import random
from functools import cache, partial

import networkx as nx
import numpy as np
import pytest
import reference
import samples

import nx_ecc
from nx_ecc._kernels import meter
from nx_ecc._kernels.search import CliqueSearch
from nx_ecc._run import Run
from nx_ecc._solver import bounds, improve, setcover
from nx_ecc._solver.fpt import Decider
from nx_ecc._solver.framework import trimmed
from nx_ecc._solver.instance import Instance, edge_pairs, lower_neighbours, pair_rows, row_of
from nx_ecc._solver.parts import Part, independent_parts
from nx_ecc._solver.prover import Prover, solve_exactly
from nx_ecc._solver.reduce import reduced, without_twins


@pytest.fixture
def run():
    with Run(1) as run:
        yield run


def as_networkx(instance):
    G = nx.empty_graph(len(instance.graph))
    G.add_edges_from(edge_pairs(instance.graph).tolist())
    return G, edge_pairs(instance.graph)[instance.required == 1].tolist()


def minimum(instance):
    return reference.minimum(*as_networkx(instance))


def assert_cover(instance, cliques):
    G, edges = as_networkx(instance)
    reference.assert_cover(G, [row_of(cliques, i).tolist() for i in range(len(cliques))], edges)


def instance_of(G, share=1.0):
    graph = nx_ecc.CSRGraph.from_networkx(G)._rows
    return Instance(graph, (np.random.default_rng(len(G)).random(graph.total) < share).astype(np.uint8))


def edge_by_edge(instance, run):
    return pair_rows(edge_pairs(instance.required_graph(run)))


@cache
def cases():
    graphs = [*samples.random_graphs(70, 11, seed=3, smallest=6), nx.complete_multipartite_graph(2, 2, 2, 2)]
    instances = [instance_of(G, share) for G in graphs for share in (1.0, 0.6, 0.25)]
    return [(instance, minimum(instance)) for instance in instances if instance.required_count]


@pytest.mark.parametrize("options", [{}, {"gramm": True}, {"thrifty": True}])
def test_reductions_keep_the_minimum(options, run):
    for instance, best in cases():
        kernel = reduced(instance, run, **options)
        assert len(kernel.taken) + minimum(kernel.instance) == best
        assert_cover(instance, kernel.lift(edge_by_edge(kernel.instance, run), run))


@pytest.mark.parametrize("gramm", [False, True])
def test_the_reduction_ends_only_where_its_rule_fits_nowhere(gramm, run):
    for seed in range(10):
        G, edges = as_networkx(
            reduced(instance_of(nx.gnp_random_graph(60, 0.2, seed)), run, gramm=gramm).instance
        )
        for x, y in edges:
            common = set(G[x]) & set(G[y])
            active = {z for e in edges if set(e) <= common | {x, y} for z in e}
            group = common if gramm else active
            assert not all(reference.is_candidate(G, group, z) for z in group)


def test_parts_and_twins_keep_the_minimum(run):
    split = contracted = 0
    for instance, best in cases():
        parts = independent_parts(instance, edge_by_edge(instance, run), run)
        assert sum(minimum(part.instance) for part in parts) == best
        smaller, _ = without_twins(instance, run)
        assert minimum(smaller) == best
        split, contracted = split + (len(parts) > 1), contracted + (len(smaller.graph) < len(instance.graph))
    assert split > 10 and contracted > 10


def test_edges_without_a_common_vertex_can_share_a_part(run):
    instance = Instance(instance_of(nx.complete_graph(4)).graph, np.array([1, 0, 0, 0, 0, 1], np.uint8))
    assert len(independent_parts(instance, edge_by_edge(instance, run), run)) == 1


def test_cheap_bounds_are_true(run):
    for instance, best in cases():
        lower = lower_neighbours(instance.graph, run)
        for order in (bounds.edges_by_degree, bounds.edges_by_triangles):
            assert (
                1 <= bounds.packing(instance, lower, order(instance, run.meter()), run.meter()).sum() <= best
            )
        assert bounds.antichain_bound(instance) <= best


@pytest.mark.parametrize("contract", [False, True])
@pytest.mark.parametrize("method", ["cfpt", "mfpt", "gfpt"])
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
        monkeypatch.setattr(setcover, "WORK_BEFORE_HIGHS", 0)
        monkeypatch.setattr(setcover.Component, "is_within_reach", True)
    rng = random.Random(0)
    for instance, best in cases():
        if engine == "few rows" and best > 6:
            continue
        prover, cover = (
            Prover(instance, run, 12 if engine == "few rows" else 10**6),
            edge_by_edge(instance, run),
        )
        while prover.bound < len(cover):
            prover.work(cover, rng.choice([100, 3000, 50_000]), run.meter())
            cover = min(cover, prover.cover or cover, key=len)
            assert prover.bound <= best
        assert_cover(instance, cover)


def test_branch_and_bound_agrees_with_highs_on_larger_graphs(run, monkeypatch):
    for seed in range(8):
        instance, sizes = instance_of(nx.gnp_random_graph(24, 0.55, seed)), []
        for wait in (0, 2**60):
            monkeypatch.setattr(setcover, "WORK_BEFORE_HIGHS", wait)
            prover, cover = Prover(instance, run, 10**6), edge_by_edge(instance, run)
            while prover.bound < len(cover):
                prover.work(cover, 2000 if wait == 0 else 10**6, run.meter())
                cover = min(cover, prover.cover or cover, key=len)
            sizes.append((len(cover), prover.bound))
        assert sizes[0] == sizes[1]


@pytest.mark.parametrize("weight", [0, 4])
def test_local_search_reaches_the_minimum(weight, run):
    for instance, best in cases():
        part = Part(instance, None, edge_by_edge(instance, run), best)
        improve.LocalSearch(CliqueSearch, weight)(part, 3_000_000, 1, run.meter())
        assert_cover(instance, part.cover)
        assert len(part.cover) == best


def test_windows_improve_a_cover_even_if_some_never_run(run):
    instance = instance_of(nx.gnp_random_graph(120, 0.2, 0), 0.9)
    for improver in (improve.LocalSearch(CliqueSearch, 4).afresh, partial(solve_exactly, run)):
        part = Part(instance, None, edge_by_edge(instance, run))
        for seed in range(4):
            before, search = (
                len(part.cover),
                improve.Patchwork(part, improver, (40, 60), 3_000_000, seed, run),
            )
            improve.run_tasks(search.tasks[seed % 2 :: 2], run)
            search.merge()
            assert_cover(instance, part.cover)
            assert len(trimmed(instance, part.cover, run)) <= len(part.cover) < before


def test_a_search_cut_off_anywhere_gives_a_cover_and_a_true_bound(monkeypatch):
    """The deadline falls at a random one of the moments at which the solver takes a new meter."""
    rng, left, unfinished = random.Random(0), [0], 0

    def failing_meter(switch, deadline, heartbeat):
        left[0] -= deadline < float("inf")
        return meter.Meter(switch, 0.0 if left[0] < 0 and deadline < float("inf") else deadline, heartbeat)

    graphs = [nx.gnp_random_graph(35, 0.5, seed) for seed in (0, 1)]
    monkeypatch.setattr("nx_ecc._run.Meter", failing_meter)
    for _ in range(60):
        G, left[0] = rng.choice(graphs), rng.randrange(100)
        cover = nx_ecc.minimum_clique_cover(G, time_limit=1000, workers=rng.choice([1, 2]))
        reference.assert_cover(G, cover)
        assert cover.lower_bound <= 52 <= len(cover) and reference.is_minimal(G, cover)
        unfinished += not cover.is_optimal
    assert unfinished > 10
