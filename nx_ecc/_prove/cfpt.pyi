from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

@final
class CandidateSearch:
    def __init__(
        self,
        graph: Rows,
        lower: Rows,
        required: NDArray[np.uint8],
        max_cliques: int,
        meter: Meter,
        floors: NDArray[np.int32] | None = None,
    ) -> None: ...
    @property
    def nodes(self) -> int: ...
    @property
    def exhausted(self) -> bool: ...
    @property
    def cutoff(self) -> int: ...
    def lower_cutoff(self, cutoff: int) -> None: ...
    def run(self, work: int, meter: Meter) -> Rows | None: ...
