from typing import final

from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run

@final
class Regrowth:
    def __init__(
        self, graph: Rows, required: Flags, cover: Rows, fixed: Rows, meter: Meter, run: Run
    ) -> None: ...
    @property
    def best(self) -> int: ...
    def cliques(self) -> Rows: ...
    def run_pass(self, work: int, meter: Meter) -> None: ...
