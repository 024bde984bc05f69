"""Covers under a cap or without overlap."""

import io
import json
import pickle
import random
from itertools import combinations

import networkx as nx
import pytest
import reference
import samples
import watching
from metering import Watch

import nx_ecc
from nx_ecc._improve.local_search import LocalSearch
from nx_ecc._reduce import reduction
from nx_ecc._solve import constrained_default
from nx_ecc.cli import main

RULES = [
    {"max_size": 2},
    {"max_size": 3},
    {"max_size": 4},
    {"disjoint": True},
    {"max_size": 3, "disjoint": True},
]
each_rule = pytest.mark.parametrize("rules", RULES, ids=str)


def spoil_the_search(monkeypatch):
    """So that the provers must find the minimum, without HiGHS."""
    monkeypatch.setattr(LocalSearch, "__call__", lambda *_: None)
    monkeypatch.setattr("nx_ecc._prove.covering.WORK_BEFORE_HIGHS", 2**60)


@each_rule
@pytest.mark.parametrize("is_spoilt", [False, True])
@watching.must_end()
def test_against_brute_force(rules, is_spoilt, monkeypatch):
    rng = random.Random(str(rules))
    if is_spoilt:
        spoil_the_search(monkeypatch)
    for _ in range(40):
        G = nx.gnp_random_graph(rng.randint(1, 7), rng.uniform(0.3, 0.85), rng)
        edges = rng.choice([None, [edge for edge in G.edges if rng.random() < 0.5]])
        options = {"edges": edges, "singletons": rng.random() < 0.5, **rules}
        least = reference.minimum_under_rules(G, **options)
        quick, cut = (
            nx_ecc.greedy_clique_cover(G, **options),
            nx_ecc.minimum_clique_cover(G, time_limit=0, **options),
        )
        best = nx_ecc.minimum_clique_cover(G, start=quick, reduce=rng.random() < 0.7, **options)
        for cover in (quick, cut, best):
            reference.assert_obeys(G, cover, edges, **rules)
            assert cover.lower_bound <= least <= len(cover) <= len(quick)
            assert nx_ecc.is_minimal_clique_cover(G, cover, edges=edges, **rules)
            assert not options["singletons"] or set().union(*cover) == set(G)
        assert len(best) == least and best.is_optimal
        assert len(nx_ecc.bounded_clique_cover(G, least, **options)) == least
        assert least == 0 or nx_ecc.bounded_clique_cover(G, least - 1, **options) is None


@watching.must_end()
def test_known_minima():
    for n, triangles in ((7, 7), (9, 12), (15, 35)):
        assert nx_ecc.intersection_number(nx.complete_graph(n), max_size=3, disjoint=True) == triangles
    assert nx_ecc.intersection_number(nx.complete_graph(13), max_size=4) == 13
    for n in range(3, 10):
        (G := nx.complete_graph(n)).remove_edge(0, 1)
        assert nx_ecc.intersection_number(G, disjoint=True) == n - 1


@watching.must_end()
def test_spare_nodes_share_cliques_where_those_are_too_many_to_list():
    for edges, rules, least in (([], {"disjoint": True}, 1), ([(0, 1)], {"max_size": 11}, 2)):
        cover = nx_ecc.minimum_clique_cover(G := nx.complete_graph(22), edges=edges, singletons=True, **rules)
        assert len(cover) == cover.lower_bound == least and set().union(*cover) == set(G)


def test_isolated_nodes_of_a_start_are_not_counted_twice():
    G = nx.empty_graph(8)
    G.add_edges_from([(0, 2), (0, 5), (1, 6), (2, 3), (3, 6), (5, 6)])
    options = {"edges": [], "max_size": 3, "singletons": True}
    start = [[0, 5], [1, 6], [2, 3], [4], [7]]
    assert len(nx_ecc.minimum_clique_cover(G, time_limit=0, **options)) > 5
    assert len(nx_ecc.minimum_clique_cover(G, start=start, time_limit=0, **options)) == 5


