import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

def label_parts(graph: Rows, required: NDArray[np.uint8], meter: Meter) -> tuple[NDArray[np.int32], int]: ...
