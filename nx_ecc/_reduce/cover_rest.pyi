from .._core.arrays import Flags
from .._core.meter import Meter
from .._core.rows import Rows

def flag_unfinished(
    others: Rows, forced: Rows, holders: Rows, max_holders: int, max_words: int, meter: Meter
) -> Flags: ...
def pairs_and_flags(cover: Rows, holders: Rows, is_forced: Flags, meter: Meter) -> tuple[Rows, Flags]: ...
