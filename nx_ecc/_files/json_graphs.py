"""Graphs in JSON: node-link data and NetworkX's other three forms, and a list of edges."""

import json
from collections.abc import Hashable
from typing import Any, TypeAlias

from .._core.run import Run
from .._core.wording import brief
from ..errors import InputError
from ..graph import CSRGraph
from .numbered import Limits
from .pairs import graph_of_ends
from .source import Source
from .streams import naming_failure

Found: TypeAlias = tuple[str, list[Hashable], list[Hashable]]  # the form, the nodes, and the ends in turn


def read_json_graph(source: Source, _limits: Limits, run: Run) -> CSRGraph:
    text = source.decode_whole(source.whole())
    with naming_failure(source.name, "JSON"):
        form, nodes, ends = _graph(json.loads(text))
        if len(set(nodes)) < len(nodes):
            raise InputError("two nodes have the same id")
        if nodes and (strays := set(ends) - set(nodes)):
            raise InputError(
                f"an edge has the end {brief(repr(min(strays, key=repr)))}, which is not among the nodes"
            )
    source.notes.insert(0, f"JSON, {form}")
    return graph_of_ends(source, nodes, ends, run)


def _label(value: Any) -> Hashable:
    if isinstance(value, list):
        return tuple(map(_label, value))
    if value is None or value != value or isinstance(value, dict):
        raise InputError(f"{brief(json.dumps(value))} cannot be a node")
    return value


def _ends(links: list[Any]) -> list[Hashable]:
    keys = (
        ("from", "to") if links and "source" not in links[0] and "from" in links[0] else ("source", "target")
    )
    # D3 puts the nodes themselves in the links.
    return [
        _label(e["id"] if isinstance(e, dict) else e) for link in links for e in map(link.__getitem__, keys)
    ]


def _graph(document: Any) -> Found:
    keys = set(document) if isinstance(document, dict) else set()
    if keys & {"graphs", "incidences", "hyperedges"}:
        raise InputError("this JSON holds several graphs or a hypergraph, which is not read")
    if "elements" in keys:
        return _cytoscape(document["elements"])
    if {"nodes", "adjacency"} <= keys:
        nodes = [_label(node["id"]) for node in document["nodes"]]
        lists = zip(nodes, document["adjacency"], strict=True)
        return (
            "adjacency data",
            nodes,
            [end for u, others in lists for v in others for end in (u, _label(v["id"]))],
        )
    if len(named := keys & {"edges", "links"}) == 1:
        return _node_link(document.get("nodes", []), document[named.pop()])
    if "id" in keys and "children" in keys:
        return _tree(document)
    if isinstance(document, list) and all(
        isinstance(item, dict) and "nodes" not in item for item in document
    ):
        return "a list of edges", [], _ends(document)
    if isinstance(document, list) and all(isinstance(item, list) and len(item) == 2 for item in document):
        return "a list of edges", [], [_label(end) for pair in document for end in pair]
    what = "a cover" if "cliques" in keys else "no single graph in node-link form"
    raise InputError(f"this JSON holds {what}")


def _node_link(entries: list[Any], links: list[Any]) -> Found:
    ends = (
        [_label(end) for u, v, *_ in links for end in (u, v)]
        if links and isinstance(links[0], list)
        else _ends(links)
    )
    if (
        links
        and isinstance(links[0], list)
        and any(len(link) > 2 and not isinstance(link[2], dict | float) for link in links)
    ):
        raise InputError("its edges have over two members, as in a hypergraph, which is not read")
    if not all(isinstance(entry, dict) for entry in entries):
        return "node-link data", list(map(_label, entries)), ends
    key = next((key for key in ("id", "key", "name") if all(key in entry for entry in entries)), None)
    nodes = [_label(entry[key]) if key else i for i, entry in enumerate(entries)]
    if key == "name" and len(set(nodes)) < len(nodes):
        nodes = list(range(len(nodes)))
    if not any(isinstance(node, int) for node in nodes) and all(
        type(e) is int and 0 <= e < len(nodes) for e in ends
    ):
        ends = [nodes[end] for end in ends if isinstance(end, int)]  # older files link by position
    return "node-link data", nodes, ends


def _cytoscape(elements: Any) -> Found:
    """NetworkX keeps each node as its "value", and has the edges name that and not the id."""
    items = [*elements["nodes"], *elements.get("edges", [])] if isinstance(elements, dict) else elements
    entries = [item["data"] for item in items]
    vertices, ends = (
        [e for e in entries if "target" not in e or "source" not in e],
        _ends([e for e in entries if "source" in e and "target" in e]),
    )
    nodes = [_label(vertex["id"]) for vertex in vertices]
    if all("value" in vertex for vertex in vertices):
        values = [_label(vertex["value"]) for vertex in vertices]
        nodes = values if list(map(str, values)) == nodes or not set(ends) <= set(nodes) else nodes
    return "Cytoscape's elements", nodes, ends


def _tree(root: Any) -> Found:
    entries, ends = [root], []
    for entry in entries:
        entries += (children := entry.get("children", []))
        ends += [_label(end["id"]) for child in children for end in (entry, child)]
    return "tree data", [_label(entry["id"]) for entry in entries], ends
