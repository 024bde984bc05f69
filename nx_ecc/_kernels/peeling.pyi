import numpy as np
from numpy.typing import NDArray

from .meter import Meter
from .rows import Rows

def peel(graph: Rows, lower: Rows, meter: Meter) -> tuple[NDArray[np.int32], Rows]: ...
