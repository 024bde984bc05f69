"""Families of vertex sets, carried between two numberings of the vertices."""

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import singleton_rows
from .._core.rows import Rows, restrict
from .._core.run import Run
from .csr import transpose


def vertices_outside(cliques: Rows, count: int) -> NDArray[np.intp]:
    outside = np.ones(count, np.bool_)
    for first in range(0, cliques.total, 1 << 22):  # in slices, for Ctrl-C
        outside[cliques.indices[first : first + (1 << 22)]] = False
    return np.flatnonzero(outside)


def grouped(labels: NDArray[np.int32], count: int, run: Run) -> Rows:
    """For each label below `count`, the positions that have it."""
    return transpose(singleton_rows(labels), count, run)


def projected(cliques: Rows, names: NDArray[np.int32], run: Run) -> Rows:
    """The cliques with vertex v called ``names[v]``, or left out if that is -1."""
    return restrict(cliques, np.arange(len(cliques), dtype=np.int32), names, run.meter()).sort(run)


def expanded(cliques: Rows, classes: Rows, run: Run) -> Rows:
    """The cliques with each vertex v replaced by all of row v of `classes`."""
    members = classes.take(cliques.indices, run)
    return Rows(members.indptr[cliques.indptr], members.indices).sort(run)
