"""Gathers the node pairs of a file's lines into one array."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.run import Run
from .interning import Interner
from .parsing import PairParser
from .source import ENCODING_ADVICE, Source


class Ends:
    """A flat array of edges' ends. It grows in place, and stays at 32 bits while it can."""

    def __init__(self) -> None:
        self._array: NDArray[Any] = np.empty(0, np.int32)
        self.size = 0

    def extend(self, ends: NDArray[Any]) -> None:
        if ends.itemsize > self._array.itemsize:
            self._array = self._array.astype(ends.dtype)
        if self.size + len(ends) > len(self._array):
            self._array.resize(self.size + len(ends) + self.size // 8, refcheck=False)
        self._array[self.size : self.size + len(ends)] = ends
        self.size += len(ends)

    def take(self) -> NDArray[Any]:
        """As an (m, 2) array, leaving nothing here."""
        array, self._array = self._array, np.empty(0, np.int32)
        array.resize(self.size, refcheck=False)
        self.size = 0
        return array.reshape(-1, 2)


def _parse(
    parser: PairParser, interner: Interner | None, chunk: bytes, meter: Meter
) -> tuple[NDArray[Any], int]:
    ends, lines = parser.parse(chunk, meter, interner)
    fits = not len(ends) or -(2**31) <= ends.min() <= ends.max() < 2**31
    return ends.astype(np.int32) if fits else ends, lines


def read_integers(source: Source, parser: PairParser, ends: Ends, run: Run) -> None:
    """After a `BadLine`, `ends` holds the chunks before it."""
    at_once = 1 if source.sample()[1] else 2 * run.workers
    for part in source.parsed(partial(_parse, parser, None), run, at_once):
        ends.extend(part)


def read_text(source: Source, parser: PairParser, ends: Ends, run: Run) -> list[str]:
    """Gives the labels. Any integers in `ends` become labels too."""
    interner, plain = Interner(), PairParser(0, (0, 1), b"")
    earlier = ends.take()
    for first in range(0, len(earlier), 1 << 16):
        text = "".join(map("{} {}\n".format, *earlier[first : first + (1 << 16)].T.tolist()))
        ends.extend(_parse(plain, interner, text.encode(), run.meter())[0])
    labels = interner.labels(0)

    def parse(chunk: bytes, meter: Meter) -> tuple[NDArray[Any], int]:
        result = _parse(parser, interner, chunk, meter)
        try:
            labels.extend(interner.labels(len(labels)))
        except UnicodeDecodeError as error:
            line = source.line + len(chunk[: chunk.find(error.object) + 1].splitlines()) - 1
            raise source.error(
                f"the name {error.object[:40]!r} is not UTF-8; {ENCODING_ADVICE}", line
            ) from None
        return result

    for part in source.parsed(parse, run, 1):
        ends.extend(part)
    return labels
