from typing import final

from .._core.meter import Meter
from .._core.rows import Rows

@final
class CommonNeighbours:
    def __init__(self, graph: Rows, lower: Rows, meter: Meter) -> None: ...
    def admitted(self, cliques: Rows) -> Rows: ...
