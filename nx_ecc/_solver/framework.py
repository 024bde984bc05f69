"""The paper's greedy framework on an `Instance`: picks the kernel that suits the order."""

import numpy as np
from numpy.typing import NDArray

from .._kernels import sweep
from .._kernels.coverage import Coverage
from .._kernels.framework import Basic, Incremental
from .._kernels.rows import Rows
from .._run import Run
from .instance import Instance, Vertices, edge_pairs, lower_neighbours

SELECTIONS = ("largest", "smallest", "earliest", "random")  # in the order of `Rule` in selection.pxd


def cover_by_vertex(instance: Instance, run: Run, select: str = "largest", seed: int = 0) -> Rows:
    """Algorithm 3, unpruned, with the vertices taken by number."""
    graph, required = instance
    if sweep.suits(graph):
        return sweep.sweep(graph, required, SELECTIONS.index(select), seed, run, run.meter())
    return cover_by_edge(instance, edge_pairs(graph), run, select, seed, basic=False)[0]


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


def pruned(instance: Instance, cliques: Rows, run: Run, names: Vertices | None = None) -> Rows:
    """The cliques that Algorithm 2 keeps, with vertex v called ``names[v]`` if `names` is given."""
    return cliques.take(Coverage(*instance, cliques, run).prune(), run, names)


def trimmed(instance: Instance, cliques: Rows, run: Run) -> Rows:
    return Coverage(*instance, cliques, run).trim()
