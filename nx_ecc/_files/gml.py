"""GML, which NetworkX parses once what it would stumble over is taken out."""

import re

import networkx as nx

from .._core.run import Run
from ..graph import CSRGraph
from .numbered import Limits
from .pairs import graph_of_ends
from .source import Source
from .streams import naming_failure

# Strings and comments come first, so that nothing is sought within them.
OBSTACLES = re.compile(
    r'(?P<text>"[^"]*")|(?P<graph>\bgraph\s*\[)|#[^\r\n]*|\bmultigraph\s+\d+|(?P<key>\bkey(?=\s))'
    r"|(?P<number>(?<=\s)[-+]?(Inf|NaN|NA|inf|nan)(?=\s+[\]A-Za-z]))"
)


def _cleared(found: re.Match[str]) -> str:
    if found["text"]:
        return re.sub(r"\s*[\r\n]\s*", " ", found["text"])
    # Unless it is a multigraph without keys, a repeated edge is an error.
    return {"graph": "graph [ multigraph 1 ", "key": "key_", "number": "0"}.get(found.lastgroup or "", "")


def read_gml(source: Source, _limits: Limits, run: Run) -> CSRGraph:
    """Nodes go by their labels if those tell them apart, and else by their ids."""
    lines = re.split("[\r\n]", OBSTACLES.sub(_cleared, source.text()))
    with naming_failure(source.name, "gml"):
        G = nx.parse_gml([line.rstrip() for line in lines if line.strip()], label="id")
    given = {node: data.get("label") for node, data in G.nodes(data=True)}
    # NetworkX turns the labels "()" and "[]" into containers.
    labels = {node: str(label) if label in ((), []) else label for node, label in given.items()}
    if all(isinstance(label, str | int) for label in labels.values()) and len(set(labels.values())) == len(G):
        source.notes.append("nodes named by their labels")
    else:
        source.notes.append("nodes named by their ids")
        labels = {node: node for node in G}
    return graph_of_ends(source, list(labels.values()), [labels[v] for edge in G.edges() for v in edge], run)
