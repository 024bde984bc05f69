import numpy as np
from numpy.typing import NDArray

from .meter import Meter
from .rows import Rows

def label_parts(graph: Rows, required: NDArray[np.uint8], meter: Meter) -> tuple[NDArray[np.int32], int]: ...
def first_twins(graph: Rows, lower: Rows, meter: Meter) -> NDArray[np.int32]: ...
