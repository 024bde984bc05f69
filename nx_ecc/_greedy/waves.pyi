from typing import final

from .._core.meter import Meter
from .._core.rows import Rows

@final
class Waves:
    def __init__(self, graph: Rows, first: int, end: int, meter: Meter) -> None: ...
