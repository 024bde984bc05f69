from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run

@final
class EdgeCells:
    def __init__(self, graph: Rows, required: Flags, fixed: Rows, meter: Meter, run: Run) -> None: ...
    def give_to_first(self, cover: Rows, run: Run) -> NDArray[np.int32]: ...
