"""The bound from set cover, with maximal cliques as the columns and some required edges as the rows."""

import numpy as np
from numpy.typing import NDArray

from .._cliques.maximal_cliques import ColumnLister, as_columns
from .._core.arrays import Flags, numbering
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import Run
from .._graph.edges import edge_pairs
from .._graph.instance import Instance
from .set_cover import SetCover

# The most entries of set cover matrices in one search. With their copies, they take some 250 MB.
MAX_LISTED_ENTRIES = 12_000_000
# So many entries are listed and solved in milliseconds, so any part may have them in any round.
MIN_LISTED_ENTRIES = 50_000
# A matrix may have one entry for this much work in the slice, so that there is work left to solve it.
SLICE_WORK_PER_ENTRY = 40
# Listing starts again from all edges when this many times more entries are allowed, and the last matrix is
# solved. Less growth would not repay the listing.
RELISTING_GROWTH = 4
# Once the matrix may be no larger, the number of rows is bisected this many times. More add few rows.
MAX_BISECTIONS = 5
# One slice tries at most this many numbers of rows, since each failure costs a whole listing.
LISTING_TRIES = 4
# After a failure, this share of the added rows is tried. It is under half, as cliques grow faster than rows.
RETRY_SHARE = 0.4
# A listing is given up after this much work for each allowed entry and for each edge. On some graphs
# it visits very many cliques that add no entry.
LISTING_WORK_PER_ENTRY = 60
LISTING_WORK_PER_GRAPH_EDGE = 1000


def entry_limit(slice_work: int, earlier_work: int, work_per_entry: int, max_entries: int) -> int:
    """How many entries a matrix may have in this slice.

    Slices stop growing, and are short if there are many parts. So earlier ones count too, by half.
    """
    work = max(slice_work, earlier_work // 2)
    return min(max(work // work_per_entry, MIN_LISTED_ENTRIES), max_entries)


def share_of_entries(part: Instance, whole: Instance) -> int:
    """The parts of a problem share the memory for listed cliques by their edges."""
    return max(MAX_LISTED_ENTRIES * part.graph.total // whole.graph.total, MIN_LISTED_ENTRIES)


class ListedCliques:
    """Covering only some of the edges is easier, so any bound on that is a bound on the instance.

    The rows are the `packed` edges and the first so many of `order`: as many as leave the cliques few enough
    to list. If that is all of them, the problem `is_complete`, and its solutions are covers too.
    """

    def __init__(
        self,
        instance: Instance,
        lower: Rows,
        order: NDArray[np.int64],
        packed: Flags,
        max_entries: int,
        run: Run,
    ) -> None:
        self.bound = 0
        self.cover: Rows | None = None
        self._instance = instance
        self._lower = lower
        self._order = order
        self._packed = packed
        self._max_entries = max_entries
        self._run = run
        self._earlier_work = 0  # of all slices so far
        self._entry_limit = 0  # of the latest listing
        self._fitting_count = 0  # So many edges of `order` are rows of `_problem`,
        self._excess_count = len(order) + 1  # and so many would not fit in `_entry_limit`.
        self._bisections = 0
        self._problem: SetCover | None = None
        self._row_of_edge = np.empty(0, np.int32)  # in `_problem`, or -1
        self._columns: Rows | None = None  # of `_problem`, kept only if it is complete
        self._offered_size = 0  # of the last cover that `_problem` was told of

    @property
    def is_complete(self) -> bool:
        return self._fitting_count == len(self._order)

    @property
    def is_promising(self) -> bool:
        if self._problem is not None and self.is_complete:
            return self._problem.is_promising
        return self._bisections < MAX_BISECTIONS or not self._is_relaxed

    def list_more(self, slice_work: int, meter: Meter) -> None:
        """Replace the problem with one of more rows, if one is due and fits."""
        limit = entry_limit(slice_work, self._earlier_work, SLICE_WORK_PER_ENTRY, self._max_entries)
        self._earlier_work += slice_work
        if self.is_complete or not self._is_relaxed:
            return
        has_grown = limit >= RELISTING_GROWTH * self._entry_limit or limit == self._max_entries
        may_bisect = self._entry_limit == self._max_entries or self._problem is None
        if limit > self._entry_limit and has_grown:
            self._entry_limit = limit
            self._excess_count = len(self._order) + 1
            count = len(self._order)
        elif may_bisect and self._bisections < MAX_BISECTIONS:
            count = (self._fitting_count + self._excess_count) // 2
        else:
            return
        if self._entry_limit == self._max_entries:
            self._bisections += 1
        for _ in range(LISTING_TRIES):
            if count <= self._fitting_count or self._try_listing(count, meter):
                return
            self._excess_count = count
            count = self._fitting_count + int(RETRY_SHARE * (count - self._fitting_count))

    def solve(self, best: Rows, work: int, meter: Meter, *, may_use_highs: bool) -> None:
        """An incomplete problem gets only its linear relaxation, since more rows give more than branching."""
        if (problem := self._problem) is None:
            return
        if self._offered_size != len(best):
            problem.offer_sets(as_columns(self._instance.graph, self._row_of_edge, best, meter), meter)
            self._offered_size = len(best)
        try:
            if self.is_complete or not problem.is_relaxed:
                problem.work(work, meter, may_use_highs=may_use_highs and self.is_complete)
        finally:
            self.bound = max(self.bound, problem.bound)
            if self._columns is not None and problem.size < len(best):
                self.cover = self._as_cliques(self._columns, problem)

    @property
    def _is_relaxed(self) -> bool:
        return self._problem is None or self._problem.is_relaxed

    def _try_listing(self, count: int, meter: Meter) -> bool:
        """Make the problem with the first `count` edges as rows. Gives False if it does not fit."""
        is_row = self._packed.copy()
        is_row[self._order[:count]] = 1
        row_of_edge = numbering(is_row)
        max_work = LISTING_WORK_PER_ENTRY * self._entry_limit + LISTING_WORK_PER_GRAPH_EDGE * len(is_row)
        lister = ColumnLister(self._instance.graph, self._lower, row_of_edge, meter)
        if (columns := lister.columns(self._entry_limit, max_work)) is None:
            return False
        self._problem = None  # The old one is freed first, so that two are never held.
        self._problem = SetCover(columns, int(np.count_nonzero(is_row)), meter, self._run)
        self._fitting_count = count
        self._row_of_edge = row_of_edge
        self._offered_size = 0
        self._columns = columns if self.is_complete else None
        return True

    def _as_cliques(self, columns: Rows, problem: SetCover) -> Rows:
        with Run(1) as run:  # This run has no deadline, so a cover that was found at the last moment is kept.
            edges = columns.take(problem.solution(), run)
            ends = edge_pairs(self._instance.required_graph(run))[edges.indices]
            return Rows(2 * edges.indptr, ends.reshape(-1)).sort(run)
