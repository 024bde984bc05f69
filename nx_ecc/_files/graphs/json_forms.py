"""Graphs in JSON: node-link data and NetworkX's other forms, lists of neighbours, and a list of edges."""

import json
from collections.abc import Hashable, Mapping
from itertools import chain
from operator import itemgetter
from typing import Any, TypeAlias

from ..._core.audience import groups_reader
from ..._core.run import Run
from ..._core.wording import brief
from ..._tables.names import SURE_ENDS, pairs_named
from ..._tables.spreadsheets import csv_text
from ...errors import InputError
from ...graph import CSRGraph
from ..json_tables import table_in
from ..json_text import batches_of, is_array
from ..source import Source
from ..streams import naming_failure
from .labelled_edges import LabelledEdges
from .limits import Limits

# The form, the nodes, and the node for each label of an end, unless those are the same.
Found: TypeAlias = tuple[str, list[Hashable], Mapping[Hashable, Hashable] | None]
BY_POSITION = "with links by position"
END_KEYS = ("source", "target", "from", "to", "id", "key")  # of a link, and no weights


def as_csv(document: Any, are_columns_named: bool) -> str | None:
    """If it is a table or a matrix, and in no form of a graph. It is then judged as any other table is."""
    first = next(batches_of(document), [None]) if is_array(document) else [None]
    if isinstance(first[0], dict) and not are_columns_named and {"nodes", "source", "from"} & set(first[0]):
        return None
    table = table_in(document, lambda names: are_columns_named or bool(pairs_named(names, SURE_ENDS)))
    if table is not None:
        return csv_text([table.names, *table.rows], ",")
    rows: list[Any] = list(document.values()) if isinstance(document, dict) else first
    width = len(rows[0]) if rows and all(isinstance(row, list) for row in rows) else 0
    if width < 3 or any(len(row) != width or not set(map(type, row)) <= {int, float, bool} for row in rows):
        return None
    if isinstance(document, dict):
        is_matrix = len(rows) == width and all(set(row) <= {0, 1} for row in rows)
        return (
            csv_text([["", *document], *([key, *row] for key, row in document.items())], ",")
            if is_matrix
            else None
        )
    rows = list(document)
    return csv_text(rows, ",") if width > 3 and len(rows) in (2, width) else None


def json_graph(source: Source, document: Any, limits: Limits, run: Run) -> CSRGraph:
    edges = LabelledEdges(limits.threshold)
    with naming_failure(source.name, "JSON"):
        form, nodes, renamed = _graph(document, edges)
        if len(known := set(nodes)) < len(nodes):
            raise InputError("two nodes have the same id")
        for end in edges.number_of:
            if _label(end) not in known and nodes and renamed is None:
                raise InputError(f"an edge has the end {brief(repr(end))}, which is not among the nodes")
        if (
            form.endswith(BY_POSITION)
            and "multigraph" not in document
            and not set(nodes).isdisjoint(edges.number_of)
        ):
            source.doubts.append(
                "not every end is a node's id, so all were taken for positions in the list of nodes"
            )
        source.notes.insert(0, f"JSON, {form}")
        return edges.graph(source, nodes, run, renamed)


def _label(value: Any) -> Hashable:
    if is_array(value):
        return tuple(map(_label, value))
    if value is None or value != value or isinstance(value, dict):
        raise InputError(f"{brief(json.dumps(value))} cannot be a node")
    return value


def _add(edges: LabelledEdges, ends: list[Any], data: Any = ()) -> None:
    """`data` has each edge's attributes, or its weight."""
    first = edges.ends.size // 2
    if not {list, dict}.isdisjoint(map(type, ends)):  # D3 puts the nodes themselves in the links.
        ends = [_label(end["id"] if isinstance(end, dict) else end) for end in ends]
    edges.add(ends)
    for at, facts in enumerate(data if edges.threshold is not None else (), first):
        facts = facts if isinstance(facts, dict) else {"weight": facts}
        if isinstance(inner := facts.get("attributes", facts.get("data")), dict):
            facts = facts | inner
        edges.describe(at, {name: value for name, value in facts.items() if name not in END_KEYS})


def _add_links(edges: LabelledEdges, links: Any, allows_data: bool = True) -> None:
    """They are objects with a source and a target, or arrays."""
    for batch in batches_of(links):
        if isinstance(batch[0], dict):
            keys = ("from", "to") if "source" not in batch[0] and "from" in batch[0] else ("source", "target")
            _add(edges, list(chain.from_iterable(map(itemgetter(*keys), batch))), batch)
            continue
        if set(map(type, batch)) != {list} or min(map(len, batch)) < 2:
            raise InputError(f"this JSON holds no single graph; if it lists groups, {groups_reader()}")
        if max(map(len, batch)) > 2 and not all(
            len(link) == 2 or (allows_data and _has_data(link)) for link in batch
        ):
            raise InputError(f"its edges have over two members, as in a hypergraph; {groups_reader()}")
        data: Any = (link[2] if len(link) > 2 else {} for link in batch)
        _add(edges, list(chain.from_iterable(map(itemgetter(0, 1), batch))), data)


