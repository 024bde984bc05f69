"""McKay's graph6 and sparse6."""

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ..._core.arrays import int_range, prefix_sums
from ..._core.run import Run
from ..._graph.nodes import Nodes
from ...graph import CSRGraph
from ..source import Source
from .limits import Limits
from .pairs import Ends, graph_of

Edges = Iterator[tuple[NDArray[np.int64], NDArray[np.int64]]]  # in blocks: the lower ends, and the upper

LINE = re.compile(rb"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
MAX_NODES = 2_000_000  # Ten bytes can declare any number, and each node takes about 30.
BLOCK_ITEMS = 1 << 16  # characters of graph6, or sixes of sparse6's steps, that are decoded at once


def _node_count(size: bytes) -> int:
    digits = size[{1: 0, 4: 1, 8: 2}[len(size)] :]
    return sum((digit - 63) << 6 * place for place, digit in enumerate(reversed(digits)))


def _is_whole(found: re.Match[bytes]) -> bool:
    count = _node_count(found[2])
    return bool(found[1]) or len(found[3]) == (count * (count - 1) // 2 + 5) // 6


def is_graph6(lines: list[bytes]) -> bool:
    """A later line may be a change to the graph before it."""
    graphs = lines[:1] + [line for line in lines[1:] if not re.fullmatch(rb";[?-~]*", line)]
    return bool(lines) and all((found := LINE.fullmatch(line)) and _is_whole(found) for line in graphs)


def read_graph6(source: Source, limits: Limits, run: Run) -> CSRGraph:
    lines = source.text().encode().split()
    if len(lines) != 1:
        raise source.error(f"it holds {len(lines)} graphs, one a line, and not one")
    if (found := LINE.fullmatch(lines[0])) is None or not _is_whole(found):
        raise source.error("this is not graph6 or sparse6, or it is truncated")
    format, count = "sparse6" if found[1] else "graph6", _node_count(found[2])
    limits.check_nodes(source, count)
    if count > MAX_NODES:
        raise source.error(f"it declares {count} nodes, and {format} is read up to {MAX_NODES}")
    limits.refuse_threshold(source, format)
    codes, ends = np.frombuffer(found[3], np.uint8) - np.uint8(63), Ends()
    for lower, upper in (_sparse_edges if found[1] else _dense_edges)(codes, count):
        ends.append(np.stack([lower, upper], axis=1).astype(np.int32).reshape(-1))
    source.notes.insert(0, format)
    return graph_of(source, Nodes(int_range(count)), ends.take(), run)


def _bits(codes: NDArray[np.uint8]) -> NDArray[np.uint8]:
    return np.unpackbits(codes[:, None], axis=1)[:, 2:].reshape(-1)


def _dense_edges(codes: NDArray[np.uint8], count: int) -> Edges:
    """There is a bit for each pair, by columns of the upper triangle."""
    pairs_before = prefix_sums(int_range(count + 1)) - int_range(count + 1)  # by column
    for first in range(0, len(codes), BLOCK_ITEMS):
        places = 6 * first + np.flatnonzero(_bits(codes[first : first + BLOCK_ITEMS]))
        places = places[places < pairs_before[count]]
        columns = np.searchsorted(pairs_before, places, "right") - 1
        yield places - pairs_before[columns], columns


def _sparse_edges(codes: NDArray[np.uint8], count: int) -> Edges:
    """Each step is a bit and a number x. The bit is added to the vertex at hand, v.

    Then v jumps to x if x is larger, and else {x, v} is an edge. Steps past the last vertex are padding.
    """
    width, vertex = 1 + max((count - 1).bit_length(), 1), 0
    for first in range(0, len(codes), BLOCK_ITEMS * width):
        bits = _bits(codes[first : first + BLOCK_ITEMS * width])
        steps = bits[: len(bits) // width * width].reshape(-1, width)
        numbers, added = (
            steps[:, 1:] @ (1 << np.arange(width - 1, dtype=np.int64))[::-1],
            np.cumsum(steps[:, 0], dtype=np.int64),
        )
        after = added + np.maximum.accumulate(np.maximum(numbers - added, vertex))
        before = np.concatenate([[vertex], after])[:-1] + steps[:, 0]
        is_edge = (numbers <= before) & (before < count)
        yield numbers[is_edge], before[is_edge]
        vertex = int(after.max(initial=vertex))
