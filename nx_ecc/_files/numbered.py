"""Formats whose header declares nodes 1 to n: Matrix Market, DIMACS, PACE and METIS."""

import re
from functools import partial
from typing import NamedTuple

import numpy as np

from .._kernels.parsing import BadLine, PairParser, parse_rows
from .._nodes import Nodes
from .._run import Run
from ..graph import CSRGraph, from_numbered
from .edge_lists import check_edge_count
from .pairs import Ends, read_integers
from .source import Source


class Limits(NamedTuple):
    max_nodes: int
    check_counts: bool

    def check_nodes(self, source: Source, count: int) -> None:
        if count > self.max_nodes:
            raise source.error(
                f"the header declares {count} nodes, over the limit of {self.max_nodes}; see max_nodes"
            )


def _header(source: Source, comments: tuple[bytes, ...], pattern: bytes, expected: str) -> list[bytes]:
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


def _graph(count: int, ends: Ends, run: Run) -> CSRGraph:
    pairs = ends.take()
    pairs -= 1
    run.stage("building")
    return from_numbered(Nodes(np.arange(1, count + 1)), pairs, run)


def _read_pairs(source: Source, count: int, comments: bytes, run: Run, tagged: bool) -> tuple[CSRGraph, int]:
    ends = Ends()
    try:
        read_integers(source, PairParser(0, (0, 1), comments, tagged=tagged, low=1, high=count), ends, run)
    except BadLine as fault:
        raise source.bad_line(fault) from None
    lines = ends.size // 2
    return _graph(count, ends, run), lines


def read_matrix_market(source: Source, limits: Limits, run: Run) -> CSRGraph:
    if re.match(rb"\s*%+MatrixMarket\s+matrix\s+array", source.head[:200], re.IGNORECASE):
        raise source.error(
            "this is a dense Matrix Market file; use scipy.io.mmread and CSRGraph.from_adjacency"
        )
    pattern = rb"(\d{1,30})\s+(\d{1,30})\s+(\d{1,30})"
    count, columns, entries = map(int, _header(source, (b"%",), pattern, "'rows columns entries'"))
    limits.check_nodes(source, max(count, columns))
    if count != columns:
        raise source.error(f"an adjacency matrix must be square, not {count} by {columns}")
    graph, lines = _read_pairs(source, count, b"%", run, tagged=False)
    if limits.check_counts:
        check_edge_count(source, entries, [lines])
    return graph


def read_dimacs(source: Source, limits: Limits, run: Run) -> CSRGraph:
    """PACE's format is this without the letter before each edge."""
    pattern = rb"p\s+\S+\s+(\d{1,30})\s+(\d{1,30})(?:\s.*)?"
    count, edges = map(int, _header(source, (b"c", b"C", b"%", b"#"), pattern, "'p edge nodes edges'"))
    limits.check_nodes(source, count)
    graph, lines = _read_pairs(source, count, b"cn%#", run, tagged=True)
    if limits.check_counts:
        check_edge_count(source, edges, [lines, graph.number_of_edges()])
    return graph


METIS_HEADER = rb"(\d{1,30})\s+(\d{1,30})(?:\s+([01]{1,3})(?:\s+(\d{1,6}))?)?"


def metis_fields(flags: bytes, weights: bytes) -> tuple[int, int]:
    """How many fields come before a line's neighbours, and how many each neighbour takes."""
    has_size, has_weights, has_edge_weights = (int(flag) for flag in flags.decode().zfill(3))
    return has_size + has_weights * max(int(weights or 1), 1), 1 + has_edge_weights


def read_metis(source: Source, limits: Limits, run: Run) -> CSRGraph:
    *sizes, flags, weights = _header(source, (b"%",), METIS_HEADER, "'nodes edges [format]'")
    count, edges = map(int, sizes)
    limits.check_nodes(source, count)
    skip, stride = metis_fields(flags, weights)
    parse = partial(parse_rows, comment=ord("%"), skip=skip, stride=stride, low=1, high=count)
    ends, seen = Ends(), 0
    try:
        for rows in source.parsed(parse, run, run.workers):
            owners = np.repeat(np.arange(seen + 1, seen + len(rows) + 1), rows.sizes())
            if len(owners) and owners[-1] > count:
                raise source.error(
                    f"the header declares {count} nodes, but more lines follow; a blank line is a node too"
                )
            ends.extend(np.stack([owners.astype(np.int32), rows.indices], axis=1).reshape(-1))
            seen += len(rows)
    except BadLine as fault:
        raise source.bad_line(fault) from None
    entries = ends.size // 2
    graph = _graph(count, ends, run)
    if limits.check_counts:
        check_edge_count(source, edges, [entries // 2 if entries % 2 == 0 else entries / 2])
        check_edge_count(source, edges, [graph.number_of_edges()])
    return graph
