import numpy as np
from numpy.typing import NDArray

from .._core.rows import Rows
from .._core.run import Run

BITS_AN_EDGE: int

def fits(graph: Rows) -> bool: ...
def adjacency_matrix(graph: Rows, first: int, run: Run) -> NDArray[np.uint64]: ...
