import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

def group_cliques(
    cliques: Rows, holders: Rows, max_vertices: int, max_cliques: int, seed: int, meter: Meter
) -> tuple[NDArray[np.int32], int]: ...
def assign_edges(
    first: int,
    end: int,
    meter: Meter,
    graph: Rows,
    required: NDArray[np.uint8],
    cliques: Rows,
    holders: Rows,
    window_of: NDArray[np.int32],
    owner: NDArray[np.int32],
) -> None: ...
