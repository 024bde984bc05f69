"""With real worker processes on loopback."""

import os
import signal
import tempfile
import threading
import time
from pathlib import Path

import dask
import networkx as nx
import numpy as np
import one_process
import processes
import psutil
import pytest
from distributed import Client
from distributed.shuffle._exceptions import P2POutOfDiskError
from edge_tables import cliques_in, names_in, pairs_in, write_cliques, write_edges

from nx_ecc import InputError, distributed
from nx_ecc._cluster import connection, stages, waves
from nx_ecc._core.audience import addressing, is_flag
from nx_ecc._core.run import Run
from nx_ecc.cli import main

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("in_own_folder")]
EDGES = [(f"n{u}", f"n{v}") for u, v in nx.powerlaw_cluster_graph(80, 4, 0.8, seed=1).edges]


@pytest.fixture(scope="module")
def client():
    settings = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        dask.config.set({"distributed.deploy.lost-worker-timeout": "1h"}),  # or a slow restart is given up
        Client(
            n_workers=2, set_as_default=False, scheduler_kwargs={"dashboard": False}, **settings
        ) as client,
    ):
        yield client


def test_a_killed_worker_changes_nothing(client, monkeypatch):
    flag, trigger = waves.Round._flag, Path("kill").resolve()

    class Fatal(waves.Round):  # sent as code, since it is local
        def _flag(self, number, inbox):
            if self.number == 1 and trigger.exists():
                trigger.unlink()
                psutil.Process().kill()
            return flag(self, number, inbox)

    with monkeypatch.context() as patch:
        patch.setattr(distributed, "connected", one_process.connecting([]))
        distributed.greedy_clique_cover(write_edges(EDGES, "whole"), "expected", shard_edges=110)
    before = set(client.nthreads())
    trigger.touch()
    monkeypatch.setattr(waves, "Round", Fatal)
    with client.as_current():
        distributed.greedy_clique_cover(write_edges(EDGES, "split", 3), "cover", shard_edges=110)
    assert not before <= set(client.nthreads())
    assert cliques_in("cover") == cliques_in("expected") and pairs_in(cliques_in("cover")) == pairs_in(EDGES)
    assert names_in(".") == ["cover", "expected", "split", "whole"]


def test_workers_spell_options_as_their_caller_does(client, capsys):
    Path("edges.txt").write_bytes(b"Zo\xeb,Bo\n")
    assert main(["cover", "edges.txt", "-o", "cover", "--cluster", client.scheduler.address]) == 2
    assert "such as --encoding 'cp1252'" in capsys.readouterr().err
    with pytest.raises(InputError, match="such as encoding='cp1252'"):
        distributed.greedy_clique_cover("edges.txt", "cover", client=client)


def test_the_steps_of_an_exchange_spell_options_as_their_caller_does(client):
    def send(_item):
        return {0: [np.array([is_flag("seed")], np.int64)]}

    def receive(_number, inbox):
        return bool(inbox[0][0][0]), is_flag("seed")

    with Run(1) as run, addressing(["seed"]):
        on_cluster = stages.Stages(client, run, run.report)
        assert on_cluster.exchange(send, {0: None}, (receive, [0])) == [(True, True)]


def test_the_check_names_a_missing_edge_and_a_false_one(client):
    write_edges([(1, 2), (1, 3), (2, 3), (3, 4)], "edges", 2)
    for cliques, message in (
        ([[1, 2, 3]], r"\(3, 4\) uncovered"),
        ([[1, 2, 3], [2, 3, 4]], r"\(2, 4\) is not an"),
    ):
        with pytest.raises(InputError, match=message):
            distributed.check_clique_cover("edges", write_cliques(cliques, "cover.parquet"), client=client)


def test_workers_that_cannot_do_the_job_are_named(client, monkeypatch):
    def pretend(**modules):
        import sys
        from types import SimpleNamespace

        import nx_ecc

        sys.real_package = getattr(sys, "real_package", nx_ecc)
        sys.modules["nx_ecc"] = modules["version"] and SimpleNamespace(__version__=modules["version"])

    def stop_pretending():
        import sys

        sys.modules["nx_ecc"] = sys.real_package

    client.wait_for_workers(2)
    worker = min(client.nthreads())
    write_edges(EDGES, "edges")
    for version, message in ((None, "cannot import nx_ecc"), ("0.0.1", "has nx_ecc 0.0.1")):
        client.run(pretend, version=version, workers=[worker])
        try:
            with pytest.raises(ImportError, match=f"{worker} {message}"):
                distributed.greedy_clique_cover("edges", "cover", client=client)
        finally:
            client.run(stop_pretending, workers=[worker])
    with pytest.raises(FileNotFoundError, match=r"worker .* cannot reach .* the output"):
        distributed.greedy_clique_cover("edges", "memory://cover", client=client)
    assert names_in(".") == ["edges"]


