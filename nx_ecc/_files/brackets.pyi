from .._core.meter import Meter
from .._core.rows import Rows
from .._tables.interning import Interner

class BadText(Exception): ...

def json_outline(text: bytes, batch_bytes: int, meter: Meter) -> tuple[int, list[list[int]]]: ...
def gml_records(
    text: bytes, interner: Interner, all_edge_keys: bool, meter: Meter
) -> tuple[Rows, Rows, int]: ...
