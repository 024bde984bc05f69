"""A bound that is above a cover raises wherever the two meet. Each test plants one."""

import io
import json

import networkx as nx
import pytest

import nx_ecc
from nx_ecc._prove import covering, highs, set_cover

G = nx.gnp_random_graph(30, 0.5, seed=1)
TOO_HIGH = 10**6


def is_refused():
    return pytest.raises(RuntimeError, match=r"lower bound \d+ is above a cover of size \d+")


@pytest.mark.parametrize(
    ("bound", "find", "options"),
    [
        ("_solve.default.quick_bound", nx_ecc.greedy_clique_cover, {}),
        ("_solve.constrained_default.capped_bound", nx_ecc.greedy_clique_cover, {"max_size": 3}),
        ("_prove.clique_prover.with_antichain_bound", nx_ecc.minimum_clique_cover, {}),
        ("_prove.clique_prover.with_antichain_bound", nx_ecc.bounded_clique_cover, {"k": 40}),
        ("_prove.fpt.Decider.lower_bound", nx_ecc.minimum_clique_cover, {"method": "cfpt"}),
    ],
)
def test_a_false_bound_raises(bound, find, options, monkeypatch):
    monkeypatch.setattr(f"nx_ecc.{bound}", lambda *_: TOO_HIGH)
    with is_refused():
        find(G, **options)


def test_a_false_bound_on_assignments_raises(monkeypatch):
    monkeypatch.setattr("nx_ecc._prove.floors.floors_in_lists", lambda graph, *_: graph.sizes() + 100)
    with is_refused():
        nx_ecc.assignment_minimum_clique_cover(G)


@pytest.mark.parametrize("rules", [{}, {"disjoint": True}])
def test_a_false_bound_from_highs_raises(rules, monkeypatch):
    monkeypatch.setattr(covering, "WORK_BEFORE_HIGHS", 0)
    monkeypatch.setattr(set_cover.Component, "suits_highs", True)
    monkeypatch.setattr(highs, "_run", lambda *_: highs.Outcome(None, TOO_HIGH, 1))
    with is_refused():
        nx_ecc.minimum_clique_cover(G, time_limit=20, **rules)


def test_a_start_that_disproves_the_bound_raises(monkeypatch):
    best, quick = nx_ecc.minimum_clique_cover(G), nx_ecc.greedy_clique_cover(G)
    assert len(best) < len(quick)
    monkeypatch.setattr("nx_ecc._solve.default._improve", lambda *_: None)
    monkeypatch.setattr("nx_ecc._solve.default.quick_bound", lambda *_: len(quick))
    with is_refused():
        nx_ecc.minimum_clique_cover(G, start=best)


def test_a_stored_bound_that_editing_disproves_is_bad_input():
    nx_ecc.write_cover(nx_ecc.greedy_clique_cover(nx.path_graph(3)), file := io.StringIO(), format="json")
    stored = json.loads(file.getvalue())
    stored |= {"cliques": stored["cliques"] * 2, "lower_bound": 3}
    cover = nx_ecc.read_cover(io.StringIO(json.dumps(stored)))
    with pytest.raises(nx_ecc.InputError, match="lower_bound of 3 is false"):
        nx_ecc.prune_cover(nx.path_graph(3), cover)
    assert len(nx_ecc.prune_cover(nx.path_graph(3), cover.to_list())) == 2
