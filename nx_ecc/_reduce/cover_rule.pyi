import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows

def trial_edges(cover: Rows, holders: Rows, meter: Meter) -> tuple[NDArray[np.int32], NDArray[np.int64]]: ...
def flag_forced(
    cover: Rows, holders: Rows, ends: NDArray[np.int32], tried: NDArray[np.int32], meter: Meter
) -> Flags: ...
