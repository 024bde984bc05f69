from typing import Any

from numpy.typing import NDArray

from .._core.rows import Rows

def format_rows(
    rows: Rows, first: int, end: int, ids: NDArray[Any], within: bytes, between: bytes
) -> bytes: ...
