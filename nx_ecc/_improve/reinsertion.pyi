from typing import final

from .._core.arrays import Flags
from .._core.crew import Crew
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run

@final
class Reinsertion:
    def __init__(
        self, graph: Rows, required: Flags, cover: Rows, seed: int, meter: Meter, run: Run
    ) -> None: ...
    @property
    def best(self) -> int: ...
    @property
    def passes(self) -> int: ...
    def cliques(self) -> Rows: ...
    def run(self, work: int, goal: int, crew: Crew, meter: Meter) -> None: ...
