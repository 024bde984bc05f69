"""The passes that put one vertex back at a time."""

import networkx as nx
import numpy as np
import pytest
import samples
from instances import assert_cover, cases, edge_by_edge, instance_of
from metering import Watch

from nx_ecc._cliques.redundancy import trimmed
from nx_ecc._core.crew import Crew
from nx_ecc._core.run import Run
from nx_ecc._core.tasks import run_tasks
from nx_ecc._greedy.framework import cover_by_vertex
from nx_ecc._improve import vertex_passes
from nx_ecc._improve.reinsertion import Reinsertion
from nx_ecc._reduce.parts import Part


def swept_part(G, share, run):
    instance, names = instance_of(G, share).by_degeneracy(run)
    cover = trimmed(instance, cover_by_vertex(instance, run), run)
    return Part(instance, names, cover, measure=lambda cover: cover.total)


def test_the_cover_is_valid_and_no_larger_wherever_the_work_ends(run):
    """From 33 vertices on, several choose at once."""
    graphs = [nx.gnp_random_graph(n, p, n) for n in (33, 65, 130) for p in (0.15, 0.5, 0.9)]
    larger = [instance_of(G, share) for G in graphs for share in (1.0, 0.4)]
    for number, instance in enumerate([instance for instance, _ in cases()] + larger * 2):
        start = cover_by_vertex(instance, run) if number % 3 else edge_by_edge(instance, run)
        kernel, before = Reinsertion(*instance, start, number, run.meter(), run), start
        for work in (1, 3000, 300 * instance.graph.total):
            kernel.run(work, 0, Crew(), run.meter())
            assert_cover(instance, cover := kernel.cliques())
            assert kernel.best == cover.total <= before.total and len(cover) <= len(before)
            before = cover


def test_single_edges_grow_into_the_cliques_that_they_came_from(run):
    instance = instance_of(nx.windmill_graph(20, 6))
    kernel = Reinsertion(*instance, edge_by_edge(instance, run), 0, run.meter(), run)
    kernel.run(10**7, 120, Crew(), run.meter())
    assert kernel.best == 120 and kernel.passes < 50


@pytest.mark.parametrize("vertices", [150, 1000], ids=["in windows", "whole"])
def test_a_step_gives_the_same_smaller_cover_on_any_number_of_threads(vertices, monkeypatch):
    monkeypatch.setattr(vertex_passes, "window_vertices", lambda graph: vertices)
    G, covers = nx.Graph(samples.near_edges(500, 0.5).tolist()), []
    for workers in (1, 3):
        with Run(workers) as run:
            part = swept_part(G, 0.9, run)
            size, step = part.size, vertex_passes.VertexPasses(run).step(part, 3 * 10**7, 0)
            run_tasks(step.tasks, run)
            step.merge()
        assert len(step.tasks) > 1 and part.size < (0.99 if vertices > 500 else 1) * size
        covers.append(part.cover.indices)
    assert_cover(part.instance, part.cover)
    assert np.array_equal(*covers)


def test_a_hub_is_not_read_for_each_of_its_edges(run, monkeypatch):
    part, watch = swept_part(nx.wheel_graph(20_000), 1.0, run), Watch(monkeypatch)
    kernel = Reinsertion(*part.instance, part.cover, 0, run.meter(), run)
    while not kernel.passes:
        kernel.run(10**6, 0, Crew(), run.meter())
    assert watch.work < 2000 * part.instance.graph.total