@each_rule
def test_no_reduction_is_applied(rules, monkeypatch):
    """Here a forced clique, or two twins as one, would give the plain minimum of 2."""
    (G := nx.complete_graph(6)).remove_edge(0, 1)
    made, make = [], reduction.Reduction.__new__
    monkeypatch.setattr(reduction.Reduction, "__new__", lambda *parts: made.append(make(*parts)) or made[-1])
    assert (
        len(nx_ecc.minimum_clique_cover(G, **rules))
        == reference.minimum_under_rules(G, None, False, **rules)
        > 2
    )
    assert made and all(len(one.taken) == 0 and len(one.names) == 6 for one in made)


@each_rule
def test_windows_and_threads(rules, monkeypatch):
    G = nx.Graph(samples.clustered_edges(150).tolist())
    monkeypatch.setattr(constrained_default, "RULES_WINDOW_VERTICES", 20)
    monkeypatch.setattr(constrained_default, "RULES_WINDOW_CLIQUES", 30)
    monkeypatch.setattr(constrained_default, "RULES_TINY_WORK_PER_EDGE", 500)
    for edges in (None, list(G.edges)[::2]):
        covers = [nx_ecc.greedy_clique_cover(G, edges=edges, workers=workers, **rules) for workers in (1, 3)]
        assert covers[0] == covers[1]
        reference.assert_obeys(G, covers[0], edges, **rules)


def test_errors_and_validators():
    G, whole, twice = nx.complete_graph(3), [[0, 1, 2]], [[0, 1, 2], [0, 1]]
    for find in (nx_ecc.greedy_clique_cover, nx_ecc.minimum_clique_cover, nx_ecc.intersection_number):
        with pytest.raises(ValueError, match="max_size must be at least 2"):
            find(G, max_size=1)
    for find, method in ((nx_ecc.greedy_clique_cover, "ccsg"), (nx_ecc.minimum_clique_cover, "cfpt")):
        with pytest.raises(ValueError, match="neither max_size nor disjoint"):
            find(G, method=method, disjoint=True)
    for cover, rules, message in (
        (whole, {"max_size": 2}, "3 nodes in set 0"),
        (twice, {"disjoint": True}, r"\(0, 1\) in more"),
    ):
        assert nx_ecc.is_clique_cover(G, cover) and not nx_ecc.is_clique_cover(G, cover, **rules)
        with pytest.raises(nx_ecc.InputError, match=f"start has .*{message}"):
            nx_ecc.minimum_clique_cover(G, start=cover, **rules)
    nx_ecc.check_clique_cover(G, twice, edges=[(0, 2), (1, 2)], disjoint=True)


def test_a_stored_cover_has_its_constraints():
    G = nx.complete_graph(4)
    for rules, version in (({}, 1), ({"max_size": 3}, 2), ({"disjoint": True}, 2)):
        copies = [pickle.loads(pickle.dumps(cover := nx_ecc.minimum_clique_cover(G, **rules)))]
        for format in ("npz", "json"):
            nx_ecc.write_cover(cover, file := io.BytesIO(), format=format)
            copies.append(nx_ecc.read_cover(io.BytesIO(file.getvalue())))
        assert json.loads(file.getvalue())["version"] == version
        facts = (rules.get("max_size"), rules.get("disjoint", False), True)
        assert [(copy.max_size, copy.disjoint, copy.is_optimal) for copy in copies] == [facts] * 3


def test_editing_keeps_the_bound_where_it_is_proved():
    G, some = nx.complete_graph(4), [(0, 1), (2, 3)]
    capped, plain = nx_ecc.minimum_clique_cover(G, max_size=3), nx_ecc.greedy_clique_cover(G)
    for edit in (nx_ecc.prune_cover, nx_ecc.trim_cover):
        assert (edit(G, capped).lower_bound, edit(G, capped).max_size) == (3, 3)
        assert edit(G, capped, edges=some).lower_bound is edit(G, list(capped)).lower_bound is None
    assert nx_ecc.extend_cover(G, plain).is_optimal
    assert (nx_ecc.extend_cover(G, capped).lower_bound, nx_ecc.extend_cover(G, capped).max_size) == (
        None,
        None,
    )
    apart = nx_ecc.minimum_clique_cover(path := nx.path_graph(4), edges=some)
    assert nx_ecc.prune_cover(path, apart, edges=some).lower_bound == 2
    assert nx_ecc.prune_cover(G, apart, edges=some).lower_bound is None


