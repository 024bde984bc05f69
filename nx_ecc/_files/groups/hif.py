"""HIF, the Hypergraph Interchange Format: JSON with a record for each membership."""

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from ..._core.rows import Rows
from ..._core.wording import brief
from ..._graph.nodes import Nodes
from ...errors import InputError
from ..json_text import batches_of
from ..source import Source
from .memberships import grouped

NETWORK_TYPES = ("undirected", "directed", "asc")


def is_hif(document: Any) -> bool:
    return isinstance(document, dict) and "incidences" in document


def read_hif(source: Source, document: dict[str, Any]) -> tuple[Nodes, Rows]:
    """The lists `nodes` and `edges` set the order, and add those that have no membership."""
    if (kind := document.get("network-type", "undirected")) not in NETWORK_TYPES:
        raise InputError(f"its network-type is {brief(repr(kind))}, and HIF knows only {NETWORK_TYPES}")
    nodes, edges = dict[Any, int](), dict[Any, int]()
    _numbers(document.get("nodes", []), "node", nodes)
    _numbers(document.get("edges", []), "edge", edges)
    members = _numbers(document["incidences"], "node", nodes)
    groups = _numbers(document["incidences"], "edge", edges)
    source.notes.insert(0, "HIF" + ", with heads and tails alike" * (kind == "directed"))
    return Nodes(tuple(nodes)), grouped(groups, members, len(edges))


def _numbers(records: Any, key: str, number_of: dict[Any, int]) -> np.ndarray:
    found = [np.empty(0, np.int32)]
    for batch in batches_of(records):
        ids = [record.get(key) if isinstance(record, dict) else None for record in batch]
        for record, value in zip(batch, ids):
            if type(value) not in (str, int) and not (isinstance(value, float) and value.is_integer()):
                raise InputError(
                    f"in HIF, {brief(json.dumps(record))} needs a string or an integer as its {key!r}"
                )
        found.append(np.array([number_of.setdefault(value, len(number_of)) for value in ids], np.int32))
    return np.concatenate(found)


def check_hif_nodes(nodes: Iterable[Any]) -> None:
    for node in nodes:
        if isinstance(node, bool) or not isinstance(node, str | int | np.integer):
            raise InputError(
                f"HIF holds only strings and integers, and not the node {brief(repr(node))}; write .json"
            )


def hif_pieces(nodes: Nodes, groups: Rows) -> Iterator[bytes]:
    def array(name: str, records: Iterable[str]) -> Iterator[bytes]:
        yield f',\n"{name}": ['.encode()
        for number, record in enumerate(records):
            yield f"{',' * (number > 0)}\n{{{record}}}".encode()
        yield b"\n]"

    words: Sequence[str] = [json.dumps(node if isinstance(node, str) else int(node)) for node in nodes]
    members = Nodes(tuple(words)).pick_rows(groups)
    yield b'{"network-type": "undirected"'
    yield from array("nodes", (f'"node": {word}' for word in words))
    yield from array("edges", (f'"edge": {number}' for number in range(len(groups))))
    yield from array(
        "incidences", (f'"edge": {i}, "node": {word}' for i, row in enumerate(members) for word in row)
    )
    yield b"}\n"
