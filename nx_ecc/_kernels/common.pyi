from typing import final

from .meter import Meter
from .rows import Rows

@final
class CommonNeighbours:
    def __init__(self, graph: Rows, lower: Rows, meter: Meter) -> None: ...
    def admitted(self, cliques: Rows) -> Rows: ...
    def extended(self, cliques: Rows) -> Rows: ...
