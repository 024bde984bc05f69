import networkx as nx
import pytest
import reference
import samples
import watching

from nx_ecc import assignment_minimum_clique_cover


@pytest.mark.parametrize("method", ["auto", "cfpt"])
@pytest.mark.slow
def test_equals_brute_force(method):
    for i, G in enumerate(
        [*samples.atlas()[:209], *samples.atlas()[209::9], *samples.random_graphs(10, 8, 5, 8)]
    ):
        if G.number_of_edges() <= 19:
            edges = samples.some_edges(G) if i % 3 == 0 else None
            problem = {"edges": edges, "singletons": i % 2 == 0}
            cover = assignment_minimum_clique_cover(G, method=method, **problem)
            reference.assert_cover(G, cover, edges)
            assert cover.assignments == cover.lower_bound == reference.fewest_assignments(G, **problem)
            assert cover.is_optimal and cover.objective == "assignments"


def test_the_set_cover_formulation_alone_agrees_with_the_papers_search(monkeypatch):
    graphs = list(samples.random_graphs(40, 9, 6, 7))
    expected = [assignment_minimum_clique_cover(G, method="cfpt").assignments for G in graphs]
    monkeypatch.setattr("nx_ecc._prove.candidate_bounds.AssignmentCandidates.work", lambda *_: None)
    monkeypatch.setattr("nx_ecc._improve.local_search.LocalSearch.__call__", lambda *_: None)
    for G, best in zip(graphs, expected):
        cover = assignment_minimum_clique_cover(G)
        reference.assert_cover(G, cover)
        assert cover.assignments == cover.lower_bound == best


@pytest.mark.parametrize("method", ["auto", "cfpt"])
@pytest.mark.parametrize("limit", [0, 0.3])
@watching.must_end()
@pytest.mark.slow
def test_is_anytime(method, limit):
    for G in (nx.complete_multipartite_graph(*[3] * 30), nx.Graph(samples.clustered_edges(5000).tolist())):
        cover = assignment_minimum_clique_cover(G, method=method, time_limit=limit)
        reference.assert_cover(G, cover)
        assert len(G) <= cover.lower_bound < cover.assignments
