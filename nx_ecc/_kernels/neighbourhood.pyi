from typing import final

import numpy as np
from numpy.typing import NDArray

from .meter import Meter
from .rows import Rows

@final
class Neighbourhood:
    def __init__(self, graph: Rows, meter: Meter) -> None: ...

def count_triangles(graph: Rows, meter: Meter) -> NDArray[np.int32]: ...
