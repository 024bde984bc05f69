from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

@final
class Family:
    def __init__(self, sets: Rows, holders: Rows, meter: Meter) -> None: ...
    def undominated(self, keep_small: bool, max_work: int) -> NDArray[np.uint8]: ...
    def supersets(self, others: Rows) -> NDArray[np.int32]: ...

def label_components(sets: Rows, holders: Rows, meter: Meter) -> tuple[NDArray[np.int32], int]: ...
