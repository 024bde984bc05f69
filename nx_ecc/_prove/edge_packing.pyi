import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows

def pack_edges(
    graph: Rows, lower: Rows, required: Flags, order: NDArray[np.int64], meter: Meter
) -> Flags: ...
