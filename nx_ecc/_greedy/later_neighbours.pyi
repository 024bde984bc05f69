from typing import final

from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run

@final
class LaterRows:
    def __init__(self, graph: Rows, run: Run, meter: Meter) -> None: ...
