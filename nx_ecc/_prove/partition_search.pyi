from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

@final
class PartitionSearch:
    cutoff: int
    def __init__(self, columns: Rows, holders: Rows, exact: int, cutoff: int) -> None: ...
    @property
    def finished(self) -> bool: ...
    def solution(self) -> NDArray[np.int32]: ...
    def run(self, work: int, meter: Meter) -> None: ...
