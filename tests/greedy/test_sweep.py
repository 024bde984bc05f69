"""The sweep gives Algorithm 1's cover, wherever its kernels hand over and on any number of threads."""

import random
import threading

import numpy as np
import processes
import pytest
import reference
import samples
from metering import Watch

from nx_ecc import CSRGraph, greedy_clique_cover
from nx_ecc._core.meter import Meter
from nx_ecc._graph.edges import lower_neighbours
from nx_ecc._greedy import list_sweep, sweep

SELECTIONS = ["largest", "smallest", "earliest", "random"]


def force(monkeypatch, first, max_bytes=2**40, lanes=1):
    """The matrices take over at this vertex, and the lists again at this size. Gives where they did."""
    ends, with_lists, with_matrices = [], sweep.sweep_with_lists, sweep.sweep_with_matrices

    def lists(graph, required, state, end, _, __, run):
        with_lists(graph, required, state, end if state.next_vertex else first, end, lanes, run)

    def matrices(graph, required, state, _, __, run):
        with_matrices(graph, required, state, max_bytes, lanes, run)
        ends.append(state.next_vertex)

    monkeypatch.setattr(sweep, "sweep_with_lists", lists)
    monkeypatch.setattr(sweep, "sweep_with_matrices", matrices)
    return ends


@pytest.mark.parametrize("select", SELECTIONS[:3])
def test_the_matrices_follow_algorithm_1(select):
    for seed, G in enumerate(samples.random_graphs(60, 18)):
        rng = random.Random(seed)
        edges = samples.some_edges(G, seed) if seed % 2 else None
        expected, _, _ = reference.algorithm_1(G, reference.edges_by_vertex(G, list(G)), select, edges)
        for first in (0, rng.randrange(len(G))):
            with pytest.MonkeyPatch.context() as patch:
                ends = force(patch, first, rng.choice([0, 1500, 2**40]))
                options = {"method": "ccsg", "order": "natural", "select": select, "edges": edges}
                assert list(map(set, greedy_clique_cover(G, prune=False, **options))) == expected
                assert list(map(set, greedy_clique_cover(G, **options))) == reference.prune(
                    G, expected, edges
                )
            assert len(ends) == 2


