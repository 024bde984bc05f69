from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .sweep_state import SweepState

MAX_LANES: int

def loses_from(graph: Rows, first: int, meter: Meter) -> bool: ...
def suits(graph: Rows) -> bool: ...
def sweep_with_lists(
    graph: Rows, required: Flags, state: SweepState, end: int, may_stop: int, lane_count: int, run: Run
) -> None: ...
