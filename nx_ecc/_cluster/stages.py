"""Runs stages of tasks on Dask, with a shuffle of their messages between one step and the next."""

import asyncio
import errno
import pickle
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import wait
from functools import partial
from itertools import chain, islice
from typing import Any, TypeAlias

import dask
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa
from distributed import KilledWorker, futures_of

from .._core.arrays import int_range
from .._core.audience import for_same_audience, option
from .._core.run import Run
from .heap import reusing_heap
from .messages import Mail, in_teams, pieces_of, unpacked

# A task and its receivers. Those in an inner list share a task of Dask, each of which costs some 50 ms.
Step: TypeAlias = tuple[Callable[[int, Mail], Any], Sequence[int] | Sequence[list[int]]]
Teams: TypeAlias = list[list[int]]
POLL_SECONDS, GOLDEN_RATIO = 0.1, (1 + 5**0.5) / 2
PAUSE_SECONDS = 120.0
NOTICE_SECONDS = 1.0  # By then the scheduler has dropped a worker that died.
ANSWER_SECONDS = 15.0  # Once a worker has answered, the others get so long. A first import takes a few.


class Stages:
    """A task may run twice, so it reads only what no task changes. `watch` is called while we wait."""

    def __init__(self, client: Any, run: Run, watch: Callable[[], None]) -> None:
        self.client, self.run, self._watch = client, run, watch
        self._paused, self._next_look = dict[str, float](), 0.0

    def map(self, task: Callable[[Any], Any], items: Iterable[Any]) -> list[Any]:
        """An item may be a tuple that holds a delayed value."""
        on_worker = partial(reusing_heap, for_same_audience(task))
        calls = [dask.delayed(on_worker, pure=False)(item) for item in items]
        return self._results(self.client.compute(calls))

    def ask_workers(self, task: Callable[..., Any], *args: Any) -> dict[str, Any]:
        """Runs on each worker at once. One that is cut off is left out, and Dask drops it in time."""
        while not (answers := self._answers(workers := set(self.client.nthreads()), task, *args)):
            time.sleep(NOTICE_SECONDS)
            self._watch()
            if workers and workers == set(self.client.nthreads()):
                raise ConnectionError("no worker answers; see that the scheduler can reach their ports")
        return answers

    def _answers(self, workers: set[str], task: Callable[..., Any], *args: Any) -> dict[str, Any]:
        loop = self.client.loop.asyncio_loop
        ask = partial(self.client.run, task, *args, on_error="return", asynchronous=True)
        asked = [asyncio.run_coroutine_threadsafe(ask(workers=[name]), loop) for name in workers]
        answers, deadline = dict[str, Any](), float("inf")
        try:
            while asked and time.monotonic() < deadline:
                done, waiting = wait(asked, POLL_SECONDS)
                asked = list(waiting)
                for name, answer in (pair for future in done for pair in future.result().items()):
                    if not isinstance(answer, Exception):
                        answers[name], deadline = answer, min(deadline, time.monotonic() + ANSWER_SECONDS)
                    elif not isinstance(answer, OSError):
                        raise answer
                self._watch()
        finally:
            for future in asked:
                future.cancel()
        return answers

    def exchange(
        self, send: Callable[[Any], Mail], senders: Mapping[int, Any], *steps: Step, senders_a_task: int = 1
    ) -> list[Any]:
        """Each step's tasks get the mail of the one before. Gives the results of the last, by number."""
        teams = [_interleaved(receivers) for _, receivers in steps]
        frame = dd.from_map(
            partial(_first, for_same_audience(send), teams[0]),
            in_teams(senders.items(), senders_a_task),
            meta=_frame({}),
            enforce_metadata=False,
        )
        for (task, _), own, onward in zip(steps, teams, [*teams[1:], None]):
            if max(frame.npartitions, len(own)) > 1:
                frame = frame.set_index("to", divisions=list(range(len(own) + 1)), shuffle_method="p2p")
            step = _Later(for_same_audience(task), own, onward)
            frame = frame.map_partitions(step, meta=_frame({}), enforce_metadata=False, clear_divisions=True)
        parts = self._results(futures_of(self.client.persist(frame)))
        results = dict(pair for part in parts for pair in pickle.loads(part["parcel"].iloc[0]))
        return [results[number] for number in sorted(results)]

    def _check_pauses(self) -> None:
        """A shuffle would wait for ever on a worker that Dask has paused, and that has nothing to spill."""
        if (now := time.monotonic()) < self._next_look:
            return
        self._next_look, workers = now + PAUSE_SECONDS / 30, self.client.run_on_scheduler(_idle_and_paused)
        self._paused = {name: self._paused.get(name, now) for name in workers}
        for name, since in self._paused.items():
            if now > since + PAUSE_SECONDS:
                raise MemoryError(f"the worker {name} stays paused for lack of memory; {_memory_advice()}")

    def _results(self, futures: list[Any]) -> list[Any]:
        began = time.monotonic()
        try:
            while any(future.status != "finished" for future in futures):
                for future in futures:
                    if future.status in ("error", "cancelled"):
                        future.result()
                self._watch()
                self._check_pauses()
                time.sleep(min(POLL_SECONDS, 0.005 + (time.monotonic() - began) / 50))
            return self.client.gather(futures)
        except KilledWorker as error:
            raise MemoryError(
                "workers died again and again on one task, most likely for lack of memory; "
                f"{_memory_advice()}"
            ) from error
        except BaseException as error:
            if self.client.status == "running":
                self.client.cancel(futures)
            if type(error).__name__ == "P2POutOfDiskError":  # Dask does not export the class.
                raise OSError(
                    errno.ENOSPC, "a worker's own disk is full; give its --local-directory more room"
                ) from error
            raise


