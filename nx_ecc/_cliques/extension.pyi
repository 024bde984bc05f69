from .._core.rows import Rows
from .._core.run import Run

def extended(graph: Rows, cliques: Rows, run: Run) -> Rows: ...
