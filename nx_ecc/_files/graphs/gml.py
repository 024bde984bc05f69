"""GML. A kernel finds the nodes and edges, and only their distinct values become Python objects."""

import html.entities
import re
from collections.abc import Hashable

import numpy as np
from numpy.typing import NDArray

from ..._core.arrays import int_range
from ..._core.rows import Rows
from ..._core.run import Run
from ..._core.wording import brief
from ..._tables.interning import Interner
from ..._tables.values import INTEGER, POINT_NUMBER
from ...errors import InputError
from ...graph import CSRGraph
from ..brackets import BadText, gml_records
from ..source import Source
from ..streams import naming_failure
from .labelled_edges import LabelledEdges
from .limits import Limits

CHARACTER = re.compile(r"&(#\d{1,7}|#[xX][0-9A-Fa-f]{1,6}|[A-Za-z0-9]+);")
ABSENT = -1


def read_gml(source: Source, limits: Limits, run: Run) -> CSRGraph:
    """Nodes go by their labels if those tell them apart, and else by their ids."""
    text, interner, gathered = (
        source.text(advances=False).encode(),
        Interner(),
        LabelledEdges(limits.threshold),
    )
    try:
        nodes, edges, graph_count = gml_records(text, interner, limits.threshold is not None, run.meter())
    except BadText as fault:
        offset, reason = fault.args
        line = source.line + len(text[: offset + 1].splitlines()) - 1
        raise source.error(f"cannot read it as gml, since {reason}; it may be truncated", line) from None
    del text
    with naming_failure(source.name, "gml"):
        if graph_count != 1:
            raise InputError(f"it holds {'more than one' if graph_count else 'no'} graph")
        words = interner.labels(0)
        name_of = _names_by_id(source, nodes, words)
        ends = np.stack([_required(edges, "edge", key, words) for key in ("source", "target")], axis=1)
        is_end = np.zeros(len(words), np.bool_)
        is_end[ends] = True
        numbers = np.zeros(len(words), np.int32)
        numbers[is_end] = [gathered.number_of[_value(words[at])] for at in np.flatnonzero(is_end).tolist()]
        if strays := [end for end in gathered.number_of if end not in name_of]:
            raise InputError(f"an edge has the end {brief(repr(strays[0]))}, which is not among the nodes")
        gathered.ends.append(numbers[ends].reshape(-1))
        if limits.threshold is not None:
            _describe_edges(gathered, edges, words)
        return gathered.graph(source, name_of.values(), run, name_of)


def _names_by_id(source: Source, nodes: Rows, words: list[str]) -> dict[Hashable, Hashable]:
    ids = [_value(words[at]) for at in _required(nodes, "node", "id", words).tolist()]
    if len(set(ids)) < len(ids):
        raise InputError("two nodes have the same id")
    labels = [
        None if at == ABSENT else _value(words[at]) for at in _values_of(nodes, "label", words).tolist()
    ]
    is_named = all(isinstance(label, str | int) for label in labels) and len(set(labels)) == len(labels)
    source.notes.append(f"nodes named by their {'labels' if is_named else 'ids'}")
    return dict(zip(ids, labels if is_named else ids))


def _owners(records: Rows) -> NDArray[np.int64]:
    """For each key and value, its record."""
    return np.repeat(int_range(len(records)), records.sizes() // 2)


def _values_of(records: Rows, key: str, words: list[str]) -> NDArray[np.int32]:
    """For each record, the word that is its one value for the key, or `ABSENT`."""
    has_key = records.indices[::2] == (words.index(key) if key in words else ABSENT)
    owners, found = _owners(records)[has_key], np.full(len(records), ABSENT, np.int32)
    found[owners] = records.indices[1::2][has_key]
    found[np.bincount(owners, minlength=len(records)) > 1] = ABSENT
    return found


def _required(records: Rows, kind: str, key: str, words: list[str]) -> NDArray[np.int32]:
    if ((found := _values_of(records, key, words)) == ABSENT).any():
        raise InputError(f"{kind} number {found.argmin() + 1} needs one {key!r}")
    return found


def _describe_edges(gathered: LabelledEdges, edges: Rows, words: list[str]) -> None:
    for edge, (key, value) in zip(_owners(edges).tolist(), edges.indices.reshape(-1, 2).tolist()):
        if words[key] not in ("source", "target", "id", "key"):
            gathered.describe(edge, {words[key]: _value(words[value])})


def _value(word: str) -> Hashable:
    if word.startswith('"'):
        text = word[1:-1]
        if "\n" in text or "\r" in text:
            text = " ".join(filter(None, (line.strip() for line in re.split("[\r\n]", text))))
        return CHARACTER.sub(_character, text) if "&" in text else text
    return int(word) if INTEGER.fullmatch(word) else float(word) if POINT_NUMBER.fullmatch(word) else word


def _character(code: re.Match[str]) -> str:
    """`html.unescape` would change some numbered characters as browsers do."""
    if not code[1].startswith("#"):
        return html.entities.html5.get(code[0][1:], code[0])
    number = int(code[1][2:], 16) if code[1][1] in "xX" else int(code[1][1:])
    return chr(number) if number < 0x110000 else code[0]