def test_the_command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g").write_text("".join(f"{u} {v}\n" for u, v in combinations(range(7), 2)))
    assert main(["cover", "g", "--max-size", "3", "--disjoint", "-t", "60", "-o", "c.csv"]) == 0
    assert "7 cliques (disjoint, max_size=3)" in capsys.readouterr().err
    assert [main(["verify", "g", "c.csv", "--disjoint", "--max-size", size]) for size in "321"] == [0, 1, 2]
    assert main(["cover", "g", "--disjoint", "--mode", "assignment-minimum"]) == 2


@watching.must_end()
def test_many_parts_whose_shares_are_too_short_to_list_their_cliques_are_still_proved(monkeypatch):
    (H := nx.complete_graph(8)).add_edges_from([(0, 8), (1, 8)])
    monkeypatch.setattr("nx_ecc._solve.schedule.MAX_ROUND_WORK", 200_000)
    monkeypatch.setattr("nx_ecc._solve.schedule.MAX_ROUND_WORK_PER_EDGE", 0)
    monkeypatch.setattr("nx_ecc._solve.constrained.RULES_BUNDLE_EDGES", 0)
    monkeypatch.setattr("nx_ecc._prove.listed_cliques.MIN_LISTED_ENTRIES", 1)
    monkeypatch.setattr("nx_ecc._prove.constrained_prover.SLICE_WORK_PER_ALLOWED_ENTRY", 1000)
    cover = nx_ecc.minimum_clique_cover(nx.disjoint_union_all([H] * 3), disjoint=True, time_limit=10)
    assert len(cover) == cover.lower_bound == 9


@pytest.mark.parametrize("singletons", [False, True])
def test_ctrl_c_during_the_first_cover_leaves_the_start(singletons):
    def press_ctrl_c(report):
        if report.stage != "converting":
            raise KeyboardInterrupt

    (G := nx.karate_club_graph()).add_node("alone")
    options = {"max_size": 3, "singletons": singletons}
    start = nx_ecc.greedy_clique_cover(G, **options)
    with pytest.MonkeyPatch.context() as patch, pytest.raises(KeyboardInterrupt) as caught:
        patch.setattr("nx_ecc._core.run.BEAT_SECONDS", 0)
        nx_ecc.minimum_clique_cover(G, start=start, progress=press_ctrl_c, **options)
    assert caught.value.cover == start


@pytest.mark.parametrize("rules", [{"max_size": 5}, {"disjoint": True}], ids=str)
def test_work_on_a_dense_graph_follows_the_members_written(rules, monkeypatch):
    edges = samples.near_edges(1500, 0.7)
    G, watch = nx_ecc.CSRGraph.from_edges(edges), Watch(monkeypatch)
    cover = nx_ecc.greedy_clique_cover(G, workers=1, **rules)
    assert watch.work < 1200 * cover.assignments
    samples.assert_covers_array(edges, cover)
    nx_ecc.check_clique_cover(G, cover, **rules)


@pytest.mark.parametrize("bits_per_edge", [0, 8, 1000], ids=["no tail", "a tail", "all tail"])
@pytest.mark.parametrize("rules", [{"max_size": 2}, {"max_size": 6}, {"disjoint": True}], ids=str)
def test_the_sweep_obeys_the_rules_wherever_its_shared_matrices_begin(rules, bits_per_edge, monkeypatch):
    monkeypatch.setattr("nx_ecc._solve.constrained_default.RULES_TAIL_BITS_PER_EDGE", bits_per_edge)
    monkeypatch.setattr("nx_ecc._solve.constrained_default.FEW_EDGES", 0)
    G = nx.disjoint_union(nx.gnp_random_graph(100, 0.8, 0), nx.Graph(samples.clustered_edges(300).tolist()))
    for edges in (None, samples.some_edges(G)):
        reference.assert_obeys(G, nx_ecc.greedy_clique_cover(G, edges=edges, **rules), edges, **rules)
