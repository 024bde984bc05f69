"""What tasks send each other and save: a few flat arrays. Most are too small to repay Arrow's format."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from .._core.arrays import prefix_sums
from .._core.rows import Rows
from .._core.run import Run
from .._graph.permutations import by_key

T = TypeVar("T")
Message: TypeAlias = Sequence[Any]  # NumPy arrays of numbers, and Arrow arrays of text
Mail: TypeAlias = dict[int, Message]  # by receiver when sent; by sender, in order, when received
KINDS = [np.dtype(kind) for kind in (np.int32, np.int64, np.int16, np.uint8)]


def pieces_of(message: Message) -> list[Any]:
    """Byte strings that `unpacked` reads as one: kinds and sizes, then each array at a multiple of 8."""
    arrays, head = list[NDArray[Any]](), [len(message)]
    for array in message:
        if isinstance(array, pa.Array) and array.type == pa.large_string():
            ends = np.frombuffer(array.buffers()[1], np.int64, len(array) + 1, 8 * array.offset)
            arrays += ends - ends[0], np.frombuffer(array.buffers()[2] or b"", np.uint8)[ends[0] : ends[-1]]
            head += len(KINDS), len(array)
        else:
            arrays.append(np.ascontiguousarray(array))
            head += KINDS.index(arrays[-1].dtype), len(array)
    pieces = [np.array(head, np.int64), *arrays]
    return [piece for array in pieces for piece in (array.view(np.uint8).data, bytes(-array.nbytes % 8))]


def unpacked(buffer: Any) -> Message:
    """Views of the buffer."""
    at = 0

    def following(kind: Any, count: int) -> NDArray[Any]:
        nonlocal at
        array = np.frombuffer(buffer, kind, count, at)
        at += array.nbytes + -array.nbytes % 8
        return array

    def text(count: int) -> Any:
        ends = following(np.int64, count + 1)
        return pa.LargeStringArray.from_buffers(
            count, *map(pa.py_buffer, (ends, following(np.uint8, ends[-1])))
        )

    head = following(np.int64, 2 * following(np.int64, 1)[0]).reshape(-1, 2).tolist()
    return [following(KINDS[kind], count) if kind < len(KINDS) else text(count) for kind, count in head]


def runs(receivers: NDArray[Any]) -> Iterator[tuple[int, slice]]:
    """Each value of a sorted array, and where it stands."""
    starts = [0, *(np.flatnonzero(receivers[1:] != receivers[:-1]) + 1).tolist(), len(receivers)]
    for first, end in zip(starts, starts[1:] if len(receivers) else ()):
        yield int(receivers[first]), slice(first, end)


def groups(receivers: NDArray[Any]) -> Iterator[tuple[int, NDArray[np.int32]]]:
    """Each value of an array, none of them negative, and its positions in rising order."""
    if receivers.max(initial=0) > len(receivers):
        order = np.argsort(receivers, kind="stable").astype(np.int32)
        return ((receiver, order[part]) for receiver, part in runs(receivers[order]))
    with Run(1) as run:
        order = by_key(receivers.astype(np.int32, copy=False), run.meter())
    present = np.flatnonzero(counts := np.bincount(receivers))
    return zip(present.tolist(), np.split(order, prefix_sums(counts[present])[:-1]))


def dealt(receivers: NDArray[Any], *arrays: Any) -> Mail:
    """To each of the sorted receivers, its stretch of each array."""
    return {receiver: [array[part] for array in arrays] for receiver, part in runs(receivers)}


def joined(inbox: Mail, *kinds: Any) -> list[Any]:
    """The first arrays of all messages as one, and so on. `kinds` has the type of each."""
    return [
        np.concatenate([np.empty(0, kind), *(message[i] for message in inbox.values())])
        for i, kind in enumerate(kinds)
    ]


def narrowed(counts: NDArray[Any]) -> NDArray[Any]:
    """In the smallest of `KINDS` that holds them."""
    most = counts.max(initial=0)
    return counts.astype(np.uint8 if most < 2**8 else np.int16 if most < 2**15 else np.int32)


def as_message(rows: Rows) -> Message:
    return narrowed(rows.sizes()), rows.indices


def rows_of(sizes: NDArray[Any], items: NDArray[np.int32]) -> Rows:
    indptr = np.zeros(len(sizes) + 1, np.int64)
    indptr[1:] = sizes
    np.cumsum(indptr, out=indptr)
    return Rows(indptr, items)


def packed_runs(items: Iterable[T], load: Callable[[T], int], most: int) -> list[list[T]]:
    """Runs of the items whose loads add up to at most so much, unless one alone has more."""
    found, room = list[list[T]](), 0
    for item in items:
        if load(item) > room or not found:
            found.append([])
            room = most
        found[-1].append(item)
        room -= load(item)
    return found


def in_teams(items: Iterable[T], size: int) -> list[list[T]]:
    """For a step with little to do, and messages that are as many times smaller than a shard's."""
    return packed_runs(items, lambda _: 1, size)