def _has_data(link: list[Any]) -> bool:
    return isinstance(link[2], dict | float)


def _graph(document: Any, edges: LabelledEdges) -> Found:
    keys = set(document) if isinstance(document, dict) else set()
    if keys & {"incidences", "hyperedges"}:
        raise InputError(f"this JSON holds a hypergraph; {groups_reader()}")
    if "graphs" in keys:
        raise InputError("this JSON holds several graphs, which is not read")
    if "elements" in keys:
        return _cytoscape(document["elements"], edges)
    if {"nodes", "adjacency"} <= keys:
        nodes = [_label(node["id"]) for node in document["nodes"]]
        for u, others in zip(nodes, document["adjacency"], strict=True):
            _add(edges, [end for v in others for end in (u, v["id"])], others)
        return "adjacency data", nodes, None
    if len(named := keys & {"edges", "links"}) == 1:
        _add_links(edges, document[min(named)])
        return _node_link(list(document.get("nodes", [])), edges, may_count=named == {"links"})
    if "id" in keys and "children" in keys:
        return _tree(document, edges)
    if is_array(document) and not any(
        isinstance(item, dict) and "nodes" in item for item in next(batches_of(document), ())
    ):
        _add_links(edges, document, allows_data=edges.threshold is not None)
        return "a list of edges", [], None
    if "cliques" in keys:
        raise InputError(f"this JSON holds a cover; for the graph of its cliques, {groups_reader()}")
    if (
        keys
        and "edge_index" not in keys
        and all(is_array(v) or isinstance(v, dict) for v in document.values())
    ):
        return _neighbour_lists(document, edges)
    raise InputError("this JSON holds no single graph in node-link form")


def _node_link(entries: list[Any], edges: LabelledEdges, may_count: bool) -> Found:
    """Older files, whose edges are called links, give a node's position where newer ones give its id."""
    if not all(isinstance(entry, dict) for entry in entries):
        return "node-link data", list(map(_label, entries)), None
    key = next((key for key in ("id", "key", "name") if all(key in entry for entry in entries)), None)
    nodes: list[Hashable] = [_label(entry[key]) if key else i for i, entry in enumerate(entries)]
    if key == "name" and len(set(nodes)) < len(nodes):
        nodes = list(range(len(nodes)))
    are_positions = all(type(end) is int and 0 <= end < len(nodes) for end in edges.number_of)
    are_ids = set(edges.number_of) <= set(nodes)
    if are_positions and not are_ids and (may_count or not any(isinstance(node, int) for node in nodes)):
        return f"node-link data, {BY_POSITION}", nodes, dict(enumerate(nodes))
    return "node-link data", nodes, None


def _neighbour_lists(document: dict[str, Any], edges: LabelledEdges) -> Found:
    """As `nx.to_dict_of_lists` and `nx.to_dict_of_dicts` give them. JSON makes text of the keys."""
    for key, others in document.items():
        if isinstance(others, dict):  # As in a matrix, a weight of 0 is no edge.
            others = {other: data for other, data in others.items() if data or isinstance(data, dict)}
        ends = [end for other in others for end in (key, other)]
        _add(edges, ends, others.values() if isinstance(others, dict) else ())
    named = {end for others in document.values() for end in others if not isinstance(end, list | dict)}
    if not named or not set(map(str, named)) <= set(document):
        raise InputError(
            f"this JSON holds no single graph, since not every listed name has a list; if those are groups, "
            f"{groups_reader()}"
        )
    are_integers = all(type(end) is int for end in named)
    typed = {key: int(key) if are_integers and key.lstrip("-").isdecimal() else key for key in document}
    return "lists of neighbours", list(typed.values()), {end: typed[str(end)] for end in edges.number_of}


def _cytoscape(elements: Any, edges: LabelledEdges) -> Found:
    """NetworkX keeps each node as its "value", and has the edges name that and not the id."""
    arrays = [elements["nodes"], elements.get("edges", [])] if isinstance(elements, dict) else [elements]
    vertices = []
    for batch in chain.from_iterable(map(batches_of, arrays)):
        entries = [item["data"] for item in batch]
        vertices += [entry for entry in entries if "target" not in entry or "source" not in entry]
        _add_links(edges, [entry for entry in entries if "source" in entry and "target" in entry])
    nodes = [_label(vertex["id"]) for vertex in vertices]
    if all("value" in vertex for vertex in vertices):
        values = [_label(vertex["value"]) for vertex in vertices]
        nodes = values if list(map(str, values)) == nodes or not set(edges.number_of) <= set(nodes) else nodes
    return "Cytoscape's elements", nodes, None


def _tree(root: Any, edges: LabelledEdges) -> Found:
    entries, ends = [root], []
    for entry in entries:
        entries += (children := list(entry.get("children", [])))
        ends += [end["id"] for child in children for end in (entry, child)]
    _add(edges, ends)
    return "tree data", [_label(entry["id"]) for entry in entries], None
