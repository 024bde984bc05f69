from typing import final

from .._core.meter import Meter
from .._core.rows import Rows

@final
class PackedCover:
    def __init__(self, cover: Rows, vertex_count: int, meter: Meter) -> None: ...
