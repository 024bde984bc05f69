from typing import final

import numpy as np
from numpy.typing import NDArray
from typing_extensions import disjoint_base

from .._core.meter import Meter
from .._core.rows import Rows

@disjoint_base
class Framework:
    def __init__(self, graph: Rows, lower: Rows, required: NDArray[np.uint8], meter: Meter) -> None: ...
    def cover(self, edges: NDArray[np.int32], rule: int, seed: int) -> Rows: ...

@final
class Basic(Framework): ...

@final
class Incremental(Framework):
    @property
    def largest_total(self) -> int: ...
    @property
    def intersection_total(self) -> int: ...
