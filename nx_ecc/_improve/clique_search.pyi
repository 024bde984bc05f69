from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

@final
class CliqueSearch:
    def __init__(
        self, graph: Rows, required: NDArray[np.uint8], cover: Rows, weight: int, seed: int, meter: Meter
    ) -> None: ...
    @property
    def best(self) -> int: ...
    def cliques(self) -> Rows: ...
    def run(self, work: int, goal: int, meter: Meter) -> None: ...
