"""Matrix Market files."""

import re

from ..._core.run import Run
from ..._tables.parsing import PairParser
from ...graph import CSRGraph
from ..source import Source
from .arrays import read_dense_market
from .counts import check_edge_count
from .limits import Limits
from .numbered import read_header, read_numbered_pairs


def read_matrix_market(source: Source, limits: Limits, run: Run) -> CSRGraph:
    if re.match(rb"\s*%+MatrixMarket\s+vector", source.head[:200], re.IGNORECASE):
        raise source.error("this Matrix Market file holds a vector, and not a matrix")
    if re.match(rb"\s*%+MatrixMarket\s+matrix\s+array", source.head[:200], re.IGNORECASE):
        return read_dense_market(source, limits, run)
    banner = source.head[:200]
    pattern = rb"(\d{1,30})\s+(\d{1,30})\s+(\d{1,30})"
    count, columns, entries = map(int, read_header(source, (b"%",), pattern, "'rows columns entries'"))
    limits.check_nodes(source, max(count, columns))
    if count != columns:
        raise source.error(f"an adjacency matrix must be square, not {count} by {columns}")
    if re.match(rb"(?i)\s*%+MatrixMarket.* (pattern|complex)\b", banner):
        limits.refuse_threshold(source, "a pattern or a complex matrix")
    parser = PairParser(0, (0, 1), b"%", low=1, high=count, seeks_zero=limits.threshold is None)
    graph, lines = read_numbered_pairs(source, count, parser, limits.threshold, run)
    if parser.has_zero:
        source.doubts.append(
            "it lists entries of value 0, which are edges here; for the graph of the matrix's other entries, "
            "use CSRGraph.from_adjacency(scipy.io.mmread(path) != 0)"
        )
    if limits.check_counts:
        check_edge_count(source, entries, [lines])
    return graph
