import numpy as np
from numpy.typing import NDArray

from .._core.rows import Rows
from .._core.run import Run

def suits(graph: Rows) -> bool: ...
def sweep(
    graph: Rows, required: NDArray[np.uint8], rule: int, seed: int, doubt: bool, run: Run
) -> tuple[Rows, NDArray[np.int32], NDArray[np.uint8] | None]: ...
