"""The counts of edges that headers declare."""

import re

from ..._core.audience import groups_reader, setting
from ...graph import CSRGraph
from ..source import Source
from .limits import Limits


def check_edge_count(source: Source, declared: int, counts: list[float]) -> None:
    """Some files count their lines and some their distinct edges, so any of `counts` may match."""
    if declared not in counts:
        raise source.error(
            f"the header declares {declared} edges, but there are {counts[0]}; the file may be truncated. "
            f"Pass {setting('check_counts', False)} to read it anyway"
        )


def line_counts(lines: int, graph: CSRGraph, limits: Limits) -> list[float]:
    """What a header may have counted. A threshold leaves only the lines to go by."""
    return [lines, graph.number_of_edges()] if limits.threshold is None else [lines]


def declared_edges(source: Source) -> int | None:
    """From the opening comments of SNAP and KONECT."""
    lines = [line.strip() for line in source.sample()[0][:20] if line.strip()]
    if lines and re.match(rb"%\s*bip\b", lines[0]):
        raise source.error(
            "KONECT numbers the two sides of a bipartite graph alike, so its ids are not nodes. "
            f"To join those of its first column that share a neighbour, {groups_reader((1, 0))}; to ignore "
            f"that header, pass {setting('check_counts', False)}"
        )
    if len(lines) > 1 and re.match(rb"%\s*a?sym\b", lines[0]):
        found = re.fullmatch(rb"%\s*(\d{1,18})\s+\d+\s+\d+", lines[1])
        return int(found[1]) if found else None
    matches = (re.match(rb"#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})\b", line) for line in lines)
    return next((int(found[1]) for found in matches if found), None)
