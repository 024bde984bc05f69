from typing import final

import numpy as np
from numpy.typing import NDArray

from .meter import Meter
from .rows import Rows

@final
class Kellerman:
    def __init__(self, graph: Rows, lower: Rows, required: NDArray[np.uint8], meter: Meter) -> None: ...
    def cover(self) -> Rows: ...

def grow_cliques(
    graph: Rows, lower: Rows, required: NDArray[np.uint8], edges: NDArray[np.int32], meter: Meter
) -> Rows: ...
