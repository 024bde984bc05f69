"""A `GroupGraph` against the same graph written out by NetworkX."""

import random
import re
from itertools import combinations

import networkx as nx
import pytest
import reference
import samples
from metering import Watch
from shrinking import shrunken

import nx_ecc
from nx_ecc import GroupGraph, greedy_clique_cover, minimum_clique_cover
from nx_ecc._solve import from_groups


def problems(count, most_nodes, most_groups, largest):
    """Groups are empty, of one node, repeated or nested, and list nodes twice. Some nodes are in none."""
    for case in range(count):
        rng = random.Random(case)
        nodes = rng.sample(range(1000), rng.randint(1, most_nodes))
        groups = [rng.choices(nodes, k=rng.randint(0, largest)) for _ in range(rng.randint(0, most_groups))]
        groups += [group[rng.randrange(3) :] for group in groups if rng.random() < 0.3]
        H = nx.empty_graph(nodes)
        H.add_edges_from(pair for group in groups for pair in combinations(set(group), 2))
        yield rng, groups, GroupGraph(groups, nodes=nodes), H


def small_and_large():
    return [*problems(150, 10, 9, 5), *problems(15, 300, 40, 60)]


def test_it_has_the_same_edges():
    for _, _, G, H in small_and_large():
        assert (list(G.nodes), G.number_of_edges()) == (list(H), H.number_of_edges())
        assert nx.utils.graphs_equal(G.to_networkx(), H)


@pytest.mark.parametrize("singletons", [False, True])
def test_it_has_the_same_minimum(singletons):
    for rng, groups, G, H in problems(150, 10, 12, 5):
        least = reference.minimum(H, singletons=singletons)
        best = minimum_clique_cover(G, singletons=singletons, start=rng.choice([None, groups]))
        with shrunken(rng, max_rounds=3):
            quick = greedy_clique_cover(G, singletons=singletons)
            stopped = minimum_clique_cover(G, singletons=singletons)
        for cover in (best, quick, stopped):
            reference.assert_cover(H, cover)
            assert cover.lower_bound <= least <= len(cover) and nx_ecc.is_minimal_clique_cover(H, cover)
            assert set().union(*cover) == set(H) if singletons else len(cover) <= count_with_edges(groups)
        assert best.is_optimal and len(stopped) <= len(quick)
        assert len(nx_ecc.bounded_clique_cover(G, least, singletons=singletons)) == least
        assert not least or nx_ecc.bounded_clique_cover(G, least - 1, singletons=singletons) is None
        assert singletons or nx_ecc.intersection_number(G) == least


def count_with_edges(groups):
    return sum(len(set(group)) > 1 for group in groups)


def test_larger_graphs_get_minimal_covers_of_no_more_cliques_than_groups():
    for _, groups, G, H in problems(15, 300, 40, 60):
        cover = greedy_clique_cover(G, workers=2)
        reference.assert_cover(H, cover)
        assert nx_ecc.is_minimal_clique_cover(H, cover) and cover == greedy_clique_cover(G, workers=1)
        assert cover.lower_bound <= len(cover) <= count_with_edges(groups)


@pytest.mark.parametrize("singletons", [False, True])
def test_what_is_too_large_to_write_out_still_gets_a_cover_and_a_bound(singletons, monkeypatch):
    monkeypatch.setattr(from_groups, "has_room_for", lambda size: False)
    raised = 0
    for _, groups, G, H in problems(300, 10, 12, 5):
        least = reference.minimum(H, singletons=singletons)
        cover = greedy_clique_cover(G, singletons=singletons)
        reference.assert_cover(H, cover)
        assert cover.stats == {"method": "groups"} and cover.lower_bound <= least <= len(cover)
        assert singletons or len(cover) <= count_with_edges(groups)
        assert minimum_clique_cover(G, singletons=singletons) == cover
        if not singletons and not cover.is_optimal:
            raised += 1
            for time_limit, error in ((None, MemoryError), (10, nx_ecc.TimeLimitExceeded)):
                with pytest.raises(error, match="too many edges to write out") as caught:
                    nx_ecc.intersection_number(G, time_limit=time_limit)
                assert caught.value.cover == cover
    assert singletons or 10 < raised < 200


def test_the_validators_agree_with_those_of_the_written_graph():
    faults = set()
    for rng, groups, G, H in small_and_large():
        cover = rng.choice([groups, greedy_clique_cover(H).to_list()])
        shorter = [clique[rng.random() < 0.2 :] for clique in cover]
        longer = [[*clique, *rng.choices(list(H), k=rng.random() < 0.2)] for clique in cover]
        for cliques in (cover, shorter, longer, [*cover, []], greedy_clique_cover(H, singletons=True)):
            for check in (nx_ecc.is_clique_cover, nx_ecc.is_minimal_clique_cover):
                assert check(G, cliques) == check(H, cliques)
                assert check(G, cliques, max_size=3) == check(H, cliques, max_size=3)
            if not nx_ecc.is_clique_cover(H, cliques):
                with pytest.raises(nx_ecc.InputError) as caught:
                    nx_ecc.check_clique_cover(G, cliques)
                *index, u, v = map(int, re.findall(r"\d+", str(caught.value)))
                holders = [i for i, clique in enumerate(cliques) if {u, v} <= set(clique)]
                assert u != v and holders[:1] == index and H.has_edge(u, v) == (not index)
                faults.add(len(index))
    assert faults == {0, 1}


def test_other_functions_and_options_write_the_edges_out():
    _, _, G, H = list(problems(8, 12, 12, 6))[-1]
    edges = list(H.edges)[::2]
    for options in ({"method": "ccsg"}, {"max_size": 3}, {"edges": edges}, {"minimize": "assignments"}):
        assert greedy_clique_cover(G, **options) == greedy_clique_cover(H, **options)
    assert minimum_clique_cover(G, disjoint=True) == minimum_clique_cover(H, disjoint=True)
    assert nx_ecc.extend_cover(G, H.edges) == nx_ecc.extend_cover(H, H.edges)
    assert edges and nx_ecc.degeneracy(G) == nx_ecc.degeneracy(H)


@pytest.mark.slow
def test_a_group_of_a_million_nodes_costs_what_its_members_do(monkeypatch):
    rng, nodes = random.Random(0), 10**6
    groups = [range(nodes), range(nodes), *(rng.sample(range(2 * nodes), 4) for _ in range(2000))]
    G, watch = GroupGraph(groups), Watch(monkeypatch)
    cover = greedy_clique_cover(G)
    assert cover.is_optimal and nx_ecc.is_minimal_clique_cover(G, cover)
    assert not nx_ecc.is_clique_cover(G, groups[2:])
    assert G.number_of_edges() > nodes * (nodes - 1) // 2 and watch.work < 1000 * nodes
    for call in (GroupGraph.to_networkx, nx_ecc.degeneracy, lambda G: greedy_clique_cover(G, method="ccsd")):
        with pytest.raises(MemoryError, match=f"{G.number_of_edges():,} edges"):
            call(G)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "edges", "least"), [("ubuntu-tags", 1_533_189_351, 2891), ("mathoverflow", 17_465_233, 5269)]
)
def test_real_groups_are_proved(name, edges, least):
    G = GroupGraph(samples.real_groups(name))
    cover = greedy_clique_cover(G)
    assert (G.number_of_edges(), len(cover), cover.is_optimal) == (edges, least, True)
    assert nx_ecc.is_minimal_clique_cover(G, cover)
