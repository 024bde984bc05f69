"""GML, GraphML and Pajek, which NetworkX parses."""

import io
import re
import shlex
from itertools import pairwise

import networkx as nx

from .._core.run import Run
from ..errors import InputError
from ..graph import CSRGraph, as_csr
from .numbered import Limits
from .source import Source

MAX_PAJEK_NODES = 5_000_000  # NetworkX takes a kilobyte for each


def read_with_networkx(source: Source, format: str, limits: Limits, run: Run) -> CSRGraph:
    try:
        if format == "graphml":
            G = _graphml(source)
        else:
            G = _gml(source.text()) if format == "gml" else _pajek(source, limits)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # these parsers fail in many ways
        raise source.error(f"cannot read it as {format}: {error or type(error).__name__}") from error
    return as_csr(G.to_undirected(as_view=True) if G.is_directed() else G, run)


def _graphml(source: Source) -> nx.Graph:
    content = source.whole()
    if source.encoding == "utf-8" and re.match(
        rb"[^>]*encoding=.(?!utf-?(8|16))", content[:200], re.IGNORECASE
    ):
        return nx.read_graphml(io.BytesIO(content))  # it declares a code page, and nothing says otherwise
    text = source.decode(content.decode(source.encoding).encode() if source.encoding != "utf-8" else content)
    return nx.parse_graphml(re.sub(r"^[\s\ufeff]*(<\?xml[^>]*\?>)?", "", text))


def _gml(text: str) -> nx.Graph:
    """Nodes go by their labels if those tell them apart, and else by their ids."""
    text = re.sub(r"(?m)^\s*multigraph\s+\d\s*$", "", text.replace("\r\n", "\n").replace("\r", "\n"))
    text = re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", text, count=1)  # or a repeated edge is an error
    G = nx.parse_gml([line.rstrip() for line in text.split("\n") if line.strip()], label="id")
    labels = {node: data.get("label") for node, data in G.nodes(data=True)}
    named = all(isinstance(label, str | int) for label in labels.values()) and len(
        set(labels.values())
    ) == len(G)
    return nx.relabel_nodes(G, labels) if named else G


def _pajek(source: Source, limits: Limits) -> nx.Graph:
    """NetworkX reads only files that list each vertex once, under a name of its own; so make it one."""
    lines = [line.strip() for line in re.split("[\r\n]", source.text())]
    lines = [line for line in lines if line and not line.startswith("%")]
    starts = [i for i, line in enumerate(lines) if line.startswith("*")] + [len(lines)]
    sections = [(lines[a].lower().split(), lines[a + 1 : b]) for a, b in pairwise(starts)]
    sections = [section for section in sections if section[0][0] != "*network"]
    if not sections or sections[0][0][0] != "*vertices":
        raise source.error("expected '*Vertices n'")
    count = int(sections[0][0][1])
    limits._replace(max_nodes=min(limits.max_nodes, MAX_PAJEK_NODES)).check_nodes(source, count)
    names = {words[0]: words[1] for line in sections[0][1] if len(words := shlex.split(line)) > 1}
    edges = []
    for (title, *_), body in sections[1:]:
        if title == "*matrix":
            edges += [
                f"{i} {j}"
                for i, line in enumerate(body, 1)
                for j, x in enumerate(line.split(), 1)
                if float(x)
            ]
        elif title in ("*edgeslist", "*arcslist"):
            edges += [f"{words[0]} {other}" for words in map(str.split, body) for other in words[1:]]
        elif title in ("*edges", "*arcs"):
            edges += ["{} {}".format(*line.split()) for line in body]
    ids = [str(i) for i in range(1, count + 1)]
    G = nx.parse_pajek([f"*vertices {count}", *(f"{i} {i}" for i in ids), "*edges", *edges])
    if len(G) != count:
        raise source.error(f"an edge has a node outside the {count} that the header declares")
    named = len({names[i] for i in ids if i in names}) == count
    return nx.relabel_nodes(G, {i: names[i] if named else int(i) for i in ids})
