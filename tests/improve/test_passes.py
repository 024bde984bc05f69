"""The passes that trim, extend and prune."""

import networkx as nx
import numpy as np
import pytest
import samples
from instances import assert_cover, cases, edge_by_edge, instance_of

from nx_ecc._core.arrays import flagged, row_of
from nx_ecc._core.rows import no_rows
from nx_ecc._core.run import UNLIMITED
from nx_ecc._core.tasks import run_tasks
from nx_ecc._greedy.framework import cover_by_vertex
from nx_ecc._improve import passes
from nx_ecc._improve.regrowth import Regrowth
from nx_ecc._reduce.parts import Part


def planted(count, cliques, size):
    rng = np.random.default_rng(0)
    G = nx.empty_graph(count)
    for first in rng.integers(0, count, cliques):
        G.add_edges_from(nx.complete_graph(((first + rng.permutation(50)[:size]) % count).tolist()).edges)
    return G


def test_the_cover_is_valid_and_no_larger_wherever_a_pass_stops(run):
    larger = [
        instance_of(nx.Graph(samples.near_edges(n, 0.4).tolist()), 0.8)
        for n in (63, 64, 65, 130, 300, 301, 302)
    ]
    for number, instance in enumerate([instance for instance, _ in cases()] + larger):
        start = cover_by_vertex(instance, run) if number % 2 else edge_by_edge(instance, run)
        is_fixed = np.arange(len(start)) % 3 < number % 3
        free, fixed = start.take(flagged(~is_fixed), run), start.take(flagged(is_fixed), run)
        kernel, size = Regrowth(*instance, free, fixed, run.meter(), run), len(start)
        for work in (0, 300, 1000, UNLIMITED, 5000, UNLIMITED):
            kernel.run_pass(work, run.meter())
            assert_cover(instance, kernel.cliques())
            assert len(kernel.cliques()) <= kernel.best <= size
            size = kernel.best


def test_passes_recover_planted_cliques_over_several_spans_of_words(run):
    instance = instance_of(planted(4200, 1000, 16)).by_degeneracy(run)[0]
    swept = cover_by_vertex(instance, run)
    kernel = Regrowth(*instance, swept, no_rows(), run.meter(), run)
    for _ in range(4):
        kernel.run_pass(UNLIMITED, run.meter())
    assert_cover(instance, kernel.cliques())
    assert len(kernel.cliques()) <= 1005 < len(swept) - 30


@pytest.mark.parametrize("vertices", [150, 1000], ids=["in windows", "whole"])
def test_a_plan_improves_the_part(vertices, run, monkeypatch):
    monkeypatch.setattr(passes, "window_vertices", lambda graph: vertices)
    instance, names = instance_of(planted(600, 150, 16), 0.9).by_degeneracy(run)
    part = Part(instance, names, swept := cover_by_vertex(instance, run))
    plan = passes.Passes(run, 1000, pairs_per_edge=100).step(part, 10**6, 0)
    assert (len(plan.tasks) > 1) == (vertices < 600)
    run_tasks(plan.tasks, run)
    plan.merge()
    assert_cover(instance, part.cover)
    assert part.size <= 154 < len(swept) - 4


def test_the_largest_cliques_stay_fixed_until_passes_over_the_others_have_had_their_turn(run, monkeypatch):
    monkeypatch.setattr(passes, "MAX_UNFIXED_SIZE", 2)
    instance, names = instance_of(planted(600, 150, 16)).by_degeneracy(run)
    part = Part(instance, names, swept := cover_by_vertex(instance, run))
    improver = passes.Passes(run, 1000, pairs_per_edge=0.2)
    size = passes.largest_free_size(swept, 0.2 * instance.graph.total)
    pairs = [k * (k - 1) // 2 for k in swept.sizes().tolist()]
    assert sum(p for p in pairs if p <= size * (size - 1) // 2) <= 0.2 * instance.graph.total
    assert sum(p for p in pairs if p <= size * (size + 1) // 2) > 0.2 * instance.graph.total

    def large_cliques(cover):
        return {tuple(row_of(cover, c)) for c in flagged(cover.sizes() > size)}

    improver(part, 10**9, 0, run.meter())
    assert large_cliques(swept) <= large_cliques(part.cover) and part.size < len(swept)
    for _ in range(5):
        improver(part, 10**7, 0, run.meter())
    assert_cover(instance, part.cover)
    assert not large_cliques(swept) <= large_cliques(part.cover)
