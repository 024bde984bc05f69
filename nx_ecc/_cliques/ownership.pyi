import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .._core.rows import Rows
from .._core.run import Run

def edge_owners(
    graph: Rows, required: Flags, cover: Rows, holders: Rows, names: NDArray[np.int32], last: bool, run: Run
) -> NDArray[np.int32]: ...