@pytest.mark.skipif(os.name == "nt", reason="needs SIGSTOP")
def test_a_worker_that_is_cut_off_does_not_end_the_opening_checks(client, monkeypatch):
    def die_on(name, dask_worker):
        return os._exit(1) if dask_worker.address == name else "here"

    client.wait_for_workers(2)
    (silent, pid), (healthy, _) = client.run(os.getpid).items()
    monkeypatch.setattr(stages, "ANSWER_SECONDS", 0.2)
    with Run() as run:
        ask = stages.Stages(client, run, run.report).ask_workers
        os.kill(pid, signal.SIGSTOP)
        try:
            assert ask(str) == {healthy: ""}
        finally:
            os.kill(pid, signal.SIGCONT)
        assert ask(die_on, silent) == {healthy: "here"}
    while silent in client.nthreads():
        time.sleep(0.05)


def test_a_workers_full_disk_is_called_that(client):
    def fill(_):
        raise P2POutOfDiskError

    with Run() as run, pytest.raises(OSError, match="own disk is full"):
        stages.Stages(client, run, run.report).map(fill, [0])


def test_a_worker_that_stays_paused_is_an_error_and_no_hang(client, monkeypatch):
    def limit(dask_worker, fraction):
        dask_worker.memory_manager.memory_pause_fraction = fraction

    def pause_in_mid_run(sender):
        from distributed import get_worker

        limit(get_worker(), 1e-6)
        time.sleep(0.3)
        return {0: []}

    monkeypatch.setattr(stages, "PAUSE_SECONDS", 0.5)
    try:
        with Run() as run, pytest.raises(MemoryError, match="stays paused"):
            stages.Stages(client, run, run.report).exchange(pause_in_mid_run, {0: 0, 1: 1}, (max, [0]))
    finally:
        client.run(limit, fraction=0.8)


def test_a_task_that_kills_every_worker_is_a_memory_error(client):
    def allow(dask_scheduler, count):
        dask_scheduler.allowed_failures = count

    client.run_on_scheduler(allow, count=0)
    try:
        with Run() as run, pytest.raises(MemoryError, match="lower shard_edges"):
            stages.Stages(client, run, run.report).map(os._exit, [1])
    finally:
        client.run_on_scheduler(allow, count=3)


def test_cancelled_work_is_an_error_that_the_command_reports(client):
    (future := client.submit(time.sleep, 0.2, pure=False)).cancel()
    with (
        Run() as run,
        pytest.raises(ConnectionError, match="was lost"),
        distributed.connected(client, run, distributed.__version__) as found,
    ):
        found._results([future])


def test_ctrl_c_leaves_nothing(client):
    def press(report):
        if report.stage == "ordering" and not timer.ident:
            timer.start()

    timer = threading.Timer(0.1, signal.raise_signal, (signal.SIGINT,))
    with pytest.raises(KeyboardInterrupt):
        distributed.greedy_clique_cover(
            write_edges(EDGES, "edges"), "cover", client=client, shard_edges=50, progress=press
        )
    while any(client.processing().values()):
        time.sleep(0.05)
    assert names_in(".") == ["edges"]


@pytest.mark.parametrize("cores, gigabytes, workers", [(16, 15, 10), (4, 64, 4), (8, 1, 1)])
def test_a_local_cluster_has_no_more_workers_than_cores_and_memory_allow(cores, gigabytes, workers):
    assert connection.workers_that_fit(cores, gigabytes * 10**9) == workers


def test_a_script_without_a_client_gets_workers_on_loopback_for_the_call():
    write_edges(EDGES, "edges")
    Path("script.py").write_text(
        """
import psutil
from nx_ecc import distributed
from nx_ecc._cluster import connection

connection.available_cores = lambda: 1
family, hosts = [], set()

def look(report):
    if report.stage == "done":
        family.extend(psutil.Process().children(recursive=True))
        sockets = [socket for p in [psutil.Process(), *family] for socket in p.net_connections()]
        hosts.update(socket.laddr.ip for socket in sockets if socket.status == "LISTEN")

distributed.greedy_clique_cover("edges", "cover", progress=look)
print(",".join(hosts) or "unseen", *(p.pid for p in family))
"""
    )
    with tempfile.TemporaryDirectory() as temporary:
        code = "import runpy; runpy.run_path('script.py', run_name='__main__')"
        host, *family = processes.python(code, TMPDIR=temporary).split()
        assert [
            path for path in Path(temporary).rglob("*") if not path.is_dir() and path.suffix != ".lock"
        ] == []
    assert family
    running = [pid for pid in map(int, family) if psutil.pid_exists(pid)]
    assert all(psutil.Process(pid).status() == psutil.STATUS_ZOMBIE for pid in running)
    assert pairs_in(cliques_in("cover")) == pairs_in(EDGES)
    if os.name == "nt" and host == "unseen":
        pytest.skip("Wine does not list a process's sockets")
    assert host == "127.0.0.1"
