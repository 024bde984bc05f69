from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

@final
class ForcedFinder:
    def __init__(
        self,
        graph: Rows,
        lower: Rows,
        uncovered: NDArray[np.uint8],
        open_degree: NDArray[np.int32],
        gramm: bool,
        max_degree: int,
        meter: Meter,
    ) -> None: ...
