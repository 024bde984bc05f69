from typing import final

from .._core.rows import Rows
from .._core.run import Run

def pair_count(cliques: Rows) -> int: ...

@final
class Pairs:
    def __init__(self, cliques: Rows, count: int, run: Run) -> None: ...
    def rows(self, first: int = 0, enough: int = ...) -> Rows: ...
