"""Gathers the node pairs of a file into one array, and makes the graph of them."""

import re
from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.run import Run
from .._core.wording import counted
from .._graph.nodes import Nodes
from ..graph import CSRGraph, from_numbered
from .interning import Interner
from .parsing import PairParser
from .source import Source, encoding_advice

PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")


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


def graph_of_ends(source: Source, nodes: Sequence[Hashable], ends: list[Any], run: Run) -> CSRGraph:
    """`ends` has both of each edge in turn. Those that `nodes` lacks come after them."""
    found = Nodes(tuple(dict.fromkeys([*nodes, *ends])))
    return graph_of(source, found, Nodes(found.labels).number([ends], "the file").indices.reshape(-1, 2), run)


def labelled_graph(
    source: Source, labels: list[str], pairs: NDArray[Any], as_text: bool | None, run: Run, nodes: Any = ()
) -> CSRGraph:
    """Of the labels that `pairs` or `nodes` number. Unless `as_text`, they become integers if all are."""
    is_used = np.zeros(len(labels), np.bool_)
    is_used[pairs], is_used[np.asarray(nodes, np.int32)] = True, True
    used = np.flatnonzero(is_used)
    texts, place = [labels[i] for i in used.tolist()], np.zeros(len(labels), np.int32)
    word = next((t for t in texts if not (PLAIN_INTEGER.fullmatch(t) and abs(int(t)) < 2**63)), None)
    if word is not None and as_text is False:
        raise source.error(f"the node {word[:40]!r} is not an integer")
    if as_text or word is not None:
        found = Nodes(tuple(dict.fromkeys(texts)))
        place[used] = Nodes(found.labels).number([texts], "the file").indices
    else:
        ids, place[used] = np.unique(np.array(texts, np.int64), return_inverse=True)
        found = Nodes(ids)
    return graph_of(source, found, place[pairs], run)


def new_labels(source: Source, chunk: bytes, interner: Interner, first: int) -> list[str]:
    try:
        return interner.labels(first)
    except UnicodeDecodeError as error:
        line = source.line + len(chunk[: chunk.find(error.object) + 1].splitlines()) - 1
        raise source.error(
            f"the name {error.object[:40]!r} is not UTF-8; {encoding_advice()}", line
        ) from None


def _parse(
    parser: PairParser, interner: Interner | None, chunk: bytes, meter: Meter
) -> tuple[NDArray[Any], int]:
    ends, lines = parser.parse(chunk, meter, interner)
    fits = not len(ends) or -(2**31) <= ends.min() <= ends.max() < 2**31
    return ends.astype(np.int32) if fits else ends, lines


def integer_blocks(source: Source, parser: PairParser, run: Run) -> Iterator[NDArray[Any]]:
    at_once = 1 if source.sample()[1] else 2 * run.workers
    return source.parsed(partial(_parse, parser, None), run, at_once)


def text_blocks(source: Source, parser: PairParser, run: Run) -> Iterator[tuple[NDArray[Any], list[str]]]:
    """Each with labels of its own, which its ends number."""

    def parse(chunk: bytes, meter: Meter) -> tuple[tuple[NDArray[Any], list[str]], int]:
        ends, lines = _parse(parser, interner := Interner(), chunk, meter)
        return (ends, new_labels(source, chunk, interner, 0)), lines

    return source.parsed(parse, run, 1)


def read_integers(source: Source, parser: PairParser, ends: Ends, run: Run) -> None:
    """After a `BadLine`, `ends` holds the chunks before it."""
    for part in integer_blocks(source, parser, run):
        ends.append(part)


def read_text(source: Source, parser: PairParser, ends: Ends, run: Run) -> list[str]:
    """Gives the labels. Any integers in `ends` become labels too."""
    interner, plain = Interner(), PairParser(0, (0, 1), b"")
    earlier = ends.take()
    for first in range(0, len(earlier), 1 << 16):
        text = "".join(map("{} {}\n".format, *earlier[first : first + (1 << 16)].T.tolist()))
        ends.append(_parse(plain, interner, text.encode(), run.meter())[0])
    labels = interner.labels(0)

    def parse(chunk: bytes, meter: Meter) -> tuple[NDArray[Any], int]:
        result = _parse(parser, interner, chunk, meter)
        labels.extend(new_labels(source, chunk, interner, len(labels)))
        return result

    for part in source.parsed(parse, run, 1):
        ends.append(part)
    return labels
