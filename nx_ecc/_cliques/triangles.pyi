import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run

def count_triangles(graph: Rows, meter: Meter, run: Run, limit: int = ...) -> NDArray[np.int32]: ...
