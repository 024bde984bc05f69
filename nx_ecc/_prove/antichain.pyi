import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter

def antichain_size(
    adjacent: NDArray[np.uint64], required: NDArray[np.uint64], max_work: int, meter: Meter
) -> int: ...
