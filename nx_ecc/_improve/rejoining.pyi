from typing import final

from .._core.rows import Rows
from .packed_cover import PackedCover

@final
class Rejoining:
    def __init__(
        self, cover: PackedCover, lower: Rows, graph: Rows, lower_partners: Rows, partners: Rows
    ) -> None: ...
