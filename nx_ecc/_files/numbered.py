"""What the formats share whose header declares nodes 1 to n: Matrix Market, DIMACS, METIS and Pajek."""

import re
from typing import NamedTuple

import numpy as np

from .._core.audience import option
from .._core.run import Run
from .._graph.nodes import Nodes
from ..graph import CSRGraph
from .pairs import Ends, graph_of, read_integers
from .parsing import BadLine, PairParser
from .source import Source


class Limits(NamedTuple):
    max_nodes: int
    check_counts: bool

    def check_nodes(self, source: Source, count: int) -> None:
        if count > self.max_nodes:
            raise source.error(
                f"the header declares {count} nodes, over the limit of {self.max_nodes}; see "
                f"{option('max_nodes')}"
            )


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
    return graph_of(source, Nodes(np.arange(1, count + 1)), pairs, run)


def read_numbered_pairs(source: Source, count: int, parser: PairParser, run: Run) -> tuple[CSRGraph, int]:
    ends = Ends()
    try:
        read_integers(source, parser, ends, run)
    except BadLine as fault:
        raise source.bad_line(fault) from None
    lines = ends.size // 2
    return numbered_graph(source, count, ends, run), lines
