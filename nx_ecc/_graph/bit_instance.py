"""A covering problem as two matrices of bits, for graphs that are dense."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Vertices
from .._core.rows import Rows
from .._core.run import Run
from .instance import FEW_EDGES, Instance
from .matrix_orders import renamed_matrix, subgraph_in_order, without_diagonal
from .orders import degree_order
from .permutations import inverse

Matrix: TypeAlias = NDArray[np.uint64]

# A matrix may have this many bits for each edge, so that the two take at most 16 bytes an edge.
MATRIX_BITS_PER_EDGE = 64
# Up to this many vertices, a matrix takes at most 8 MB. It is then quicker than lists even with this many
# bits for each edge.
SMALL_MATRIX_VERTICES = 8192
SMALL_MATRIX_BITS_PER_EDGE = 128


def is_dense(graph: Rows) -> bool:
    """Do matrices suit it better than lists? On a graph of few edges, lists are as quick."""
    bits = SMALL_MATRIX_BITS_PER_EDGE if len(graph) <= SMALL_MATRIX_VERTICES else MATRIX_BITS_PER_EDGE
    return graph.total > FEW_EDGES and len(graph) ** 2 <= bits * graph.total


class BitInstance(NamedTuple):
    """Both matrices are symmetric, and their rows are in order of rising degree."""

    adjacent: Matrix  # A row is a closed neighbourhood, so the diagonal is set.
    required: Matrix
    names: Vertices  # the enclosing problem's vertex for each row

    @classmethod
    def of(cls, instance: Instance, run: Run) -> "BitInstance":
        graph, flags = instance
        order = degree_order(graph, run)
        row_of = inverse(order, run.meter())
        adjacent = renamed_matrix(graph, row_of, None, run)
        if instance.required_count == graph.total:
            return cls(adjacent, without_diagonal(adjacent, run), order)
        return cls(adjacent, renamed_matrix(graph, row_of, flags, run), order)

    def instance_on(self, rows: Vertices, run: Run) -> Instance:
        """The problem on these rows alone, with ``rows[i]`` called i."""
        return Instance(*subgraph_in_order(self.adjacent, self.required, rows, run))
