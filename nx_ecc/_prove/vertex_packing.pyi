import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run

def pack_in_matrix(
    adjacent: NDArray[np.uint64], free: NDArray[np.uint64], max_work: int, meter: Meter
) -> int: ...
def pack_in_lists(graph: Rows, required: Flags, max_work: int, meter: Meter, run: Run) -> int: ...
