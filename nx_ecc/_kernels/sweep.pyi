import numpy as np
from numpy.typing import NDArray

from .._run import Run
from .meter import Meter
from .rows import Rows

def suits(graph: Rows) -> bool: ...
def sweep(graph: Rows, required: NDArray[np.uint8], rule: int, seed: int, run: Run, meter: Meter) -> Rows: ...
