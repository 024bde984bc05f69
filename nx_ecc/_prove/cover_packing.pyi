import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows

def pack_in_cover(
    cover: Rows, holders: Rows, is_forced: Flags, pairs: NDArray[np.int32], max_work: int, meter: Meter
) -> int: ...
