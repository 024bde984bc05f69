from typing import final

from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows

@final
class Rebuilding:
    def __init__(
        self,
        graph: Rows,
        required: Flags,
        cover: Rows,
        setting: tuple[int, bool, int],
        seed: int,
        meter: Meter,
    ) -> None: ...
    @property
    def best(self) -> int: ...
    def run(self, work: int, bound: int, meter: Meter) -> None: ...
    def cliques(self) -> Rows: ...
