import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

def grow_cliques(
    graph: Rows, lower: Rows, required: NDArray[np.uint8], edges: NDArray[np.int32], meter: Meter
) -> Rows: ...
