from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows

def sweep_under_rules(
    graph: Rows,
    uncovered: Flags,
    spare: Flags | None,
    cap: int,
    disjoint: bool,
    least: int,
    tail: int,
    meter: Meter,
) -> Rows: ...
