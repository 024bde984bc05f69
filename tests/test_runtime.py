"""Interrupts, memory, threads and progress: what every call shares."""

import _thread
import os
import shutil
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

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
    monkeypatch.setattr("nx_ecc._solver.setcover.WORK_BEFORE_HIGHS", 0)
    monkeypatch.setattr("nx_ecc._solver.setcover.Component.is_within_reach", True)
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
from nx_ecc._solver import setcover
setcover.WORK_BEFORE_HIGHS, setcover.Component.is_within_reach = 0, True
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


def test_a_search_reports_its_size_and_bound_as_they_move():
    reports = []
    cover = nx_ecc.minimum_clique_cover(
        nx.gnp_random_graph(80, 0.5, 0), time_limit=1, progress=reports.append
    )
    sizes, bounds = zip(*((r.size, r.lower_bound) for r in reports if r.size))
    assert list(sizes) == sorted(sizes, reverse=True) and list(bounds) == sorted(bounds)
    assert sizes[0] > sizes[-1] == len(cover) and reports[-1].gap == cover.gap


@pytest.mark.skipif(sys.platform != "linux" or "LD_PRELOAD" in os.environ, reason="needs RLIMIT_AS")
def test_running_out_of_memory_is_a_memory_error():
    code = """
import resource, nx_ecc, samples
G = nx_ecc.CSRGraph.from_edges(samples.clustered_edges(60_000))
outcomes = set()
for method in ("auto", "ccsg", "basic"):
    for spare in (0, 1, 2, 4, 6, 8, 12, 16, 24, 2000):
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + spare * 2**20, -1))
        try:
            outcomes.add(len(nx_ecc.greedy_clique_cover(G, method=method, workers=1)) > 0)
        except MemoryError:
            outcomes.add("MemoryError")
        resource.setrlimit(resource.RLIMIT_AS, (-1, -1))
print(sorted(map(str, outcomes)))
"""
    assert (
        processes.python(code, MALLOC_MMAP_THRESHOLD_="65536", MALLOC_ARENA_MAX="1")
        == "['MemoryError', 'True']\n"
    )


def test_the_cover_depends_on_neither_hash_seed_nor_processor_nor_workers():
    code = """
import hashlib, os, networkx as nx, nx_ecc, samples
workers = int(os.environ["PYTHONHASHSEED"])
arrays = samples.random_edges(300, 0.6), samples.clustered_edges(40_000)
graphs = [nx.les_miserables_graph(), *(nx_ecc.CSRGraph.from_edges(a, workers=workers) for a in arrays)]
for G in graphs:
    for method in ("auto", "ccsg", "ccsd"):
        cover = nx_ecc.greedy_clique_cover(G, method=method, workers=workers)
        print(len(cover), cover.lower_bound, hashlib.sha1(cover.indices).hexdigest())
"""
    expected = processes.python(code, PYTHONHASHSEED="1")
    assert processes.python(code, PYTHONHASHSEED="3", NX_ECC_PORTABLE="1") == expected


def calls(G):
    yield nx_ecc.greedy_clique_cover(G)
    yield nx_ecc.greedy_clique_cover(G, method="ccsg")
    yield nx_ecc.minimum_clique_cover(G)
    yield nx_ecc.assignment_minimum_clique_cover(G.subgraph(range(9)))


def test_calls_from_several_threads_at_once():
    G = nx.gnp_random_graph(35, 0.5, 0)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda _: list(calls(G)), range(8))) == [list(calls(G))] * 8


@pytest.mark.slow
@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_calls_after_a_fork():
    code = """
import os, networkx as nx, nx_ecc._solver.setcover, samples
nx_ecc._solver.setcover.WORK_BEFORE_HIGHS = 0
large, hard = nx_ecc.CSRGraph.from_edges(samples.clustered_edges(40_000)), nx.gnp_random_graph(100, 0.2, 0)
def covers():
    return nx_ecc.greedy_clique_cover(large, workers=2), nx_ecc.minimum_clique_cover(hard, workers=2)
before = covers()
if not os.fork():
    os._exit(int(covers() != before))
print(os.wait()[1])
"""
    assert processes.python(code) == "0\n"


@pytest.mark.skipif(sys.platform != "linux" or "LD_PRELOAD" in os.environ, reason="reads the resident size")
def test_ten_thousand_calls_leak_nothing():
    code = """
import gc, sys, threading, networkx as nx, nx_ecc, test_runtime
G = nx.gnp_random_graph(12, 0.7, 1)
expected = list(test_runtime.calls(G))
def after(rounds):
    assert all(list(test_runtime.calls(G)) == expected for _ in range(rounds))
    gc.collect()
    return sys.getallocatedblocks(), int(open("/proc/self/statm").read().split()[1])
(blocks, pages), (more_blocks, more_pages) = after(300), after(2200)
print(more_blocks - blocks < 500, more_pages - pages < 100, threading.active_count())
"""
    assert processes.python(code) == "True True 1\n"


def test_heavy_libraries_are_imported_only_on_use():
    code = (
        "import sys, nx_ecc; print({'highspy', 'tqdm', 'scipy', 'pandas', 'matplotlib'} & set(sys.modules))"
    )
    assert processes.python(code) == "set()\n"


def test_every_public_name_loads():
    assert set(nx_ecc.__all__) <= set(dir(nx_ecc))
    assert [getattr(nx_ecc, name).__name__ for name in nx_ecc.__all__] == nx_ecc.__all__
    with pytest.raises(AttributeError, match="no attribute 'cover_all'"):
        _ = nx_ecc.cover_all


def test_progress(capsys):
    G, reports = nx.karate_club_graph(), []
    cover = nx_ecc.greedy_clique_cover(G, progress=reports.append)
    assert (reports[-1].stage, reports[-1].size, reports[-1].done) == ("done", len(cover), 78)
    assert capsys.readouterr() == ("", "")
    nx_ecc.greedy_clique_cover(G, progress=True)
    assert "size 35" in capsys.readouterr().err
    with pytest.raises(ZeroDivisionError):
        nx_ecc.greedy_clique_cover(G, progress=lambda report: 1 / 0)


def test_an_unbuilt_checkout_says_how_to_build(tmp_path):
    source = Path(nx_ecc.__file__).parent
    shutil.copytree(source, tmp_path / "nx_ecc", ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    with pytest.raises(AssertionError, match="make build"):
        processes.python("import nx_ecc", PYTHONPATH=str(tmp_path))
