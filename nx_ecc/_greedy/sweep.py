"""The greedy framework under a vertex order: lists where the graph is sparse, and matrices where it is dense.

Both give the same cliques, so the choice is one of speed and memory alone.
"""

import math

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .._core.rows import Rows
from .._core.run import Run
from .._graph.instance import Instance
from .list_sweep import MAX_LANES, loses_from, sweep_with_lists
from .matrix_sweep import sweep_with_matrices
from .sweep_state import SweepState

# Bytes for each edge of the graph, and for any graph. Past the index's, the lists take over again.
ADJACENCY_BYTES, INDEX_BYTES, LEAST_BYTES = 8, 24, 32 << 20
EDGES_PER_LANE = 200  # at the mean vertex; each lane costs two handovers there


def sweep(
    instance: Instance, rule: int, seed: int, doubt: bool, run: Run
) -> tuple[Rows, NDArray[np.int32], Flags | None]:
    """A locally minimal cover of the required edges, taking vertices by number.

    Gives its cliques, their order of founding and, with `doubt`, flags on those that may be needless.
    """
    graph, required = instance
    state, count, threads = SweepState(graph, rule, seed), len(graph), run.threads_for(graph.total)
    fits_from = max(count - math.isqrt(8 * ADJACENCY_BYTES * graph.total), 0)
    end = fits_from if loses_from(graph, fits_from, run.meter()) else count
    sweep_with_lists(graph, required, state, end, fits_from, threads, run)
    if state.next_vertex < count:
        edges = graph.total - int(graph.indptr[state.next_vertex])
        lanes = min(threads, MAX_LANES, 1 + edges // (count - state.next_vertex) // EDGES_PER_LANE)
        sweep_with_matrices(graph, required, state, max(INDEX_BYTES * graph.total, LEAST_BYTES), lanes, run)
    if state.next_vertex < count:
        sweep_with_lists(graph, required, state, count, count, threads, run)
    return state.result(doubt, run)
