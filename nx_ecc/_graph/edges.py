"""Other views of a graph's edges."""

import numpy as np
from numpy.typing import NDArray

from .._core.rows import Rows
from .._core.run import Run
from .csr import degrees, transpose


def lower_neighbours(graph: Rows, run: Run) -> Rows:
    return transpose(graph, len(graph), run)


def edge_pairs(graph: Rows) -> NDArray[np.int32]:
    """The ends of every edge, in order of edge number."""
    return np.stack([np.repeat(np.arange(len(graph), dtype=np.int32), graph.sizes()), graph.indices], axis=1)


def untouched_count(graph: Rows, run: Run) -> int:
    """How many vertices have no edge."""
    return len(graph) - int(np.count_nonzero(degrees(graph, run.meter())))


def wedge_count(graph: Rows, run: Run) -> int:
    """The entries read in finding the edges among every vertex's neighbours."""
    return int((degrees(graph, run.meter()) * graph.sizes().astype(float)).sum())
