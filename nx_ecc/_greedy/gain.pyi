from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows

def cover_by_gain(graph: Rows, required: Flags, max_work: int, meter: Meter) -> Rows | None: ...
