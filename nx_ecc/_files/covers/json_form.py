"""Covers as a JSON object, or a JSON list of lists."""

import json
import warnings
from collections.abc import Iterator
from typing import Any

from ..._core.run import callers_level
from ..._graph.nodes import Nodes
from ..._stored import check_version
from ...cover import CliqueCover
from ..groups.stored_tables import groups_in_json
from .labels import from_json, json_word
from .text import cover_from_lists, joined_cliques

FACTS = ("version", "objective", "lower_bound", "singletons", "stats", "max_size", "disjoint")


def facts_of(cover: CliqueCover) -> dict[str, Any]:
    state = cover.__getstate__()
    return {
        "format": "nx_ecc cover",
        **{name: state[name] for name in FACTS if name in state},
        "is_optimal": cover.is_optimal,
    }


def json_pieces(cover: CliqueCover) -> Iterator[bytes]:
    nodes = ", ".join(map(json_word, cover.nodes))
    yield f'{json.dumps(facts_of(cover))[:-1]},\n"nodes": [{nodes}],\n"cliques": [\n'.encode()
    if len(cover):
        yield b"["
        yield from joined_cliques(cover, json_word, ", ", "],\n[")
        yield b"]\n"
    yield b"]}\n"


def restored_cover(facts: dict[str, Any], labels: Any, rows: Any) -> CliqueCover:
    cover = object.__new__(CliqueCover)
    cover.__setstate__({**facts, "nodes": labels, "indptr": rows["indptr"], "indices": rows["indices"]})
    if cover.lower_bound is not None and cover.lower_bound > cover._value:
        message = f"the stored bound of {cover.lower_bound} is above the cover's own size, and was dropped"
        warnings.warn(message, stacklevel=callers_level())
        cover._lower_bound = None
    return cover


def read_json(document: Any) -> CliqueCover:
    if isinstance(document, list) and all(isinstance(clique, list) for clique in document):
        return cover_from_lists([list(map(from_json, clique)) for clique in document])
    if isinstance(document, list) or not {"version", "format", "cliques"} & set(document):
        return cover_from_lists(groups_in_json(document, None))
    check_version(document["version"])
    nodes = Nodes.given(map(from_json, document["nodes"]))
    rows = nodes.number((map(from_json, clique) for clique in document["cliques"]), "the cover")
    return restored_cover(document, nodes.labels, {"indptr": rows.indptr, "indices": rows.indices})
