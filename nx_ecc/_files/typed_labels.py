"""The names in a text file as nodes: integers if all of them are, and else text."""

import numpy as np
from numpy.typing import NDArray

from .._graph.nodes import Nodes
from .._tables.values import PLAIN_INTEGER, SAVED_FLOAT
from .source import Source


def as_integer(text: str) -> int | None:
    """Of a plain integer that fits 64 bits, or of one as np.savetxt writes it."""
    if PLAIN_INTEGER.fullmatch(text):
        return int(text) if abs(int(text)) < 2**63 else None
    is_whole = SAVED_FLOAT.fullmatch(text) and float(text).is_integer() and abs(float(text)) <= 2**53
    return int(float(text)) if is_whole else None


def typed_nodes(
    source: Source, labels: list[str], is_used: NDArray[np.bool_], as_text: bool | None
) -> tuple[Nodes, NDArray[np.int32]]:
    """The nodes that the used labels name, and for each such label its place among them."""
    used = np.flatnonzero(is_used)
    texts, place = [labels[i] for i in used.tolist()], np.zeros(len(labels), np.int32)
    word = next((text for text in texts if as_integer(text) is None), None)
    if word is not None and as_text is False:
        raise source.error(f"the node {word[:40]!r} is not an integer")
    if as_text or word is not None:
        nodes = Nodes(tuple(dict.fromkeys(texts)))
        place[used] = Nodes(nodes.labels).number([texts], "the file").indices
        return nodes, place
    ids, place[used] = np.unique(np.array(list(map(as_integer, texts)), np.int64), return_inverse=True)
    return Nodes(ids), place
