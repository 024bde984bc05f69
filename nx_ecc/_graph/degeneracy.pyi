import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

def peel(graph: Rows, lower: Rows, meter: Meter) -> tuple[NDArray[np.int32], Rows]: ...
