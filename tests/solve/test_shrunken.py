"""Every objective against brute force, with thresholds so small that the paths of large graphs run.

`NX_ECC_CASES` sets how many problems each test draws.
"""

import os
import random
from itertools import combinations

import networkx as nx
import pytest
import reference
import watching
from shrinking import paths_taken, shrunken

import nx_ecc

CASES = int(os.environ.get("NX_ECC_CASES", 200))
ROUNDS = 25
RULES = [{"max_size": 3}, {"max_size": 9}, {"disjoint": True}, {"max_size": 4, "disjoint": True}]


def problems(name, largest):
    """Yields a source of random numbers, a graph, and its `edges` and `singletons`."""
    for case in range(CASES):
        rng = random.Random(f"{name} {case}")
        G = nx.gnp_random_graph(rng.randint(4, largest), rng.uniform(0.4, 0.85), rng)
        if rng.random() < 0.3:
            G = nx.disjoint_union(G, rng.choice([nx.empty_graph(2), nx.diamond_graph()]))
        share = rng.choice([None, 0.7, 0.3, 0.15])
        edges = None if share is None else [edge for edge in G.edges if rng.random() < share]
        yield rng, G, {"edges": edges, "singletons": rng.random() < 0.3}


def check_fewest_cliques(rng, G, least, options):
    """The minimum lies between each bound and each size that a call reports or returns."""
    reports = []
    search = {"reduce": rng.random() < 0.6, "seed": rng.randrange(100), **options}
    start = nx_ecc.minimum_clique_cover(G, **options)
    with shrunken(rng, ROUNDS):
        from_minimum = nx_ecc.minimum_clique_cover(G, start=start, time_limit=0, **search)
        quick = nx_ecc.greedy_clique_cover(G, seed=search["seed"], **options)
        best = nx_ecc.minimum_clique_cover(G, progress=reports.append, **search)
        resumed = nx_ecc.minimum_clique_cover(G, start=best, time_limit=rng.choice([0, None]), **search)
        k = max(least - rng.randrange(2), 0)
        try:
            assert (nx_ecc.bounded_clique_cover(G, k, **search) is None) == (k < least)
        except nx_ecc.TimeLimitExceeded as error:
            assert error.cover.lower_bound <= k < len(error.cover)
    rules = {name: options[name] for name in ("max_size", "disjoint") if name in options}
    for cover in (quick, best, resumed, from_minimum):
        reference.assert_obeys(G, cover, options["edges"], **rules)
        assert not options["singletons"] or set().union(*cover) == set(G)
        assert cover.lower_bound <= least <= len(cover)
    assert len(resumed) <= len(best) <= len(quick) and len(from_minimum) == least
    assert all(report.lower_bound <= least <= report.size for report in reports if report.size is not None)
    return best.is_optimal


@pytest.fixture(autouse=True)
def report_at_every_round(monkeypatch):
    monkeypatch.setattr("nx_ecc._core.run.BEAT_SECONDS", 0)


@watching.must_end()
def test_fewest_cliques():
    with paths_taken() as paths:
        proved = sum(
            check_fewest_cliques(rng, G, reference.minimum(G, **options), options)
            for rng, G, options in problems("cliques", 11)
        )
    assert proved > CASES / 3
    methods = {"WHOLE", "WINDOWS", "PASSES", "EXACT_WINDOWS"}
    assert set(+paths) >= {"matrices", "rule on a cover", "two sweeps", "layers"}
    assert set(+paths) >= methods | {"side task", "counting", "some edges", "candidates", "branching"}


@pytest.mark.slow
@pytest.mark.parametrize("rules", RULES, ids=str)
@watching.must_end()
def test_fewest_cliques_under_rules(rules):
    with paths_taken() as paths:
        proved = sum(
            check_fewest_cliques(
                rng, G, reference.minimum_under_rules(G, **options, **rules), options | rules
            )
            for rng, G, options in problems(rules, 7)
        )
    assert proved > CASES / 3
    exact = {"partitioning", "HiGHS"} if "disjoint" in rules else set()
    assert set(+paths) >= exact | {"WHOLE", "WINDOWS", "side task", "some edges", "candidates"}


@watching.must_end()
def test_fewest_assignments():
    with paths_taken() as paths:
        for rng, G, options in problems("assignments", 7):
            with shrunken(rng, ROUNDS):
                quick = nx_ecc.greedy_clique_cover(G, minimize="assignments", **options)
                best = nx_ecc.assignment_minimum_clique_cover(G, **options)
            reference.assert_cover(G, quick, options["edges"])
            reference.assert_cover(G, best, options["edges"])
            least = reference.fewest_assignments(G, **options)
            assert quick.lower_bound <= best.lower_bound <= least <= best.assignments <= quick.assignments
    assert set(+paths) >= {"WHOLE", "WINDOWS", "vertex passes", "relaxed memberships", "integer memberships"}


@watching.must_end()
def test_letters_whose_second_search_starts_from_the_first():
    both_proved = 0
    for rng, G, _ in problems("letters", 7):
        p_values = {(u, v): 0.5 if G.has_edge(u, v) else 0.01 for u, v in combinations(G, 2)}
        with shrunken(rng, ROUNDS):
            cover = nx_ecc.compact_letter_display(p_values, time_limit=1000).cover
        reference.assert_cover(G, cover)
        letters, assignments = reference.fewest_cliques_then_assignments(G)
        assert cover.lower_bound <= letters <= len(cover)
        if "assignments_lower_bound" in cover.stats:
            assert cover.stats["assignments_lower_bound"] <= assignments <= cover.assignments
            both_proved += cover.stats["assignments_lower_bound"] == cover.assignments
    assert both_proved > CASES / 4


@pytest.mark.slow
@watching.must_end()
def test_the_number_of_threads_changes_nothing(monkeypatch):
    monkeypatch.setattr("nx_ecc._core.tasks.MIN_SHARED_WORK", 0)
    for rng, G, options in problems("threads", 7):
        rules = rng.choice([{}, {}, *RULES])
        with shrunken(rng, 8, may_stop=False):
            one, three = (nx_ecc.minimum_clique_cover(G, workers=n, **options, **rules) for n in (1, 3))
        assert (one, one.lower_bound) == (three, three.lower_bound)
