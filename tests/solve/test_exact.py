import pickle

import networkx as nx
import pytest
import reference
import samples
import watching

import nx_ecc
from nx_ecc import CSRGraph, bounded_clique_cover, minimum_clique_cover

METHODS = ["auto", "cfpt", "mfpt", "gfpt"]
REDUCTIONS = [True, "gramm", False]


def cocktail_party(parts, size=2):
    return nx.complete_multipartite_graph(*[size] * parts)


def check_everything(G, **problem):
    best = reference.minimum(G, **problem)
    for method in METHODS:
        for reduce in REDUCTIONS:
            options = {"method": method, "reduce": reduce, **problem}
            cover = minimum_clique_cover(G, **options)
            reference.assert_cover(G, cover, problem.get("edges"))
            assert (len(cover), cover.lower_bound, cover.is_optimal) == (best, best, True)
            assert not problem.get("singletons") or {v for clique in cover for v in clique} == set(G)


@pytest.mark.parametrize("quarter", range(4))
@pytest.mark.slow
def test_the_atlas(quarter):
    for G in samples.atlas()[quarter::4]:
        check_everything(G)


@pytest.mark.parametrize(
    ("partial", "singletons"), [(False, False), (True, False), (False, True), (True, True)]
)
@pytest.mark.slow
def test_random_graphs(partial, singletons):
    for G in [*samples.random_graphs(40, 10, seed=1, smallest=7), *samples.atlas()[::40]]:
        edges = samples.some_edges(G, share=0.3 if singletons else 0.7) if partial else None
        check_everything(G, edges=edges, singletons=singletons)


@pytest.mark.parametrize("reduce", REDUCTIONS)
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.slow
def test_bounded_says_yes_at_the_minimum_and_no_below(method, reduce):
    two_parts = nx.disjoint_union(cocktail_party(4), cocktail_party(4))
    hard = [(cocktail_party(5), 6), *([(two_parts, 10)] if reduce is True else [])]
    for G, best in [*((G, reference.minimum(G)) for G in samples.random_graphs(30, 10, seed=2)), *hard]:
        cover = bounded_clique_cover(G, best, method=method, reduce=reduce)
        reference.assert_cover(G, cover)
        assert len(cover) == best
        assert best == 0 or bounded_clique_cover(G, best - 1, method=method, reduce=reduce) is None
    assert len(bounded_clique_cover(nx.empty_graph(2), 10**30, method=method, singletons=True)) == 2
    assert bounded_clique_cover(nx.empty_graph(2), 1, method=method, singletons=True) is None


@pytest.mark.parametrize("reduce", REDUCTIONS)
@pytest.mark.parametrize("method", METHODS)
def test_known_values(method, reduce):
    known = [(nx.karate_club_graph(), 35), (nx.les_miserables_graph(), 53), (samples.paper_example(), 3)]
    known += [(cocktail_party(parts), size) for parts, size in ((3, 4), (4, 5), (5, 6), (10, 6))]
    for G, size in known:
        cover = minimum_clique_cover(G, method=method, reduce=reduce, time_limit=60)
        assert (len(cover), cover.is_optimal) == (size, True)


def test_search_nodes_are_counted():
    nodes = [minimum_clique_cover(cocktail_party(5), method=method).stats["nodes"] for method in METHODS[1:]]
    assert all(type(count) is int and count > 100 for count in nodes)


@pytest.mark.parametrize(
    ("n", "p", "sizes"), [(35, 0.5, (52, 52)), (100, 0.2, (334, 334)), (150, 0.15, (619, 641))]
)
@pytest.mark.slow
def test_harder_random_graphs_whatever_the_workers(n, p, sizes):
    for seed, size in enumerate(sizes):
        G = nx.gnp_random_graph(n, p, seed)
        cover = minimum_clique_cover(G, workers=1)
        reference.assert_cover(G, cover)
        assert (len(cover), cover.is_optimal) == (size, True)
        assert minimum_clique_cover(G, workers=3, time_limit=1000) == cover


@samples.needs_shared
@pytest.mark.slow
def test_the_papers_ensembles():
    for row in samples.shared_table("graphs/gnp.tsv"):
        G = CSRGraph.from_networkx(nx.gnp_random_graph(int(row["n"]), float(row["p"]), int(row["seed"])))
        for method in METHODS:
            cover = minimum_clique_cover(G, method=method)
            assert len(cover) == cover.lower_bound == int(row["minimum"])


@samples.each_row("graphs/reference.tsv", lambda row: row["best_known"] == row["lower_bound"])
def test_the_proved_shared_graphs(row):
    edges = samples.shared_edges(row["name"])
    cover = minimum_clique_cover(CSRGraph.from_edges(edges))
    samples.assert_covers_array(edges, cover)
    assert len(cover) == cover.lower_bound == int(row["best_known"])


@pytest.mark.parametrize("method", METHODS)
@watching.must_end()
def test_time_limits_give_a_cover_and_a_bound(method):
    G = cocktail_party(30, 3)
    first = nx_ecc.greedy_clique_cover(G)
    assert minimum_clique_cover(G, method=method, time_limit=0) == first
    cover = minimum_clique_cover(G, method=method, time_limit=0.3)
    reference.assert_cover(G, cover)
    assert 9 <= cover.lower_bound < len(cover) <= len(first)
    assert len(minimum_clique_cover(G, method=method, time_limit=0, start=cover.to_list())) == len(cover)


@watching.must_end()
def test_undecided_questions_raise():
    G = cocktail_party(30, 3)
    for ask in (
        lambda: bounded_clique_cover(G, 15, time_limit=0.1),
        lambda: nx_ecc.intersection_number(G, time_limit=0),
    ):
        with pytest.raises(nx_ecc.TimeLimitExceeded, match="between") as caught:
            ask()
        assert isinstance(caught.value, TimeoutError) and isinstance(caught.value, nx.NetworkXException)
        reference.assert_cover(G, pickle.loads(pickle.dumps(caught.value)).cover)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda G: bounded_clique_cover(G, -1), ValueError, "k must be at least 0"),
        (lambda G: bounded_clique_cover(G, 2.5), TypeError, "k must be an integer"),
        (lambda G: minimum_clique_cover(G, time_limit=-1), ValueError, "time_limit must be 0 or more"),
        (lambda G: minimum_clique_cover(G, time_limit=float("nan")), ValueError, "time_limit"),
        (lambda G: minimum_clique_cover(G, time_limit="1"), TypeError, "number of seconds"),
        (lambda G: minimum_clique_cover(G, start=[[0, 1]]), nx.NetworkXError, "start leaves the edge"),
        (lambda G: minimum_clique_cover(G, reduce="all"), ValueError, "reduce must be"),
        (lambda G: minimum_clique_cover(G, method="ccsg"), ValueError, "method must be"),
    ],
)
def test_bad_options(call, error, message):
    with pytest.raises(error, match=message):
        call(nx.path_graph(3))


def test_the_result_is_no_larger_than_the_default_cover_where_a_node_has_no_required_edge():
    for seed in range(10, 30):
        G = nx.gnp_random_graph(60, 0.6, seed)
        options = {"edges": [edge for edge in G.edges if 0 not in edge], "singletons": True}
        quick = nx_ecc.greedy_clique_cover(G, **options)
        assert len(minimum_clique_cover(G, time_limit=0, **options)) <= len(quick)
