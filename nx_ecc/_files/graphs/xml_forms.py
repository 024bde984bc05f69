"""GraphML and GEXF. NetworkX's readers refuse mixed edges and odd weights, and lose nested graphs."""

import re

from ..._core.run import Run
from ...errors import InputError
from ...graph import CSRGraph
from ..safe_xml import xml_parser
from ..source import Source
from ..streams import naming_failure
from .labelled_edges import LabelledEdges
from .limits import Limits
from .xml_weights import STRUCTURE, EdgeData

ROOTS = {"graphml": "GraphML", "gexf": "GEXF"}
UNREAD = {"hyperedge": "a hypergraph", "locator": "a graph that is kept in another file"}
PIECE = 1 << 20


class Elements:
    """Both formats have nodes with an id, and edges with a source and a target, at any depth."""

    def __init__(self, edges: LabelledEdges) -> None:
        self._weights = None if edges.threshold is None else EdgeData(edges)
        self.nodes: dict[str, int] = {}  # each with the scope in which it was declared
        self._scopes = [0]  # a number for the whole, and for each node that is open
        self.ends: list[str] = []
        self.root, self.graphs, self._depth, self._data_depth = "", 0, 0, 0

    def start(self, name: str, attributes: dict[str, str]) -> None:
        name, self._depth = name.rpartition(":")[2], self._depth + 1
        self.root = self.root or name
        if self.root not in ROOTS:
            raise InputError(f"this is XML of the kind <{name[:40]}>, and not GraphML or GEXF")
        if self._weights is not None and not (self._data_depth and name in STRUCTURE):
            self._weights.start(self.root, name, attributes)
        if self._data_depth:
            return
        if name in UNREAD:
            raise InputError(f"this is {UNREAD[name]}, which is not read")
        if name not in STRUCTURE:
            self._data_depth = self._depth
        elif name == "node":
            if self.nodes.setdefault(node := attributes["id"], self._scopes[-1]) != self._scopes[-1]:
                raise InputError(f"two nested graphs each have a node of the id {node[:40]!r}")
        elif name == "edge":
            self.ends += attributes["source"], attributes["target"]
        self.graphs += name == "graph" and self._depth == 2
        if name == "node":
            self._scopes.append(len(self.nodes))

    def text(self, piece: str) -> None:
        if self._weights is not None:
            self._weights.text(piece)

    def end(self, name: str) -> None:
        name = name.rpartition(":")[2]
        if self._weights is not None and not (self._data_depth and name in STRUCTURE):
            self._weights.end(name)
        if not self._data_depth and name == "node":
            self._scopes.pop()
        self._data_depth *= self._data_depth != self._depth
        self._depth -= 1


def read_xml(source: Source, limits: Limits, run: Run) -> CSRGraph:
    content: str | bytes
    content = data = source.whole()
    declares_code_page = re.match(rb"[^>]*encoding=.(?!utf-?(8|16))", data[:200], re.IGNORECASE)
    if source.raw.is_text or source.encoding != "utf-8" or not declares_code_page:
        content = re.sub(r"^\s*(<\?xml[^>]*\?>)?", "", source.decode_whole(data), count=1)
    edges = LabelledEdges(limits.threshold)
    parser, found = xml_parser(), Elements(edges)
    parser.StartElementHandler, parser.EndElementHandler = found.start, found.end
    if limits.threshold is not None:
        parser.CharacterDataHandler = found.text
    with naming_failure(source.name, "XML"):
        for first in range(0, len(content) + 1, PIECE):
            parser.Parse(content[first : first + PIECE], first + PIECE > len(content))
            edges.add(found.ends)
            found.ends.clear()
    # Expat drops an unknown entity from an attribute, if a DTD elsewhere could declare it.
    if any(re.search(r"&(?!#|(amp|lt|gt|quot|apos);)\w+;", text) for text in _tags_after_dtd(content)):
        raise source.error("the XML refers to an entity, and entities are never expanded")
    if found.graphs != 1:
        raise source.error(f"it holds {found.graphs} graphs, and not one")
    source.notes[:0] = [ROOTS[found.root], "nodes named by their ids"]
    return edges.graph(source, found.nodes, run)


def _tags_after_dtd(content: str | bytes) -> list[str]:
    text = content.decode("latin-1") if isinstance(content, bytes) else content
    return re.findall(r"<(?:node|edge)\s[^<>]*", text) if "<!DOCTYPE" in text else []
