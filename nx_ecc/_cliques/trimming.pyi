from .._core.arrays import Flags
from .._core.rows import Rows
from .._core.run import Run

def trim(graph: Rows, required: Flags, cover: Rows, every_vertex: bool, run: Run) -> Rows: ...
