import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

def first_twins(graph: Rows, lower: Rows, meter: Meter) -> NDArray[np.int32]: ...
