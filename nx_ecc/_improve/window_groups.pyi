import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

def group_cliques(
    cliques: Rows, holders: Rows, max_vertices: int, max_cliques: int, seed: int, meter: Meter
) -> tuple[NDArray[np.int32], int]: ...