def _memory_advice() -> str:
    return f"give each thread more, or lower {option('shard_edges')}"


def _idle_and_paused(dask_scheduler: Any) -> list[str]:
    workers = dask_scheduler.workers.items()
    return [name for name, w in workers if w.status.name == "paused" and not w.executing]


def _interleaved(receivers: Sequence[Any]) -> Teams:
    """Dask gives each worker a run of the partitions, and neighbouring receivers have alike loads."""
    order = np.argsort(int_range(len(receivers)) * GOLDEN_RATIO % 1).tolist()
    return [receivers[i] if isinstance(receivers[i], list) else [receivers[i]] for i in order]


def _frame(parcels: dict[int, list[Any]]) -> Any:
    """A row for the byte strings that go to each partition, so that Dask moves few values."""
    ends = np.cumsum([0, *(sum(map(len, pieces)) for pieces in parcels.values())], dtype=np.int64)
    buffers = [None, pa.py_buffer(ends), pa.py_buffer(b"".join(chain.from_iterable(parcels.values())))]
    column = pd.arrays.ArrowExtensionArray(pa.Array.from_buffers(pa.large_binary(), len(parcels), buffers))
    return pd.DataFrame({"to": np.array(list(parcels), np.int64), "parcel": column})


def _posted(outboxes: list[tuple[int, Mail]], teams: Teams) -> Any:
    """A parcel has, for each of its messages, the receiver, sender and length, and then the arrays."""
    places = {number: place for place, team in enumerate(teams) for number in team}
    parcels = defaultdict[int, list[Any]](list)
    for sender, mail in outboxes:
        for receiver, message in mail.items():
            parcels[places[receiver]] += np.array([receiver, sender, len(message)], np.int64), *message
    return _frame({place: pieces_of(arrays) for place, arrays in parcels.items()})


def _first(send: Callable[[Any], Mail], teams: Teams, senders: list[tuple[int, Any]]) -> Any:
    return reusing_heap(lambda: _posted([(number, send(item)) for number, item in senders], teams))


class _Later:
    def __init__(self, task: Callable[..., Any], own: Teams, onward: Teams | None) -> None:
        self._task, self._own, self._onward = task, own, onward

    def __call__(self, frame: Any, partition_info: Any = None) -> Any:
        return reusing_heap(self._serve, frame, self._own[partition_info["number"]])

    def _serve(self, frame: Any, team: list[int]) -> Any:
        inboxes = {number: Mail() for number in team}
        for parcel in pa.array(frame["parcel"].array):
            for label in (arrays := iter(unpacked(parcel.as_buffer()))):
                receiver, sender, length = label.tolist()
                inboxes[receiver][sender] = list(islice(arrays, length))
        results = [
            (number, self._task(number, {sender: inbox[sender] for sender in sorted(inbox)}))
            for number, inbox in inboxes.items()
        ]
        return (
            _frame({0: [pickle.dumps(results)]}) if self._onward is None else _posted(results, self._onward)
        )
