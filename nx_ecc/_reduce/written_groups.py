"""Writes out the edges of a graph that is given by groups, if they fit in memory."""

import numpy as np

from .._cliques.neighbour_walk import count_edges
from .._cliques.pairs import pair_count
from .._core.memory import has_room_for
from .._core.rows import Rows
from .._core.run import Run
from .._graph.csr import transpose
from .cover_rest import pairs_and_flags

# The edges, and the arrays of the simplest call on them, take about this many bytes for each.
WRITTEN_BYTES_PER_EDGE = 32
# Up to this many bytes are taken without asking the system, which would cost more than a small call does.
UNCHECKED_BYTES = 10_000_000


def written_edges(
    groups: Rows, count: int, run: Run, advice: str, bytes_per_edge: int = WRITTEN_BYTES_PER_EDGE
) -> Rows:
    """The graph on `count` vertices. Raises `MemoryError`, with the advice, before memory runs out."""
    most_bytes = bytes_per_edge * pair_count(groups)
    if most_bytes > UNCHECKED_BYTES and not has_room_for(most_bytes):
        edges = count_edges(groups, count, run)
        if not has_room_for(bytes_per_edge * edges):
            raise MemoryError(
                f"this call would write out {edges:,} edges and take about {bytes_per_edge * edges:,} bytes, "
                f"which is more than is free; {advice}"
            )
    holders = transpose(groups, count, run)
    return pairs_and_flags(groups, holders, np.zeros(len(groups), np.uint8), run.meter())[0]
