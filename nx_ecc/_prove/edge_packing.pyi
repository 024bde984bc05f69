import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

def by_degree_sum(
    graph: Rows, required: NDArray[np.uint8], degree: NDArray[np.int32], meter: Meter
) -> NDArray[np.int64]: ...
def pack_edges(
    graph: Rows,
    lower: Rows,
    required: NDArray[np.uint8],
    order: NDArray[np.int64],
    max_work: int,
    meter: Meter,
) -> NDArray[np.uint8]: ...
