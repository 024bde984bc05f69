from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.run import Run

def number_ids(ids: NDArray[Any], run: Run) -> tuple[NDArray[np.int64], NDArray[np.int32]]: ...
