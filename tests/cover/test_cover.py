import pickle

import networkx as nx
import numpy as np
import pytest
import reference
import samples

import nx_ecc


@pytest.fixture
def cover():
    G = nx.Graph(["ab", "ac", "bc", "cd"])
    G.add_node("e")
    return nx_ecc.greedy_clique_cover(G, method="ccsg")


def test_is_a_sequence(cover):
    assert cover.to_list() == list(cover) == cover[:] == [["c", "d"], ["a", "b", "c"]]
    assert cover[-1] == cover[np.int64(1)] == next(reversed(cover)) == ["a", "b", "c"]
    assert (cover.assignments, cover.objective, cover.lower_bound) == (5, "cliques", None)
    assert cover.is_optimal is False
    assert repr(cover) == "<CliqueCover: 2 cliques, 5 assignments>"
    with pytest.raises(IndexError):
        cover[2]


def test_is_immutable(cover):
    for array, dtype in ((cover.indptr, np.int64), (cover.indices, np.int32)):
        assert array.dtype == dtype
        with pytest.raises(ValueError, match="WRITEABLE"):
            array.flags.writeable = True
    with pytest.raises(AttributeError):
        cover.lower_bound = 2
    cover[0].append("x")
    cover.stats.clear()
    assert (cover[0], cover.stats["method"]) == (["c", "d"], "ccsg")


def test_other_forms(cover):
    assert cover.memberships() == {"a": [1], "b": [1], "c": [0, 1], "d": [0], "e": []}
    assert cover.incidence_matrix().toarray().tolist() == [[0, 0, 1, 1, 0], [1, 1, 1, 0, 0]]
    B = cover.to_bipartite()
    assert (set(B[("clique", 0)]), B.nodes["e"], len(B)) == ({"c", "d"}, {"bipartite": 0}, 7)
    assert len(nx_ecc.greedy_clique_cover(nx.Graph([(("clique", 0), 1)])).to_bipartite()) == 3


def test_pickles_and_compares_by_value(cover):
    copy = pickle.loads(pickle.dumps(cover))
    assert (copy, hash(copy), copy.stats, copy.nodes) == (cover, hash(cover), cover.stats, list("abcde"))
    assert cover != nx_ecc.greedy_clique_cover(nx.Graph(["ab", "ac", "bc", "cx"]), method="ccsg")


def test_the_papers_examples():
    G = samples.paper_example()
    minimal = [[1, 3, 5], [2, 3, 4], [4, 5, 6], [3, 6, 5]]
    assert nx_ecc.is_minimal_clique_cover(G, minimal)
    assert nx_ecc.trim_cover(G, minimal[::-1]).to_list() == [[3, 6], *minimal[2::-1]]
    sets = nx_ecc.candidate_clique_sets(G, [{1, 3, 5}, {4, 5}, {2, 4}])
    assert (sets[3], sets[6]) == ({0, 1, 2}, {1})


@pytest.mark.parametrize(
    ("cliques", "message"),
    [
        ([[0, 1]], r"edge \(1, 2\) uncovered"),
        ([[0, 1], [2, 1, 0]], r"\(0, 2\) is not an edge"),
        ([[0, 1], [1, 2], ["x"]], "'x', which is not a node"),
    ],
)
def test_faults_are_named(cliques, message):
    G = nx.path_graph(3)
    assert not nx_ecc.is_clique_cover(G, cliques)
    assert not nx_ecc.is_minimal_clique_cover(G, cliques)
    for function in (nx_ecc.check_clique_cover, nx_ecc.prune_cover, nx_ecc.trim_cover, nx_ecc.extend_cover):
        with pytest.raises(nx.NetworkXError, match=message):
            function(G, (iter(clique) for clique in cliques))


@pytest.mark.parametrize("partial", [False, True])
def test_editing(partial):
    for G in samples.random_graphs(60, 14):
        edges = samples.some_edges(G) if partial else None
        required = reference.edge_set(G.edges if edges is None else edges)
        cliques = [*map(sorted, nx.find_cliques(G)), *map(list, G.edges), [0]]
        assert nx_ecc.is_clique_cover(G, cliques, edges=edges)
        assert not nx_ecc.is_minimal_clique_cover(G, cliques, edges=edges)

        pruned = nx_ecc.prune_cover(G, cliques, edges=edges)
        assert pruned.to_list() == reference.prune(G, cliques, edges)
        assert nx_ecc.is_minimal_clique_cover(G, pruned, edges=edges)
        assert not pruned or not nx_ecc.is_clique_cover(G, pruned[1:], edges=edges)

        trimmed = nx_ecc.trim_cover(G, cliques, edges=edges).to_list()
        reference.assert_cover(G, trimmed, edges)
        for clique in trimmed:
            others = set().union(*(reference.pairs_of(c) for c in trimmed if c is not clique))
            assert set().union(*(reference.pairs_of(clique) & required) - others) == set(clique)

        maximal = list(map(set, nx.find_cliques(G)))
        for old, new in zip(trimmed, nx_ecc.extend_cover(G, trimmed, edges=edges), strict=True):
            assert set(old) <= set(new) and set(new) in maximal


def test_only_the_given_edges_must_be_covered():
    G, cliques = nx.path_graph(4), [[0, 1], [1, 2]]
    assert nx_ecc.check_clique_cover(G, cliques, edges=[(1, 0), (1, 2)]) is None
    with pytest.raises(nx.NetworkXError, match=r"edge \(2, 3\) uncovered"):
        nx_ecc.check_clique_cover(G, cliques[1:], edges=[(1, 2), (2, 3)])
    assert nx_ecc.is_clique_cover(G, cliques, edges=[(0, 1)])
    assert not nx_ecc.is_minimal_clique_cover(G, cliques, edges=[(0, 1)])
    assert nx_ecc.is_minimal_clique_cover(G, cliques[:1], edges=[(0, 1)])


def test_editing_keeps_requested_singletons():
    G = nx.Graph([(0, 1), (2, 2)])
    cover = nx_ecc.greedy_clique_cover(G, singletons=True)
    assert nx_ecc.is_minimal_clique_cover(G, cover)
    assert nx_ecc.prune_cover(G, cover) == nx_ecc.trim_cover(G, cover) == cover
    assert nx_ecc.prune_cover(G, cover.to_list()).to_list() == [[0, 1]]


def test_a_clique_is_in_a_cover_in_any_order():
    cover = nx_ecc.greedy_clique_cover(nx.karate_club_graph())
    assert {0, 11} in cover and (11, 0) in cover and [7, 3, 2, 1, 0] in cover
    assert cover.count({0, 11}) == 1 and cover[cover.index((11, 0))] == [0, 11]
    assert not any(other in cover for other in ({0, 1}, [0], [], [0, 99], [[0]], 0, "ab", None))


def test_the_notebook_summary_shows_the_largest_cliques_first():
    html = nx_ecc.greedy_clique_cover(
        nx.disjoint_union(nx.path_graph(20), nx.complete_graph(3))
    )._repr_html_()
    assert html.split("<tr>")[2].count("20, 21, 22") == 1
