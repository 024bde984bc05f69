from typing import final

from .meter import Meter
from .rows import Rows

@final
class PackedSets:
    def __init__(self, sets: Rows, meter: Meter) -> None: ...
