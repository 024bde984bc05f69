from .._core.arrays import Flags
from .._core.rows import Rows
from .._core.run import Run
from .sweep_state import SweepState

def sweep_with_matrices(
    graph: Rows, required: Flags, state: SweepState, max_bytes: int, lanes: int, run: Run
) -> None: ...
