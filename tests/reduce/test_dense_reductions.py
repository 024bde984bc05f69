"""The rule on bit matrices, and the rule on a cover."""

import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
import reference
from instances import as_networkx, assert_cover, cases, edge_by_edge, instance_of, minimum
from metering import Watch

from nx_ecc._core.arrays import listed_rows, row_of
from nx_ecc._core.run import UNLIMITED
from nx_ecc._reduce import on_cover
from nx_ecc._reduce.on_matrices import reduced_on_matrices
from nx_ecc._reduce.reduction import reduced


def random_groups(rng, nodes, count, largest):
    """Some are empty, repeated, or within another."""
    groups = [sorted(rng.sample(range(nodes), rng.randint(0, min(largest, nodes)))) for _ in range(count)]
    return groups + [group[rng.randrange(2) :] for group in groups if rng.random() < 0.2]


def graph_of(groups, nodes):
    G = nx.empty_graph(nodes)
    G.add_edges_from(pair for group in groups for pair in combinations(group, 2))
    return G


def forces_a_clique(G, uncovered, x, y):
    common = {x, y} | (set(G[x]) & set(G[y]))
    ends = {v for edge in uncovered if set(edge) <= common for v in edge}
    return all(G.has_edge(u, v) for u, v in combinations(ends, 2))


@pytest.mark.parametrize("work", [0, 300, 3000, UNLIMITED])
def test_the_rule_on_matrices_keeps_the_minimum_wherever_its_work_ends(work, run):
    for instance, best in cases():
        reduction, _ = reduced_on_matrices(instance, work, run).peeled(run)
        assert len(reduction.taken) + minimum(reduction.instance) == best
        assert_cover(instance, reduction.lift(edge_by_edge(reduction.instance, run), run))


def test_with_work_enough_no_edge_that_is_left_forces_a_clique(run):
    rng, edges_left = random.Random(0), 0
    for nodes in (20, 63, 64, 65, 150, 200):
        instance = instance_of(graph_of(random_groups(rng, nodes, nodes, 16), nodes), rng.choice([1, 0.8]))
        reduction, _ = reduced_on_matrices(instance, UNLIMITED, run).peeled(run)
        G, uncovered = as_networkx(reduction.instance)
        assert not any(forces_a_clique(G, uncovered, x, y) for x, y in uncovered[::5])
        assert len(reduction.taken) == len(reduced(instance, run).taken)
        assert_cover(instance, reduction.lift(edge_by_edge(reduction.instance, run), run))
        edges_left += len(uncovered)
    assert edges_left


@pytest.mark.parametrize("max_holders", [0, 1, 512])
def test_the_rule_on_a_cover_keeps_the_minimum(max_holders, run, monkeypatch):
    monkeypatch.setattr(on_cover, "MAX_EXAMINED_HOLDERS", max_holders)
    for case in range(300):
        rng = random.Random(case)
        monkeypatch.setattr(on_cover, "TRIAL_WORK_PER_MEMBER", rng.choice([0, 1, 256]))
        monkeypatch.setattr(on_cover, "MAX_OVERLAP_WORDS", rng.choice([1, 1000]))
        nodes = rng.randint(1, 11)
        groups = random_groups(rng, nodes, rng.randint(0, 8), 5)
        reduction = on_cover.reduced_on_cover(listed_rows(groups), nodes, run).written(run)
        assert len(reduction.taken) + minimum(reduction.instance) == reference.minimum(
            graph_of(groups, nodes)
        )


@pytest.mark.parametrize("max_holders", [1, 512])
def test_what_a_cover_leaves_is_the_graph_on_the_ends_of_the_uncovered_edges(max_holders, run, monkeypatch):
    monkeypatch.setattr(on_cover, "MAX_EXAMINED_HOLDERS", max_holders)
    for case in range(12):
        rng = random.Random(case)
        groups = random_groups(rng, 300, rng.randint(3, 14), rng.choice([20, 140]))
        found = on_cover.reduced_on_cover(listed_rows(groups), 300, run)
        G, reduction = graph_of(groups, 300), found.written(run)
        taken = [row_of(found.taken, c).tolist() for c in range(len(found.taken))]
        uncovered = reference.edge_set(G.edges) - reference.edge_set(graph_of(taken, 300).edges)
        rest, required = as_networkx(reduction.instance)
        names = reduction.names
        assert reference.edge_set(names[np.array(required, int)].tolist()) == uncovered
        assert reference.edge_set(names[np.array(rest.edges, int)].tolist()) == reference.edge_set(
            G.subgraph(names.tolist()).edges
        )
        assert max_holders == 1 or set(names.tolist()) == set().union(*uncovered)
        assert rest.number_of_edges() <= found.pair_count


def test_a_clique_is_forced_by_an_edge_although_each_member_is_in_another(run):
    squares = [[0, 1, 2, 3], [0, 4, 5, 6], [1, 4, 7, 8], [2, 5, 7, 9], [3, 6, 8, 9]]
    sparse = [[v, 10 + v] for v in range(4)] + [[0, 1, 2, 3]]
    for groups, taken in ((squares, 0), (sparse, 5)):
        assert len(on_cover.reduced_on_cover(listed_rows(groups), 14, run).taken) == taken


def test_the_work_on_a_cover_follows_its_members_and_not_its_edges(run, monkeypatch):
    rng = random.Random(0)
    shared = range(200_000, 200_300)
    groups = [[*range(20_000 * g, 20_000 * (g + 1)), *sorted(rng.sample(shared, 100))] for g in range(10)]
    cover, watch = listed_rows([*groups, list(shared[:20])]), Watch(monkeypatch)
    reduction = on_cover.reduced_on_cover(cover, 200_300, run).written(run)
    assert len(reduction.taken) == 10 and 0 < reduction.instance.graph.total <= 190
    assert watch.work < 50 * cover.total


@pytest.mark.parametrize("shared", [1, 2])
def test_a_large_clique_that_meets_many_forced_ones_costs_no_more(shared, run, monkeypatch):
    size = 60_000
    leaves = [[*range(v, v + shared), size + v] for v in range(0, size, shared)]
    cover, watch = listed_rows([range(size), range(1, size), *leaves]), Watch(monkeypatch)
    assert len(on_cover.reduced_on_cover(cover, 2 * size, run).taken) >= len(leaves)
    assert watch.work < 80 * cover.total
