"""What the formats share whose header declares nodes 1 to n: Matrix Market, DIMACS, METIS and Pajek."""

import re

from ..._core.arrays import int_range
from ..._core.run import Run
from ..._graph.nodes import Nodes
from ..._tables.parsing import BadLine, PairParser
from ..._tables.values import number_of
from ..._tables.weights import Threshold
from ...graph import CSRGraph
from ..source import Source
from .pairs import EdgeLines, Ends, graph_of


def read_header(source: Source, comments: tuple[bytes, ...], pattern: bytes, expected: str) -> list[bytes]:
    """The groups of the first line that is neither blank nor a comment. It is consumed."""
    while lines := source.sample()[0]:
        for i, line in enumerate(lines):
            if line.strip() and not line.lstrip().startswith(comments):
                if (found := re.fullmatch(pattern, line.strip(), re.IGNORECASE)) is None:
                    raise source.error(
                        f"expected {expected}, not {line[:80].decode(errors='replace')!r}", source.line + i
                    )
                source.skip(i + 1)
                return list(found.groups(b""))
        source.skip(len(lines))
    raise source.error(f"expected {expected}, but the file ends")


def numbered_graph(source: Source, count: int, ends: Ends, run: Run) -> CSRGraph:
    pairs = ends.take()
    pairs -= 1
    return graph_of(source, Nodes(int_range(1, count + 1)), pairs, run)


def read_numbered_pairs(
    source: Source, count: int, parser: PairParser, threshold: Threshold | None, run: Run
) -> tuple[CSRGraph, int]:
    """The graph, and the number of lines that had an edge. A weight follows its two nodes."""
    lines = EdgeLines(source, run)
    if threshold is not None:
        threshold.check_unnamed("this format")
        parser.weigh(2, threshold.least, threshold.absolute, number_of)
    try:
        lines.read_integers(parser)
    except BadLine as fault:
        raise source.bad_line(fault) from None
    if threshold is not None:
        source.notes.append(threshold.described(None, lines.light_count))
    return numbered_graph(source, count, lines.ends, run), lines.count
