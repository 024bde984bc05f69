"""DIMACS and PACE files: a ``p`` line, and then the edges."""

from .._core.run import Run
from ..graph import CSRGraph
from .edge_lists import check_edge_count
from .numbered import Limits, read_header, read_numbered_pairs
from .source import Source


def read_dimacs(source: Source, limits: Limits, run: Run) -> CSRGraph:
    """PACE's format is this without the letter before each edge."""
    pattern = rb"p\s+\S+\s+(\d{1,30})\s+(\d{1,30})(?:\s.*)?"
    count, edges = map(int, read_header(source, (b"c", b"C", b"%", b"#"), pattern, "'p edge nodes edges'"))
    limits.check_nodes(source, count)
    graph, lines = read_numbered_pairs(source, count, b"cn%#", run, tagged=True)
    if limits.check_counts:
        check_edge_count(source, edges, [lines, graph.number_of_edges()])
    return graph
