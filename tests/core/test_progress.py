import networkx as nx
import pytest
import samples
import watching
from metering import Watch

import nx_ecc
from nx_ecc._solve.rounds import PartSolver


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


def lines_of(bar):
    return [line for line in bar.replace("\n", "\r").split("\r") if line.strip()]


@pytest.mark.parametrize("time_limit", [None, 100])
def test_only_a_time_limit_gives_a_search_a_percentage(time_limit, capsys):
    nx_ecc.minimum_clique_cover(nx.gnp_random_graph(30, 0.5, 0), time_limit=time_limit, progress=True)
    lines = lines_of(capsys.readouterr().err)
    assert any("%|" in line for line in lines) == (time_limit is not None)
    assert lines[-1].startswith("done: 100%" if time_limit else "done: ")


@watching.must_end()
def test_after_ctrl_c_the_bar_does_not_say_done(capsys, monkeypatch):
    Watch(monkeypatch, press_at=5_000_000)
    with pytest.raises(KeyboardInterrupt) as caught:
        nx_ecc.minimum_clique_cover(nx.gnp_random_graph(70, 0.7, 0), time_limit=100, progress=True, workers=1)
    last = lines_of(capsys.readouterr().err)[-1]
    assert last.startswith("interrupted") and f"size {len(caught.value.cover)}" in last and "%|" not in last


@watching.must_end()
@pytest.mark.parametrize("window", [300, 10**6], ids=["in windows", "whole"])
def test_a_large_search_reports_a_gain_within_its_first_round(window, monkeypatch):
    """The size that is reported is one that the cover has."""
    G, sizes = nx_ecc.CSRGraph.from_edges(samples.near_edges(900, 0.3)), []
    monkeypatch.setattr("nx_ecc._improve.passes.window_vertices", lambda graph: window)
    monkeypatch.setattr("nx_ecc._solve.clique_improvers.MAX_WHOLE_VERTICES", 0)
    merged, merge = [], PartSolver.merge
    monkeypatch.setattr(PartSolver, "merge", lambda solver: (merged.append(solver), merge(solver)))
    monkeypatch.setattr("nx_ecc._core.run.BEAT_SECONDS", 0)

    def stop_at_a_gain(report):
        sizes.extend([report.size] if report.size else [])
        if sizes and sizes[-1] < sizes[0]:
            assert not merged
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        nx_ecc.minimum_clique_cover(G, progress=stop_at_a_gain, workers=1)
    assert len(caught.value.cover) <= sizes[-1] and nx_ecc.is_minimal_clique_cover(G, caught.value.cover)
