"""The passes that trim, extend and prune."""

import networkx as nx
import numpy as np
import pytest
import samples
from instances import assert_cover, cases, edge_by_edge, instance_of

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
    larger = [instance_of(nx.Graph(samples.near_edges(n, 0.4).tolist()), 0.8) for n in (63, 64, 65, 130)]
    for number, instance in enumerate([instance for instance, _ in cases()] + larger):
        start = cover_by_vertex(instance, run) if number % 2 else edge_by_edge(instance, run)
        kernel, size = Regrowth(*instance, start, run.meter(), run), len(start)
        for work in (0, 300, 1000, UNLIMITED, 5000, UNLIMITED):
            kernel.run_pass(work, run.meter())
            assert_cover(instance, kernel.cliques())
            assert len(kernel.cliques()) <= kernel.best <= size
            size = kernel.best


def test_passes_recover_planted_cliques_over_several_spans_of_words(run):
    instance = instance_of(planted(4200, 1000, 16)).by_degeneracy(run)[0]
    swept = cover_by_vertex(instance, run)
    kernel = Regrowth(*instance, swept, run.meter(), run)
    for _ in range(4):
        kernel.run_pass(UNLIMITED, run.meter())
    assert_cover(instance, kernel.cliques())
    assert len(kernel.cliques()) <= 1005 < len(swept) - 30


@pytest.mark.parametrize("vertices", [150, 1000], ids=["in windows", "whole"])
def test_a_plan_improves_the_part(vertices, run, monkeypatch):
    monkeypatch.setattr(passes, "window_vertices", lambda graph: vertices)
    instance, names = instance_of(planted(600, 150, 16), 0.9).by_degeneracy(run)
    part = Part(instance, names, swept := cover_by_vertex(instance, run))
    plan = passes.Passes(run, 1000).step(part, 10**6, 0)
    assert (len(plan.tasks) > 1) == (vertices < 600)
    run_tasks(plan.tasks, run)
    plan.merge()
    assert_cover(instance, part.cover)
    assert part.size <= 154 < len(swept) - 4
