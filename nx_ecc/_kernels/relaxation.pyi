from typing import final

from .meter import Meter
from .rows import Rows

@final
class Relaxation:
    def __init__(self, columns: Rows, row_count: int, penalty: float) -> None: ...
    @property
    def proved(self) -> int: ...
    def improve(self, work: int, goal: int, meter: Meter) -> bool: ...
