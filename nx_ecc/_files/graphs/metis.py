"""METIS files, in which line i lists the neighbours of node i."""

import re

import numpy as np

from ..._core.arrays import int_range
from ..._core.meter import Meter
from ..._core.rows import Rows
from ..._core.run import Run
from ..._tables.parsing import BadLine, parse_rows
from ...graph import CSRGraph
from ..source import Source
from .counts import check_edge_count
from .labelled_edges import heavy_pairs
from .limits import Limits
from .numbered import numbered_graph, read_header
from .pairs import Ends

METIS_HEADER = rb"(\d{1,30})\s+(\d{1,30})(?:\s+([01]{1,3})(?:\s+(\d{1,6}))?)?"


def metis_fields(flags: bytes, weights: bytes) -> tuple[int, int]:
    """How many fields come before a line's neighbours, and how many each neighbour takes."""
    has_size, has_weights, has_edge_weights = (int(flag) for flag in flags.decode().zfill(3))
    return has_size + has_weights * max(int(weights or 1), 1), 1 + has_edge_weights


def is_metis(lines: list[bytes], is_all: bool, named: bool) -> bool:
    """In METIS, line i lists the neighbours of node i, so each edge is there from both ends."""
    lines = [line.strip() for line in lines if not line.lstrip().startswith(b"%")]
    first = next((i for i, line in enumerate(lines) if line), 0)
    if not lines or (header := re.fullmatch(METIS_HEADER, lines[first])) is None:
        return False
    count, edges, (skip, stride) = int(header[1]), int(header[2]), metis_fields(*header.groups(b"")[2:])
    rows = [line.split()[skip::stride] for line in lines[first + 1 :]]
    if not all(word.isdigit() and len(word) < 30 for row in rows for word in row):
        return False
    arcs = {(i, int(word)) for i, row in enumerate(rows, 1) for word in row}
    widths = {len(line.split()) for line in lines[first:] if line}
    is_ragged = len(widths) > 2 or (1 in widths and len(rows) > 1)
    if not all(1 <= j <= count for _, j in arcs):
        return named and is_ragged
    if is_all and named and edges == 0 and not any(rows) and len(rows) >= count:
        return True
    if is_all:
        return (named and is_ragged) or (len(arcs) == 2 * edges > 0 and all((j, i) in arcs for i, j in arcs))
    seen = [(j, i) in arcs for i, j in arcs if j <= len(rows) and i != j]
    return (named and is_ragged) or (
        all(seen) and (is_ragged or len(seen) > 20 or len(rows[0]) * count == 2 * edges)
    )


def read_metis(source: Source, limits: Limits, run: Run) -> CSRGraph:
    *sizes, flags, weights = read_header(source, (b"%",), METIS_HEADER, "'nodes edges [format]'")
    count, edges = map(int, sizes)
    limits.check_nodes(source, count)
    skip, stride = metis_fields(flags, weights)
    if stride == 1:
        limits.refuse_threshold(source, "a METIS file whose header declares none")
    ends, edge_weights, seen = Ends(), Ends(), 0

    def parse(chunk: bytes, meter: Meter) -> tuple[tuple[Rows, Rows | None], int]:
        rows, lines = parse_rows(chunk, meter, ord("%"), skip, stride, 1, count)
        values = limits.threshold and parse_rows(chunk, meter, ord("%"), skip, 1, 0, 2**31 - 1)[0]
        return (rows, values), lines

    try:
        for rows, values in source.parsed(parse, run, run.workers):
            owners = np.repeat(int_range(seen + 1, seen + len(rows) + 1), rows.sizes())
            if len(owners) and owners[-1] > count:
                raise source.error(
                    f"the header declares {count} nodes, but more lines follow; a blank line is a node too"
                )
            ends.append(np.stack([owners.astype(np.int32), rows.indices], axis=1).reshape(-1))
            seen += len(rows)
            if values is not None:
                edge_weights.append(values.indices[1::2])
    except BadLine as fault:
        raise source.bad_line(fault) from None
    entries = ends.size // 2
    if limits.threshold is not None:
        limits.threshold.check_unnamed("METIS")
        ends.append(
            heavy_pairs(source, limits.threshold, ends.take(), edge_weights.take_flat(), None).reshape(-1)
        )
    graph = numbered_graph(source, count, ends, run)
    if limits.check_counts:
        check_edge_count(source, edges, [entries // 2 if entries % 2 == 0 else entries / 2])
    if limits.check_counts and limits.threshold is None:
        check_edge_count(source, edges, [graph.number_of_edges()])
    return graph
