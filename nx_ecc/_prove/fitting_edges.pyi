import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows

def fitting_pairs(adjacent: NDArray[np.uint64], edges: Rows, max_pairs: int, meter: Meter) -> Rows | None: ...
def clear_fitting_edges(
    adjacent: NDArray[np.uint64], free: NDArray[np.uint64], cliques: Rows, meter: Meter
) -> None: ...
def pack_in_order(
    adjacent: NDArray[np.uint64], allowed: NDArray[np.uint64], pairs: NDArray[np.int32], meter: Meter
) -> Flags: ...
