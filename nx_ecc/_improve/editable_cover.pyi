from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

@final
class EditableCover:
    def __init__(
        self, graph: Rows, required: NDArray[np.uint8], cover: Rows, weight: int, meter: Meter
    ) -> None: ...
    def saved_cliques(self) -> Rows: ...
