"""Set partitioning with unit costs: a search that is complete, in turns with HiGHS, which is strong."""

import numpy as np

from .._core.arrays import flagged, row_of
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .covering import MAX_HIGHS_ROWS, Covering, Indices
from .partition_search import PartitionSearch

# Our own search has only a weak bound here. So HiGHS gets problems of up to this many entries, more than for
# set cover, and this many times the work of that search.
MAX_PARTITIONING_HIGHS_ENTRIES = 900_000
PARTITIONING_HIGHS_SHARE = 4


class Partitioning(Covering):
    """A `Covering` with exact rows. It has the interface of `SetCover`."""

    def __init__(self, columns: Rows, row_count: int, exact_rows: int, start: Rows, run: Run) -> None:
        """`start` is a solution, as `offer_sets` takes it."""
        self._column_with = {row_of(columns, c).tobytes(): c for c in range(len(columns))}
        super().__init__(columns, row_count, exact_rows, self._numbers(start), run)
        self._search = PartitionSearch(columns, self.holders, exact_rows, len(self.best))

    @property
    def suits_highs(self) -> bool:
        return self.row_count <= MAX_HIGHS_ROWS and self.columns.total <= MAX_PARTITIONING_HIGHS_ENTRIES

    def solution(self) -> Indices:
        return self.best

    def offer_sets(self, sets: Rows, _meter: Meter) -> None:
        """Learn from a solution by sets of rows, each of which is a column or is empty."""
        self.offer(self._numbers(sets))

    def work(self, work: int, meter: Meter, *, may_use_highs: bool) -> None:
        self._run_search(self._search, work, meter)
        if may_use_highs:
            self.call_highs_if_due(PARTITIONING_HIGHS_SHARE * work, meter)

    def _numbers(self, sets: Rows) -> Indices:
        return np.array(
            [self._column_with[row_of(sets, s).tobytes()] for s in flagged(sets.sizes())], np.int32
        )
