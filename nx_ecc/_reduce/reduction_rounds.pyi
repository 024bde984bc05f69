from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run

@final
class Reducer:
    def __init__(
        self,
        graph: Rows,
        lower: Rows,
        required: NDArray[np.uint8],
        open_degree: NDArray[np.int32],
        gramm: bool,
        max_degree: int,
        min_batch_queue: int,
        run: Run,
    ) -> None: ...
    def reduce(self, budget: tuple[int, int, int, int]) -> tuple[Rows, NDArray[np.uint8]]: ...
    def examine_share(self, index: int, meter: Meter, first: int, end: int) -> int: ...