@pytest.mark.parametrize("select", SELECTIONS)
@pytest.mark.parametrize(
    "edges",
    [
        *(samples.random_edges(n, p) for n, p in [(63, 0.9), (64, 0.9), (65, 0.9), (129, 0.97), (330, 0.5)]),
        samples.random_edges(700, 0.05),
        samples.near_edges(900, 0.3),
        samples.clustered_edges(2500),
    ],
    ids=len,
)
def test_handovers_and_lanes_change_nothing(edges, select):
    G, rng, handed_back = CSRGraph.from_edges(edges), random.Random(len(edges)), 0
    some = edges[np.random.default_rng(0).random(len(edges)) < 0.4]
    for required in (None, some):
        options = {"order": "degree", "select": select, "prune": True, "edges": required, "seed": 3}
        expected = greedy_clique_cover(G, method="basic", **options)
        for lanes, max_bytes in [(1, 2**40), (2, 2**40), (3, 2**40), (1, 0), (2, 200 * len(G))]:
            with pytest.MonkeyPatch.context() as patch:
                ends = force(patch, rng.choice([0, rng.randrange(len(G) // 2)]), max_bytes, lanes)
                assert greedy_clique_cover(G, method="ccsg", workers=lanes, **options) == expected
            handed_back += ends[0] < len(G)
    assert handed_back >= 2


@pytest.mark.parametrize("order", ["degree", "degeneracy", "natural", "random"])
@pytest.mark.parametrize("workers", [2, 3, 5])
def test_waves_change_nothing(order, workers, monkeypatch):
    monkeypatch.setattr("nx_ecc._core.run.WORK_PER_THREAD", 1)
    for edges in (samples.clustered_edges(6000, workers), samples.near_edges(2000, 0.1, workers)):
        G, options = CSRGraph.from_edges(edges), {"order": order, "prune": True}
        expected = greedy_clique_cover(G, method="basic", workers=1, **options)
        assert greedy_clique_cover(G, method="ccsg", workers=workers, **options) == expected


def rows_from_lists(graph, first, end, run):
    """No core, so that adjacency is looked up in sorted rows, as on a graph of many vertices."""
    return np.zeros((0, 0), np.uint64), lower_neighbours(graph, run)


def covers_by_each_vector_path():
    """Rows and bitsets of every length, from below one vector to many."""
    covers = []
    for edges in (
        samples.near_edges(700, 0.6),
        samples.near_edges(500, 0.25),
        samples.random_edges(400, 0.8),
    ):
        G = CSRGraph.from_edges(edges)
        for first in (0, len(G)):
            with pytest.MonkeyPatch.context() as patch:
                force(patch, first)
                patch.setattr(list_sweep, "shared_adjacency", rows_from_lists)
                covers.append(greedy_clique_cover(G, method="ccsg", order="natural").indices.tolist())
    return covers


def test_the_vector_paths_agree_with_the_portable_ones():
    covers = covers_by_each_vector_path()
    assert covers[::2] == covers[1::2]
    code = (
        f"import runpy; print(runpy.run_path({__file__!r})['covers_by_each_vector_path']() == eval(input()))"
    )
    assert processes.python(code, repr(covers), NX_ECC_PORTABLE="1") == "True\n"


@pytest.mark.parametrize("first", [0, 10**6], ids=["matrices", "lists"])
def test_a_thread_that_cannot_start_leaves_its_lane_to_the_caller(first, monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    G = CSRGraph.from_edges(samples.clustered_edges(2000))
    expected = greedy_clique_cover(G, method="ccsd")
    force(monkeypatch, min(first, len(G)), lanes=3)
    monkeypatch.setattr("threading.Thread.start", refuse)
    assert greedy_clique_cover(G, method="ccsd", workers=3) == expected


@pytest.mark.parametrize("first", [0, 10**6], ids=["matrices", "lists"])
def test_a_failure_on_another_thread_reaches_the_caller(first, monkeypatch):
    def failing_meter(switch, deadline, *_):
        def fail(done):
            if threading.current_thread() is not threading.main_thread():
                raise MemoryError("in a helper")

        return Meter(switch, deadline, 0, fail)

    G = CSRGraph.from_edges(samples.near_edges(1500, 0.3) if first == 0 else samples.clustered_edges(15_000))
    force(monkeypatch, min(first, len(G)), lanes=2)
    monkeypatch.setattr("nx_ecc._core.run.Meter", failing_meter)
    with pytest.raises(MemoryError, match="in a helper"):
        for _ in range(200):  # until the helper has had a turn
            greedy_clique_cover(G, method="ccsd", workers=2)


def test_a_dense_core_in_a_sparse_graph_gets_the_matrices(monkeypatch):
    edges = np.vstack([samples.near_edges(900, 0.45), samples.clustered_edges(10_000)])
    G, starts, kernel = CSRGraph.from_edges(edges), [], sweep.sweep_with_matrices
    monkeypatch.setattr(
        sweep, "sweep_with_matrices", lambda *args: (starts.append(args[2].next_vertex), kernel(*args))
    )
    cover = greedy_clique_cover(G, method="ccsd")
    assert len(G) - 1000 < starts[0] < len(G) - 300
    assert cover == greedy_clique_cover(G, method="basic", order="degeneracy")


@pytest.mark.parametrize("density, at_once", [(0.5, True), (0.1, False)])
def test_a_graph_that_is_dense_throughout_gets_the_matrices_at_once(density, at_once, monkeypatch):
    starts, kernel = [], sweep.sweep_with_matrices
    monkeypatch.setattr(
        sweep, "sweep_with_matrices", lambda *args: (starts.append(args[2].next_vertex), kernel(*args))
    )
    greedy_clique_cover(CSRGraph.from_edges(samples.random_edges(600, density)), method="ccsd")
    assert (starts == [0]) == at_once


def test_work_on_a_dense_graph_follows_its_edges(monkeypatch):
    """K(n) less a matching keeps up to n cliques alive, each of which admits half of all vertices."""
    pairs = np.stack(np.triu_indices(1000, 1), axis=1)
    G = CSRGraph.from_edges(pairs[pairs[:, 0] // 2 != pairs[:, 1] // 2])
    watch = Watch(monkeypatch)
    greedy_clique_cover(G, method="ccsd", workers=1)
    assert watch.work < 250 * G.number_of_edges()


def test_the_last_lists_go_to_the_end_whatever_other_lanes_founded(monkeypatch):
    """Lists on several threads, then matrices, then lists again."""
    triangles = 3 * np.arange(40_000)[:, None, None] + [[0, 1], [0, 2], [1, 2]]
    G = CSRGraph.from_edges(np.vstack([triangles.reshape(-1, 2), 120_000 + samples.near_edges(300, 0.5)]))
    expected = greedy_clique_cover(G, method="ccsd", workers=1)
    ends = force(monkeypatch, 120_000, max_bytes=0, lanes=2)
    for _ in range(5):
        assert greedy_clique_cover(G, method="ccsd", workers=2) == expected
    assert ends[0] < len(G)
