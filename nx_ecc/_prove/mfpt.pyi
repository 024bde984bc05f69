from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

@final
class MaximalSearch:
    def __init__(
        self,
        graph: Rows,
        lower: Rows,
        required: NDArray[np.uint8],
        order: NDArray[np.int64],
        later_only: bool,
        max_cliques: int,
        meter: Meter,
    ) -> None: ...
    @property
    def nodes(self) -> int: ...
    @property
    def exhausted(self) -> bool: ...
    def run(self, work: int, meter: Meter) -> Rows | None: ...

def count_lacking(graph: Rows, lower: Rows, edges: NDArray[np.int64], meter: Meter) -> NDArray[np.int64]: ...
