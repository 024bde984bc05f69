from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .later_neighbours import LaterRows
from .sweep_state import SweepState

@final
class ListLane:
    def __init__(
        self,
        rows: LaterRows,
        required: Flags,
        state: SweepState,
        filed: NDArray[np.uintp],
        number: int,
        lane_count: int,
    ) -> None: ...
