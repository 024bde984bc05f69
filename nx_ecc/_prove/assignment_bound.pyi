import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

def floors(graph: Rows, lower: Rows, required: NDArray[np.uint8], meter: Meter) -> NDArray[np.int32]: ...
