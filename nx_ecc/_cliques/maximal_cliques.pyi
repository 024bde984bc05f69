from typing import final

import numpy as np
from numpy.typing import NDArray
from typing_extensions import disjoint_base

from .._core.meter import Meter
from .._core.rows import Rows

@disjoint_base
class Lister:
    def __init__(self, graph: Rows, lower: Rows, meter: Meter) -> None: ...
    def next_cliques(self, members: int) -> Rows: ...

@final
class ColumnLister(Lister):
    def __init__(self, graph: Rows, lower: Rows, row_of: NDArray[np.int32], meter: Meter) -> None: ...
    def columns(self, max_entries: int, max_work: int) -> Rows | None: ...

def as_columns(graph: Rows, row_of: NDArray[np.int32], cliques: Rows, meter: Meter) -> Rows: ...
