import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags, Vertices
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run

def renamed_matrix(graph: Rows, names: Vertices, flags: Flags | None, run: Run) -> NDArray[np.uint64]: ...
def without_diagonal(matrix: NDArray[np.uint64], run: Run) -> NDArray[np.uint64]: ...
def subgraph_in_order(
    adjacent: NDArray[np.uint64], flagged: NDArray[np.uint64], order: Vertices, run: Run
) -> tuple[Rows, Flags]: ...
def peeling_order(adjacent: NDArray[np.uint64], vertices: Vertices, meter: Meter) -> Vertices: ...
