import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows

def floors_in_matrix(
    adjacent: NDArray[np.uint64], required: NDArray[np.uint64], meter: Meter
) -> NDArray[np.int32]: ...
def floors_in_lists(graph: Rows, lower_partners: Rows, partners: Rows, meter: Meter) -> NDArray[np.int32]: ...
def raise_floors(
    graph: Rows,
    lower: Rows,
    required: Flags,
    needed: NDArray[np.int32],
    enough: NDArray[np.int64],
    first: int,
    work: int,
    meter: Meter,
) -> int: ...
