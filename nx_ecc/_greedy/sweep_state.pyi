from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run

@final
class SweepState:
    def __init__(self, graph: Rows, rule: int, seed: int, founding: Flags | None = None) -> None: ...
    @property
    def next_vertex(self) -> int: ...
    @property
    def numbers_by_edge(self) -> bool: ...
    def fork(self) -> SweepState: ...
    def absorb(self, fork: SweepState, meter: Meter) -> None: ...
    def result(self, doubt: bool, run: Run) -> tuple[Rows, NDArray[np.int32], Flags | None]: ...
