from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

@final
class Kellerman:
    def __init__(self, graph: Rows, lower: Rows, required: NDArray[np.uint8], meter: Meter) -> None: ...
    def cover(self) -> Rows: ...
