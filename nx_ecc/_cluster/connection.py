"""The client to use, a local cluster if there is none, and the checks that its workers can do the job."""

import logging
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import psutil
from distributed import Client, LocalCluster, get_client
from distributed.comm import CommClosedError
from distributed.system import MEMORY_LIMIT

from .._core.run import Run, available_cores, callers_level
from .._core.wording import brief
from .stages import Stages

LOOPBACK, LOCAL = "127.0.0.1", "local"
WORKER_BYTES = 1_500_000_000  # what the default shards need, where they fetch all that they may
PATIENCE_SECONDS = 20


def check_client(client: Any) -> None:
    if not isinstance(client, Client | str | None):
        raise TypeError(f"client must be a distributed.Client or a scheduler's address, not {client!r}")
    if isinstance(client, Client) and (client.asynchronous or client.status != "running"):
        raise ValueError("client must be open, and not asynchronous")


@contextmanager
def connected(client: Any, run: Run, release: str, workers: int | None = None) -> Iterator[Stages]:
    """`workers` is for a local cluster. `release` is the version of nx_ecc that all must have."""
    with ExitStack() as stack:
        run.stage("connecting")
        (logger := logging.getLogger("distributed.shuffle._scheduler_plugin")).addFilter(_is_news)
        stack.callback(logger.removeFilter, _is_news)
        watch: Callable[[], None] = run.report
        if client is None:
            with suppress(ValueError):
                client = get_client()
            check_client(client)
        if client in (None, LOCAL):
            client, watch = stack.enter_context(_local_cluster(workers, run))
        elif isinstance(client, str):
            client = stack.enter_context(Client(client, set_as_default=False))
        try:
            _wait_for_workers(client, 1, watch)
            stages = Stages(client, run, watch)
            _check_installed(stages, release)
            yield stages
        except (CancelledError, CommClosedError) as error:
            raise ConnectionError(
                f"the scheduler or a worker was lost, or the work cancelled ({brief(error)})"
            ) from error


def _is_news(record: logging.LogRecord) -> bool:
    """A scheduler in this process would warn of the start and the end of each of dozens of shuffles."""
    return not re.search(
        "initialized by task|deactivated due to stimulus 'task-finished", record.getMessage()
    )


def workers_that_fit(cores: int, memory: int) -> int:
    return max(1, min(cores, memory // WORKER_BYTES))


@contextmanager
def _local_cluster(workers: int | None, run: Run) -> Iterator[tuple[Any, Callable[[], None]]]:
    """The workers come from Dask's command, since multiprocessing would run the caller's script again."""
    count = workers or workers_that_fit(available_cores(), MEMORY_LIMIT)
    with ExitStack() as stack:
        folder = stack.enter_context(
            tempfile.TemporaryDirectory(prefix="nx-ecc-", ignore_cleanup_errors=True)
        )
        cluster = stack.enter_context(
            LocalCluster(
                n_workers=0,
                host=LOOPBACK,
                protocol="tcp://",
                dashboard_address=None,
                scheduler_kwargs={"dashboard": False, "dashboard_address": f"{LOOPBACK}:0"},
                silence_logs=logging.CRITICAL,
            )
        )
        flags = {"nworkers": count, "nthreads": 1, "memory-limit": MEMORY_LIMIT // count, "host": LOOPBACK}
        flags |= {"dashboard-address": f"{LOOPBACK}:0", "local-directory": folder, "death-timeout": 60}
        process = subprocess.Popen(
            [sys.executable, "-m", "dask", "worker", cluster.scheduler_address, "--no-dashboard"]
            + [f"--{name}={value}" for name, value in flags.items()],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            stdin=subprocess.DEVNULL,
            stdout=stack.enter_context(open(log := Path(folder, "log"), "wb")),
            stderr=subprocess.STDOUT,
            # Ctrl-C is for the caller. The first option says so on Unix, and the second on Windows.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        stack.callback(_kill, process)

        def watch() -> None:
            run.report()
            if process.poll() is not None:
                raise ChildProcessError(
                    f"the local workers have ended:\n{log.read_text(errors='replace')[-2000:]}"
                )

        client = stack.enter_context(Client(cluster, set_as_default=False))
        _wait_for_workers(client, count, watch)
        yield client, watch


def _kill(process: subprocess.Popen[bytes]) -> None:
    with suppress(ProcessLookupError, psutil.Error):
        if sys.platform == "win32":
            for child in psutil.Process(process.pid).children(recursive=True):
                child.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


def _wait_for_workers(client: Any, count: int, watch: Callable[[], None]) -> None:
    began, demand = time.monotonic(), None
    while len(client.nthreads()) < count:
        demand = demand or client.submit(int, pure=False)  # an adaptive cluster grows only for a task
        watch()
        time.sleep(0.05)
        if time.monotonic() > began + PATIENCE_SECONDS:
            warnings.warn("still waiting for workers to join the cluster", RuntimeWarning, callers_level())
            began = float("inf")


def _check_installed(stages: Stages, release: str) -> None:
    def installed() -> str:  # nested, so that it is sent as code and needs nothing of ours
        from importlib import import_module

        try:
            if (found := import_module("nx_ecc").__version__) == release:
                import_module("nx_ecc._cluster.calls")
            return found
        except Exception as error:
            return f"!{error}"

    found = {f"the worker {name}": text for name, text in stages.ask_workers(installed).items()}
    for who, text in {**found, "the scheduler": stages.client.run_on_scheduler(installed)}.items():
        if text != release:
            fault = f"cannot import nx_ecc ({text[1:]})" if text[0] == "!" else f"has nx_ecc {text}"
            raise ImportError(f"{who} {fault}; install nx_ecc {release} and Dask there, as on the client")
