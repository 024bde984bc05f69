"""A failure never costs the cover."""

import sys
import threading
import warnings

import networkx as nx
import processes
import pytest
import reference

import nx_ecc
from nx_ecc._prove import covering, highs, set_cover
from nx_ecc._solve import fewest_cliques, rounds, search

G = nx.gnp_random_graph(30, 0.5, seed=1)


def fail_with(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize("fault", ["import", "run", "status", "thread", "room"])
def test_a_failure_of_highs_gives_one_warning_and_the_search_goes_on(fault, monkeypatch):
    import highspy

    expected = len(nx_ecc.minimum_clique_cover(G))
    monkeypatch.setattr(covering, "WORK_BEFORE_HIGHS", 0)
    monkeypatch.setattr(set_cover.Component, "suits_highs", True)
    if fault == "import":
        monkeypatch.setitem(sys.modules, "highspy", None)
    elif fault == "run":
        monkeypatch.setattr(highspy.Highs, "run", fail_with(AttributeError("no such thing")))
    elif fault == "status":
        monkeypatch.setattr(highspy.Highs, "getModelStatus", lambda _: highspy.HighsModelStatus.kSolveError)
    elif fault == "thread":
        monkeypatch.setattr(threading.Thread, "start", fail_with(RuntimeError("can't start new thread")))
    else:
        monkeypatch.setattr(highs, "ROOM_BYTES", 2**60)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        cover = nx_ecc.minimum_clique_cover(nx.disjoint_union(G, G), workers=2)
    assert [(w.category, "HiGHS failed" in str(w.message)) for w in caught] == [(RuntimeWarning, True)]
    assert caught[0].filename == __file__
    assert cover.is_optimal and len(cover) == 2 * expected


@pytest.mark.parametrize("also", [None, "tidying", "joining"])
def test_a_memory_error_carries_the_best_cover_that_there_is_room_for(also, monkeypatch):
    H, plan = nx.gnp_random_graph(70, 0.5, seed=0), rounds.PartSolver.tasks
    first = nx_ecc.greedy_clique_cover(H)
    monkeypatch.setattr("nx_ecc._core.run.WORK_PER_THREAD", 1)

    def fail_on_the_threads(instance, cliques, run):
        run.map(fail_with(MemoryError()), range(2))

    def plan_or_fail(solver, *args):
        if solver.part.size >= len(first):
            return plan(solver, *args)
        if also == "tidying":
            monkeypatch.setattr(fewest_cliques, "pruned", fail_on_the_threads)
        if also == "joining":
            monkeypatch.setattr(search, "joined", fail_with(MemoryError()))
        raise MemoryError

    monkeypatch.setattr(rounds.PartSolver, "tasks", plan_or_fail)
    with pytest.raises(MemoryError) as caught:
        nx_ecc.minimum_clique_cover(H, time_limit=100, workers=2)
    cover = caught.value.cover
    reference.assert_cover(H, cover)
    assert (len(cover) < len(first)) == (also != "joining") and first.lower_bound <= cover.lower_bound


@pytest.mark.parametrize("may_start", [0, 1, 2])
def test_threads_that_cannot_start_leave_their_work_to_the_others(may_start, monkeypatch):
    expected, start, started = nx_ecc.minimum_clique_cover(G, workers=1), threading.Thread.start, []

    def start_a_few(thread):
        if sum(other.is_alive() for other in started) >= may_start:
            raise RuntimeError("can't start new thread")
        started.append(thread)
        start(thread)

    monkeypatch.setattr("nx_ecc._core.run.WORK_PER_THREAD", 1)
    monkeypatch.setattr(threading.Thread, "start", start_a_few)
    assert nx_ecc.minimum_clique_cover(G, workers=4) == expected
    assert bool(started) == (may_start > 0)


@pytest.mark.slow
@processes.needs_linux_memory
def test_under_a_memory_cap_two_threads_give_a_cover_or_a_memory_error():
    """Each call has a process of its own, in which no thread has run before."""
    code = """
import functools, os, resource, signal, warnings, nx_ecc, samples
G = nx_ecc.CSRGraph.from_edges(samples.clustered_edges(30_000), workers=1)
calls = nx_ecc.greedy_clique_cover, functools.partial(nx_ecc.minimum_clique_cover, time_limit=0.2)
outcomes, nx_ecc._core.pool.START_BYTES = set(), 4 << 20  # so that threads do start
warnings.simplefilter("ignore")
for spare in (2, 9, 17, 21, 25, 30, 36, 44, 400):
    for call in calls:
        if not (child := os.fork()):
            signal.alarm(60)
            used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (used + spare * 2**20, -1))
            try:
                cover, status = call(G, workers=2), 0
            except MemoryError as error:
                cover, status = getattr(error, "cover", None), 10
            resource.setrlimit(resource.RLIMIT_AS, (-1, -1))
            os._exit(status if cover is None or nx_ecc.is_clique_cover(G, cover) else 11)
        outcomes.add(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
print(sorted(outcomes))
"""
    assert processes.python(code, MALLOC_MMAP_THRESHOLD_="65536", OPENBLAS_NUM_THREADS="1") == "[0, 10]\n"


@pytest.mark.parametrize("error", [MemoryError, KeyboardInterrupt])
def test_a_failure_while_the_first_cover_is_improved_leaves_the_swept_one(error, monkeypatch):
    H = nx.disjoint_union(G, nx.path_graph(5))
    monkeypatch.setattr("nx_ecc._solve.default._try_gain", fail_with(error))
    with pytest.raises(error) as caught:
        nx_ecc.minimum_clique_cover(H)
    reference.assert_cover(H, cover := caught.value.cover)
    assert reference.is_minimal(H, cover) and 4 < cover.lower_bound < len(cover)
