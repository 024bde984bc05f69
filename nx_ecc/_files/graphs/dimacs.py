"""DIMACS and PACE files: a ``p`` line, and then the edges as lines or as a triangle of bits."""

import re

import numpy as np

from ..._core.run import Run
from ..._tables.parsing import PairParser
from ...graph import CSRGraph
from ..source import Source
from .counts import check_edge_count, line_counts
from .limits import Limits
from .numbered import numbered_graph, read_header, read_numbered_pairs
from .pairs import Ends

PROBLEM_LINE = rb"p\s+\S+\s+(\d{1,30})\s+(\d{1,30})"
BINARY_OPENING = re.compile(rb" *(\d{1,9}) *\n(?=c\b|p \w+ +\d)")  # the length of the lines that follow


def read_dimacs(source: Source, limits: Limits, run: Run) -> CSRGraph:
    """PACE's format is this without the letter before each edge."""
    if source.line == 1 and BINARY_OPENING.match(source.content.head):
        limits.refuse_threshold(source, "binary DIMACS")
        return _read_binary(source, limits, run)
    pattern = PROBLEM_LINE + rb"(?:\s.*)?"
    count, edges = map(int, read_header(source, (b"c", b"C", b"%", b"#"), pattern, "'p edge nodes edges'"))
    limits.check_nodes(source, count)
    parser = PairParser(0, (0, 1), b"cndvx%#", tagged=True, low=1, high=count)
    graph, lines = read_numbered_pairs(source, count, parser, limits.threshold, run)
    if limits.check_counts:
        check_edge_count(source, edges, line_counts(lines, graph, limits))
    return graph


def _read_binary(source: Source, limits: Limits, run: Run) -> CSRGraph:
    """Row i has a bit for each node up to i, highest bit first, in whole bytes."""
    data = source.whole()
    length, rest = data.split(b"\n", 1)
    at = len(data) - len(rest) + int(length)
    if (found := re.search(rb"(?m)^" + PROBLEM_LINE, data[:at])) is None:
        raise source.error("expected 'p edge nodes edges' in the preamble of binary DIMACS")
    count, edges = map(int, found.groups())
    limits.check_nodes(source, count)
    blocks, more = divmod(count, 8)
    if len(data) - at != (due := (4 * blocks + more) * (blocks + 1)):
        raise source.error(f"{count} nodes take {due} bytes, not {len(data) - at}; the file may be truncated")
    ends, octets = Ends(), np.frombuffer(data, np.uint8)
    for i in range(count):
        lower = np.flatnonzero(np.unpackbits(octets[at : (at := at + i // 8 + 1)], count=i + 1)).astype(
            np.int32
        )
        ends.append(np.stack([np.full_like(lower, i), lower], axis=1).reshape(-1) + 1)
    entries = ends.size // 2
    source.notes.insert(0, "in binary form")
    graph = numbered_graph(source, count, ends, run)
    if limits.check_counts:
        check_edge_count(source, edges, [entries, 2 * entries])
    return graph
