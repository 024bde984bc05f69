"""The options of the exact functions have their effect, also where the minimum is the same without them."""

from functools import partial

import networkx as nx
import pytest
import reference
import samples

import nx_ecc
from nx_ecc import assignment_minimum_clique_cover, bounded_clique_cover, minimum_clique_cover
from nx_ecc._prove.fpt import Decider

# The first cover's bound is 4 and the minimum 5. A search proves it at once, so an ignored limit shows.
NEEDS_A_SEARCH = nx.complete_multipartite_graph(*[2] * 5)


@pytest.mark.parametrize(
    ("find", "method"),
    [
        *((minimum_clique_cover, method) for method in ("cfpt", "mfpt", "gfpt")),
        *((partial(bounded_clique_cover, k=4), method) for method in ("cfpt", "mfpt", "gfpt")),
        (assignment_minimum_clique_cover, "cfpt"),
    ],
)
def test_the_papers_methods_search_a_tree(find, method):
    G = nx.octahedral_graph()
    assert find(G).stats == {"method": "auto"}
    stats = find(G, method=method).stats
    assert stats["method"] == method and stats["nodes"] >= 1


@pytest.mark.parametrize("is_bounded", [False, True])
def test_more_reduction_leaves_less_to_search(is_bounded, monkeypatch):
    """A refusal has no `stats`, so this watches what the searches are given."""
    G = nx.disjoint_union_all([nx.octahedral_graph(), nx.octahedral_graph(), nx.path_graph(3)])
    edges, decider = [], Decider.__init__

    def watched(self, instance, *args, **options):
        edges.append(instance.required_count)
        decider(self, instance, *args, **options)

    monkeypatch.setattr(Decider, "__init__", watched)
    find = partial(bounded_clique_cover, k=10) if is_bounded else minimum_clique_cover
    # The path's two edges are forced, and only the full reduction parts the octahedra.
    for reduce, parts in ((True, [12, 12]), ("gramm", [24]), (False, [26])):
        edges.clear()
        assert len(find(G, method="mfpt", reduce=reduce)) == 10
        assert edges == parts


def test_the_search_goes_on_from_start():
    G = nx.gnp_random_graph(35, 0.5, 0)
    best = minimum_clique_cover(G)
    assert len(best) == 52 < len(nx_ecc.greedy_clique_cover(G))
    assert sorted(minimum_clique_cover(G, start=best.to_list(), time_limit=0)) == sorted(best)


@pytest.mark.parametrize(("some", "singletons"), [(True, False), (False, True), (True, True)])
def test_bounded_covers_the_given_edges_and_nodes(some, singletons):
    for G in samples.random_graphs(20, 9, seed=4, smallest=5):
        G.add_node("alone")
        problem = {"edges": samples.some_edges(G, share=0.4) if some else None, "singletons": singletons}
        best = reference.minimum(G, **problem)
        cover = bounded_clique_cover(G, best, **problem)
        assert cover is not None and len(cover) == best
        reference.assert_cover(G, cover, problem["edges"])
        assert not singletons or {v for clique in cover for v in clique} == set(G)
        assert best == 0 or bounded_clique_cover(G, best - 1, **problem) is None


@pytest.mark.parametrize(
    ("find", "G"),
    [(minimum_clique_cover, NEEDS_A_SEARCH), (assignment_minimum_clique_cover, nx.turan_graph(8, 4))],
)
def test_no_time_gives_a_cover_but_no_proof(find, G):
    assert find(G).is_optimal
    cover = find(G, time_limit=0)
    reference.assert_cover(G, cover)
    assert not cover.is_optimal


@pytest.mark.parametrize(
    ("ask", "answer"), [(partial(bounded_clique_cover, k=5), None), (nx_ecc.intersection_number, 6)]
)
def test_no_time_leaves_a_question_open(ask, answer):
    assert ask(NEEDS_A_SEARCH) == answer
    with pytest.raises(nx_ecc.TimeLimitExceeded, match="between 5 and 6"):
        ask(NEEDS_A_SEARCH, time_limit=0)
