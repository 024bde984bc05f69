"""Ctrl-C stops every call, and loses nothing."""

import _thread
import threading
from functools import partial

import networkx as nx
import processes
import pytest
import reference
import samples
from metering import Watch

import nx_ecc
from nx_ecc._core.run import Run

# Work is about 5 ns a unit, so these are a millisecond each.
MAX_WORK_BETWEEN_POLLS = MAX_WORK_AFTER_CTRL_C = 200_000
SEARCHES = [
    *(partial(nx_ecc.minimum_clique_cover, method=method) for method in ("auto", "cfpt", "mfpt", "gfpt")),
    *(partial(nx_ecc.assignment_minimum_clique_cover, method=method) for method in ("auto", "cfpt")),
]


def interrupted(call, press_at, workers=1):
    """Press Ctrl-C once the call has done this much work, and give the exception."""
    halts, halt = [], Run.halt
    with pytest.MonkeyPatch.context() as patch, pytest.raises(KeyboardInterrupt) as caught:
        watch = Watch(patch, press_at)
        patch.setattr(Run, "halt", lambda run: (watch.pressed_at and halts.append(watch.work), halt(run)))
        call(workers=workers)
    # Other threads go on until the main one is scheduled, which no count of work can bound.
    assert watch.work - (watch.pressed_at if workers == 1 else halts[0]) < workers * MAX_WORK_AFTER_CTRL_C
    assert watch.longest_without_a_poll < MAX_WORK_BETWEEN_POLLS
    assert len(nx_ecc.greedy_clique_cover(nx.karate_club_graph())) == 35
    return caught.value


@pytest.mark.parametrize("method", ["auto", "gain", "basic", "ccsg", "ccsd", "kellerman", "ecc-rc"])
@pytest.mark.parametrize("edges", [samples.random_edges(300, 0.5), samples.clustered_edges(8000)], ids=len)
def test_ctrl_c_stops_every_phase_of_a_greedy_call(method, edges):
    def call(workers):
        nx_ecc.greedy_clique_cover(nx_ecc.CSRGraph.from_edges(edges), method=method, workers=workers)

    with pytest.MonkeyPatch.context() as patch:
        whole = Watch(patch)
        call(workers=1)
    for share in (0.02, 0.1, 0.3, 0.5, 0.7, 0.9):
        interrupted(call, share * whole.work)


@pytest.mark.parametrize("edges", [samples.near_edges(1200, 0.5), samples.clustered_edges(30_000)], ids=len)
@pytest.mark.parametrize("workers", [1, 2])
def test_ctrl_c_stops_both_sweeps_and_their_helpers(edges, workers):
    call, threads = (
        partial(nx_ecc.greedy_clique_cover, nx_ecc.CSRGraph.from_edges(edges), method="ccsd"),
        threading.enumerate(),
    )
    with pytest.MonkeyPatch.context() as patch:
        whole = Watch(patch)
        call(workers=1)
    for share in (0.4, 0.6):
        interrupted(call, share * whole.work, workers)
    assert set(threading.enumerate()) <= set(threads)


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize(
    "search", SEARCHES, ids=lambda call: f"{call.func.__name__}-{call.keywords['method']}"
)
def test_ctrl_c_keeps_the_best_cover(search, workers):
    G = nx.gnp_random_graph(70, 0.7, 0)
    cover = interrupted(partial(search, G, time_limit=100), 30_000_000, workers).cover
    reference.assert_cover(G, cover)
    assert cover.gap > 0
    assert len(nx_ecc.minimum_clique_cover(G, start=cover, time_limit=0.05)) <= len(cover)


def test_ctrl_c_before_the_first_cover_leaves_none_or_the_start():
    G = nx.gnp_random_graph(70, 0.7, 0)
    assert interrupted(partial(nx_ecc.minimum_clique_cover, G), 1).cover is None
    start = nx_ecc.greedy_clique_cover(G, method="ccsg")
    assert interrupted(partial(nx_ecc.minimum_clique_cover, G, start=start), 300_000).cover == start


@pytest.mark.parametrize("minimize", ["letters", "assignments"])
def test_ctrl_c_keeps_the_best_letters(minimize, monkeypatch):
    G = nx.gnp_random_graph(70, 0.7, 0)
    Watch(monkeypatch, press_at=30_000_000)
    with pytest.raises(KeyboardInterrupt) as caught:
        nx_ecc.compact_letter_display(G, minimize=minimize, time_limit=100)
    display = caught.value.display
    assert display.cover is caught.value.cover and not display.cover.is_optimal
    reference.assert_cover(G, display.cover)


def test_a_real_signal_reaches_a_kernel():
    """The other tests shorten the beat to nothing. Here the search would go on for ever."""
    timer = threading.Timer(0.3, _thread.interrupt_main)
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        nx_ecc.minimum_clique_cover(nx.gnp_random_graph(70, 0.7, 0), method="cfpt", workers=1)


def test_ctrl_c_and_the_deadline_reach_into_highs(monkeypatch):
    monkeypatch.setattr("nx_ecc._prove.covering.WORK_BEFORE_HIGHS", 0)
    monkeypatch.setattr("nx_ecc._prove.set_cover.Component.suits_highs", True)
    G, inside = nx.gnp_random_graph(60, 0.5, 0), []

    def press_ctrl_c_in_highs(report):
        if any("HiGHS" in thread.name for thread in threading.enumerate()):
            inside.append(report)
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        nx_ecc.minimum_clique_cover(G, progress=press_ctrl_c_in_highs, time_limit=100, workers=1)
    assert inside and nx_ecc.is_clique_cover(G, caught.value.cover)
    assert not nx_ecc.minimum_clique_cover(G, time_limit=1).is_optimal


@pytest.mark.slow
def test_python_exits_cleanly_after_ctrl_c_in_highs():
    code = """
import signal, threading, time, networkx as nx, nx_ecc
from nx_ecc._prove import covering, set_cover
covering.WORK_BEFORE_HIGHS, set_cover.Component.suits_highs = 0, True
def press_ctrl_c():
    while not any("HiGHS" in thread.name for thread in threading.enumerate()):
        time.sleep(0.01)
    time.sleep(0.3)
    signal.raise_signal(signal.SIGINT)
threading.Thread(target=press_ctrl_c).start()
try:
    nx_ecc.minimum_clique_cover(nx.gnp_random_graph(60, 0.5, 0), workers=1)
except KeyboardInterrupt:
    print("interrupted")
"""
    assert processes.python(code) == "interrupted\n"
