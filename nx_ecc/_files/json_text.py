"""JSON whose long arrays are parsed a batch at a time, so that memory follows what is kept of them."""

import json
import re
from collections.abc import Iterator
from itertools import chain, pairwise
from typing import Any

from .._core.audience import if_offered, option
from .._core.meter import Meter
from ..errors import InputError
from .brackets import BadText, json_outline
from .source import Source

MAX_DEPTH = 800  # Python's own parser fails at about 1,000 levels.
BATCH_BYTES = 1 << 18
# Text takes up to 25 times its size as Python objects, so no more than this is parsed in one piece.
MAX_PIECE_BYTES = 1 << 25
PLACEHOLDER = "\0nx_ecc array"  # the only key of an object that stands for a long array


class UnclosedText(InputError):
    """The text ends within a bracket or a string."""


class LongArray:
    def __init__(self, text: bytes, cuts: list[int]) -> None:
        self._text, self._cuts = text, cuts

    def batches(self) -> Iterator[list[Any]]:
        for first, end in pairwise(self._cuts):
            if not (batch := json.loads(b"[" + self._text[first + 1 : end] + b"]")):
                raise InputError("an array has a comma too many")
            yield batch

    def __iter__(self) -> Iterator[Any]:
        return chain.from_iterable(self.batches())


def is_array(value: Any) -> bool:
    return isinstance(value, list | LongArray)


def batches_of(array: Any) -> Iterator[list[Any]]:
    if array and not is_array(array):
        raise InputError(f"expected an array, not {type(array).__name__}")
    return array.batches() if isinstance(array, LongArray) else iter([array] if array else [])


def outline(text: bytes, meter: Meter) -> list[list[int]]:
    """The cuts in each long array. Refuses text that is nested too deeply."""
    try:
        depth, arrays = json_outline(text, BATCH_BYTES, meter)
    except BadText as fault:
        raise UnclosedText(f"cannot read it as JSON, since {fault.args[1]}; it may be truncated") from None
    if depth > MAX_DEPTH:
        raise InputError(f"the JSON is nested too deeply: {depth} levels, and the limit is {MAX_DEPTH}")
    return arrays


def as_one_document(text: bytes) -> bytes:
    """JSON Lines, with an object on each line, becomes a list."""
    if not re.match(rb"\s*\{[^\r\n]*\}[ \t]*[\r\n]+\{", text[:BATCH_BYTES]):
        return text
    return b"[" + b",".join(line for line in text.splitlines() if line.strip()) + b"]"


def load_json(source: Source, meter: Meter) -> Any:
    """The document, with a `LongArray` in the place of each outermost long list."""
    text = source.whole()
    if source.encoding != "utf-8" or not text.isascii():
        text = source.decode_whole(text).encode()
    text = as_one_document(text)
    arrays = outline(text, meter)
    ends = [0, *(at for cuts in arrays for at in (cuts[0], cuts[-1] + 1)), len(text)]
    outside = list(zip(ends[::2], ends[1::2]))
    pieces = [sum(end - first for first, end in outside)]
    pieces += [end - first for cuts in arrays for first, end in pairwise(cuts)]
    if max(pieces) > MAX_PIECE_BYTES and source.caps.max_bytes is None:
        advice = if_offered("max_bytes", f"; to read it anyway, pass {option('max_bytes')}")
        raise InputError(
            f"over {MAX_PIECE_BYTES >> 20} MiB of the JSON, which is the limit, lie in one object or item, "
            f"and not in a list of nodes or edges{advice}"
        )
    if not arrays:
        return json.loads(text)
    waiting = (LongArray(text, cuts) for cuts in arrays)
    skeleton = json.dumps({PLACEHOLDER: 0}).encode().join(text[first:end] for first, end in outside)
    return json.loads(skeleton, object_hook=lambda found: next(waiting) if PLACEHOLDER in found else found)
