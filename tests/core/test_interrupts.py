"""Ctrl-C stops every call, and loses nothing."""

import _thread
import threading

import networkx as nx
import processes
import pytest
import samples

import nx_ecc


def interrupted(call):
    """Press Ctrl-C during a call that would run far longer, and give the exception."""
    timer = threading.Timer(0.5, _thread.interrupt_main)
    with pytest.raises(KeyboardInterrupt) as caught:
        timer.start()
        try:
            call()
        finally:
            timer.cancel()
    assert len(nx_ecc.greedy_clique_cover(nx.karate_club_graph())) == 35
    return caught.value


@pytest.mark.parametrize("method", ["auto", "basic", "ccsg", "kellerman", "ecc-rc"])
def test_ctrl_c_stops_a_greedy_kernel(method):
    G = nx_ecc.CSRGraph.from_edges(samples.random_edges(3000, 0.5))
    interrupted(lambda: nx_ecc.greedy_clique_cover(G, method=method))


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("method", ["auto", "cfpt", "mfpt", "gfpt"])
def test_ctrl_c_keeps_the_best_cover(method, workers):
    G = nx.gnp_random_graph(70, 0.7, 0)
    cover = interrupted(lambda: nx_ecc.minimum_clique_cover(G, method=method, workers=workers)).cover
    assert nx_ecc.is_clique_cover(G, cover) and cover.lower_bound < len(cover)
    assert len(nx_ecc.minimum_clique_cover(G, start=cover, time_limit=0.05)) <= len(cover)


def test_ctrl_c_and_the_deadline_reach_into_highs(monkeypatch):
    monkeypatch.setattr("nx_ecc._prove.set_cover.WORK_BEFORE_HIGHS", 0)
    monkeypatch.setattr("nx_ecc._prove.set_cover.Component.is_within_reach", True)
    G, inside = nx.gnp_random_graph(60, 0.5, 0), []

    def press_ctrl_c_in_highs(report):
        if any("HiGHS" in thread.name for thread in threading.enumerate()):
            inside.append(report)
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        nx_ecc.minimum_clique_cover(G, progress=press_ctrl_c_in_highs, time_limit=100, workers=1)
    assert inside and nx_ecc.is_clique_cover(G, caught.value.cover)
    assert not nx_ecc.minimum_clique_cover(G, time_limit=1).is_optimal


def test_python_exits_cleanly_after_ctrl_c_in_highs():
    code = """
import signal, threading, time, networkx as nx, nx_ecc
from nx_ecc._prove import set_cover
set_cover.WORK_BEFORE_HIGHS, set_cover.Component.is_within_reach = 0, True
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
