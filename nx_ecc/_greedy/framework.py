"""The paper's greedy framework on an `Instance`: picks the kernel that suits the order."""

import numpy as np
from numpy.typing import NDArray

from .._cliques.coverage import Coverage
from .._core.arrays import Vertices
from .._core.rows import Rows
from .._core.run import Run
from .._graph.edges import edge_pairs, lower_neighbours
from .._graph.instance import Instance
from .edge_order import Basic, Incremental
from .list_sweep import suits
from .sweep import sweep

SELECTIONS = ("largest", "smallest", "earliest", "random")  # in the order of `Rule` in selection.pxd


def cover_by_vertex(
    instance: Instance,
    run: Run,
    select: str = "largest",
    seed: int = 0,
    *,
    prune: bool = False,
    basic: bool = False,
    names: Vertices | None = None,
) -> Rows:
    """Algorithm 3 or 1 with the vertices taken by number. In the result, v is called ``names[v]``."""
    graph, required = instance
    if basic or not suits(graph):
        cliques = cover_by_edge(instance, edge_pairs(graph), run, select, seed, basic=basic)[0]
        order, doubtful = np.arange(len(cliques), dtype=np.int32), None
    else:
        cliques, order, doubtful = sweep(instance, SELECTIONS.index(select), seed, prune, run)
    if prune:
        order = Coverage(graph, required, cliques, run, doubtful=doubtful).prune(order)
    return cliques.take(order, run, names)


def cover_by_edge(
    instance: Instance, pairs: NDArray[np.int32], run: Run, select: str, seed: int, *, basic: bool
) -> tuple[Rows, dict[str, int]]:
    """Algorithm 1 or 3, unpruned, and the paper's measures of Algorithm 3's candidate sets."""
    graph, required = instance
    kernel = (Basic if basic else Incremental)(graph, lower_neighbours(graph, run), required, run.meter())
    cliques = kernel.cover(pairs, SELECTIONS.index(select), seed)
    if isinstance(kernel, Incremental):
        return cliques, {"CCS_max": kernel.largest_total, "CCS_tsi": kernel.intersection_total}
    return cliques, {}
