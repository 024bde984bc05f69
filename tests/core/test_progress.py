import networkx as nx
import pytest
import watching

import nx_ecc


@watching.must_end()
def test_a_search_reports_its_size_and_bound_as_they_move():
    reports = []
    cover = nx_ecc.minimum_clique_cover(
        nx.gnp_random_graph(80, 0.5, 0), time_limit=1, progress=reports.append
    )
    sizes, bounds = zip(*((r.size, r.lower_bound) for r in reports if r.size))
    assert list(sizes) == sorted(sizes, reverse=True) and list(bounds) == sorted(bounds)
    assert sizes[0] > sizes[-1] == len(cover) and reports[-1].gap == cover.gap


def test_progress(capsys):
    G, reports = nx.karate_club_graph(), []
    cover = nx_ecc.greedy_clique_cover(G, progress=reports.append)
    assert (reports[-1].stage, reports[-1].size, reports[-1].done) == ("done", len(cover), 78)
    assert capsys.readouterr() == ("", "")
    nx_ecc.greedy_clique_cover(G, progress=True)
    assert "size 35" in capsys.readouterr().err
    with pytest.raises(ZeroDivisionError):
        nx_ecc.greedy_clique_cover(G, progress=lambda report: 1 / 0)
