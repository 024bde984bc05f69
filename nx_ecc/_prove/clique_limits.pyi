from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags, Vertices
from .._core.meter import Meter
from .._core.rows import Rows

def limits_by_colouring(graph: Rows, lower: Rows, meter: Meter) -> Vertices: ...
def edges_by_limit(graph: Rows, required: Flags, limit: Vertices, meter: Meter) -> NDArray[np.int64]: ...

@final
class LimitSearch:
    def __init__(
        self, adjacent: NDArray[np.uint64], limit: Vertices, known: Vertices, easy_work: int
    ) -> None: ...
    @property
    def target(self) -> int: ...
    def run(self, work: int, meter: Meter) -> None: ...
