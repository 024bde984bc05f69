from collections.abc import Callable
from typing import final

import numpy as np
from numpy.typing import NDArray

from .._core.meter import Meter
from .._core.rows import Rows
from .interning import Interner

class BadLine(Exception): ...

@final
class PairParser:
    def __init__(
        self,
        separator: int,
        columns: tuple[int, int],
        comments: bytes,
        *,
        tagged: bool = False,
        low: int = ...,
        high: int = ...,
        width: int = 0,
        max_integers: int = 0,
        doubt_comments: bool = False,
        bracketed: bool = False,
        skips_nodeless: bool = False,
        seeks_zero: bool = False,
    ) -> None: ...
    @property
    def has_zero(self) -> bool: ...
    def weigh(
        self, place: int | bytes, threshold: float, absolute: bool, read_number: Callable[[str], float]
    ) -> None: ...
    def parse(
        self, chunk: bytes, meter: Meter, interner: Interner | None = None
    ) -> tuple[NDArray[np.int64], NDArray[np.int64], int, int]: ...
    def rows(self, chunk: bytes, meter: Meter, interner: Interner, attributes: bool = False) -> Rows: ...
    def fields(self, line: bytes) -> list[bytes] | None: ...

def parse_rows(
    chunk: bytes, meter: Meter, comment: int, skip: int, stride: int, low: int, high: int
) -> tuple[Rows, int]: ...
