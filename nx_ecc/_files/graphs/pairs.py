"""Gathers the node pairs of a file into one array, and makes the graph of them."""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._core.meter import Meter
from ..._core.run import Run
from ..._core.wording import counted
from ..._graph.integer_ids import number_ids
from ..._graph.nodes import Nodes
from ..._tables.interning import Interner
from ..._tables.parsing import PairParser
from ...graph import CSRGraph, from_id_pairs, from_numbered
from ..source import Source
from ..text_tables import new_labels
from ..typed_labels import typed_nodes

# The ends of light edges are kept only as nodes. Their repeats go once there are so many for each.
LIGHT_ENDS_PER_ID = 8


class Ends:
    """A flat array of edges' ends. It grows in place, and stays at 32 bits while it can."""

    def __init__(self) -> None:
        self._array: NDArray[Any] = np.empty(0, np.int32)
        self.size = 0

    def append(self, ends: NDArray[Any]) -> None:
        if ends.itemsize > self._array.itemsize:
            self._array = self._array.astype(ends.dtype)
        if self.size + len(ends) > len(self._array):
            self._array.resize(self.size + len(ends) + self.size // 8, refcheck=False)
        self._array[self.size : self.size + len(ends)] = ends
        self.size += len(ends)

    def view(self) -> NDArray[Any]:
        """As an (m, 2) array, which must be dropped before anything else is called."""
        return self._array[: self.size].reshape(-1, 2)

    def take_flat(self) -> NDArray[Any]:
        """Leaves nothing here."""
        array, self._array = self._array, np.empty(0, np.int32)
        array.resize(self.size, refcheck=False)
        self.size = 0
        return array

    def take(self) -> NDArray[Any]:
        """As an (m, 2) array."""
        return self.take_flat().reshape(-1, 2)


class Tally:
    """Counts pairs before their graph is built, which may free them."""

    def __init__(self, pairs: NDArray[Any]) -> None:
        self.count = len(pairs)
        blocks = (pairs[first : first + (1 << 16)] for first in range(0, len(pairs), 1 << 16))
        self._loops = sum(int(np.count_nonzero(block[:, 0] == block[:, 1])) for block in blocks)

    def note(self, source: Source, graph: CSRGraph) -> CSRGraph:
        repeats = self.count - self._loops - graph.number_of_edges()
        source.notes.append(f"{counted(self._loops, 'loop')} and {counted(repeats, 'repeat')} dropped")
        return graph


def graph_of(source: Source, nodes: Nodes, pairs: NDArray[np.int32], run: Run) -> CSRGraph:
    run.stage("building")
    return Tally(pairs).note(source, from_numbered(nodes, pairs, run))


def graph_of_ids(
    source: Source, pairs: NDArray[Any], run: Run, further_ids: NDArray[Any] | None = None
) -> CSRGraph:
    """`further_ids` are nodes too."""
    run.stage("building")
    tally = Tally(pairs)
    if further_ids is not None and len(further_ids):
        pairs = np.concatenate([pairs, np.stack([further_ids, further_ids], axis=1)])
    held = [pairs]  # Handing it over from a list lets the array be freed once it is numbered.
    del pairs
    return tally.note(source, from_id_pairs(held.pop(), run))


def labelled_graph(
    source: Source, labels: list[str], pairs: NDArray[Any], as_text: bool | None, run: Run, nodes: Any = ()
) -> CSRGraph:
    """Of the labels that `pairs` or `nodes` number. Unless `as_text`, they become integers if all are."""
    is_used = np.zeros(len(labels), np.bool_)
    is_used[pairs], is_used[np.asarray(nodes, np.int32)] = True, True
    found, place = typed_nodes(source, labels, is_used, as_text)
    return graph_of(source, found, place[pairs], run)


class Block(NamedTuple):
    """What the parser made of one chunk."""

    ends: NDArray[Any]
    light_ends: NDArray[Any]  # of the edges that a threshold drops
    nodeless_lines: int


class EdgeLines:
    """Gathers the edges of a file with one on each line."""

    def __init__(self, source: Source, run: Run) -> None:
        self.ends = Ends()
        self.light_count = self.nodeless_count = 0
        self.count = 0  # of the lines that had an edge, heavy or light
        # The ends of light edges, while those are integers.
        self.light_ids: NDArray[Any] = np.empty(0, np.int32)
        self._source, self._run = source, run

    def read_integers(self, parser: PairParser) -> None:
        """After a `BadLine`, the chunks before it are kept, and reading may go on."""
        light = [self.light_ids]
        try:
            for block in integer_blocks(self._source, parser, self._run):
                self._add(block)
                light.append(block.light_ends)
                if sum(map(len, light)) > LIGHT_ENDS_PER_ID * len(light[0]):
                    light = [number_ids(np.concatenate(light), self._run)[0]]
        finally:
            self.light_ids = _narrowed(number_ids(np.concatenate(light), self._run)[0])

    def read_text(self, parser: PairParser) -> list[str]:
        """Gives the labels. Any integers that have been read become labels too."""
        source, interner, plain = self._source, Interner(), PairParser(0, (0, 1), b"")
        earlier, meter = self.ends.take(), self._run.meter()
        for pairs in (earlier, np.stack([self.light_ids, self.light_ids], axis=1)):
            for first in range(0, len(pairs), 1 << 16):
                text = "".join(map("{} {}\n".format, *pairs[first : first + (1 << 16)].T.tolist()))
                ends = _parse(plain, interner, text.encode(), meter)[0].ends
                self.ends.append(ends if pairs is earlier else ends[:0])
        labels = interner.labels(0)

        def parse(chunk: bytes, meter: Meter) -> tuple[Block, int]:
            result = _parse(parser, interner, chunk, meter)
            labels.extend(new_labels(source, chunk, interner, len(labels)))
            return result

        for block in source.parsed(parse, self._run, 1):
            self._add(block)
        return labels

    def _add(self, block: Block) -> None:
        self.ends.append(block.ends)
        self.count += (len(block.ends) + len(block.light_ends)) // 2
        self.light_count += len(block.light_ends) // 2
        self.nodeless_count += block.nodeless_lines


def _narrowed(ends: NDArray[Any]) -> NDArray[Any]:
    return ends.astype(np.int32) if not len(ends) or -(2**31) <= ends.min() <= ends.max() < 2**31 else ends


def _parse(parser: PairParser, interner: Interner | None, chunk: bytes, meter: Meter) -> tuple[Block, int]:
    ends, light_ends, nodeless_lines, lines = parser.parse(chunk, meter, interner)
    return Block(_narrowed(ends), _narrowed(light_ends), nodeless_lines), lines


def integer_blocks(source: Source, parser: PairParser, run: Run) -> Iterator[Block]:
    at_once = 1 if source.sample()[1] else 2 * run.workers
    return source.parsed(partial(_parse, parser, None), run, at_once)


def text_blocks(source: Source, parser: PairParser, run: Run) -> Iterator[tuple[Block, list[str]]]:
    """Each with labels of its own, which its ends number."""

    def parse(chunk: bytes, meter: Meter) -> tuple[tuple[Block, list[str]], int]:
        block, lines = _parse(parser, interner := Interner(), chunk, meter)
        return (block, new_labels(source, chunk, interner, 0)), lines

    return source.parsed(parse, run, 1)
