from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

@final
class Neighbourhood:
    def __init__(self, graph: Rows, meter: Meter) -> None: ...
    def places(self, vertices: NDArray[np.int32]) -> NDArray[np.int32]: ...
    def subgraph(self, vertices: NDArray[np.int32]) -> tuple[Rows, NDArray[np.int64]]: ...
