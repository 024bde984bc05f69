from typing import final

from .._run import Run
from .meter import Meter
from .rows import Rows

@final
class LaterRows:
    def __init__(self, graph: Rows, run: Run, meter: Meter) -> None: ...
