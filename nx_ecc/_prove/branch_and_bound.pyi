from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

@final
class BranchAndBound:
    cutoff: int
    def __init__(self, columns: Rows, holders: Rows, cutoff: int, penalty: float) -> None: ...
    @property
    def finished(self) -> bool: ...
    @property
    def nodes(self) -> int: ...
    def solution(self) -> NDArray[np.int32]: ...
    def run(self, work: int, goal: int, meter: Meter) -> None: ...
