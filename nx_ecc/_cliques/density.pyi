import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows

def mean_triangles(graph: Rows, first: int, meter: Meter) -> int: ...
def even_runs(graph: Rows, meter: Meter) -> NDArray[np.int32]: ...
