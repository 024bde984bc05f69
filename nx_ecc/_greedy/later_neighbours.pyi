from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run

@final
class LaterRows:
    def __init__(self, graph: Rows, core: NDArray[np.uint64], lower: Rows | None, meter: Meter) -> None: ...

def shared_adjacency(
    graph: Rows, first: int, end: int, run: Run
) -> tuple[NDArray[np.uint64], Rows | None]: ...
