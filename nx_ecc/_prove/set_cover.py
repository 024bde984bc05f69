"""Set cover with unit costs: dominance, components, and a bound and an exact search for each."""

import numpy as np

from .._core.arrays import flagged, int_range, numbering, row_of
from .._core.meter import Meter
from .._core.rows import Rows, restrict
from .._core.run import Run
from .._graph.csr import transpose
from .._graph.families import grouped
from .branch_and_bound import BranchAndBound
from .covering import MAX_HIGHS_ENTRIES, MAX_HIGHS_ROWS, Covering, Indices
from .dominance import Family, label_components
from .lp_relaxation import Relaxation

# The penalty of the augmented Lagrangian. One value serves all instances, since duals lie between 0 and 1.
ROOT_PENALTY = 0.15
# A node of branch and bound has few passes, so its duals must move faster.
NODE_PENALTY = 0.3
# Branching has a chance of closing a gap of this many columns, and this share of the solution more.
CLOSABLE_GAP = 6
CLOSABLE_GAP_SHARE = 0.01

# One search for dominated rows or columns gets this much work for each entry, since it could be quadratic.
DOMINANCE_WORK_PER_ENTRY = 30
# It gets this much more, a fraction of a millisecond, so that it finishes on a small matrix.
EXTRA_DOMINANCE_WORK = 100_000
# Simplifying is repeated while it removes at least this share of the entries. Less would not repay a copy.
MIN_SHRINKAGE = 0.1


class Component(Covering):
    """A connected piece of a `SetCover`. `ids` has the numbers of its columns there, in rising order."""

    def __init__(self, columns: Rows, ids: Indices, row_count: int, run: Run) -> None:
        super().__init__(columns, row_count, 0, np.arange(len(ids), dtype=np.int32), run)
        self.ids = ids
        # It is None once it has settled.
        self._relaxation: Relaxation | None = Relaxation(columns, row_count, ROOT_PENALTY)
        self._search: BranchAndBound | None = None

    @property
    def is_relaxed(self) -> bool:
        """Has the linear relaxation given all that it can?"""
        return self._relaxation is None or not self.is_open

    @property
    def suits_highs(self) -> bool:
        is_small = self.row_count <= MAX_HIGHS_ROWS and self.columns.total <= MAX_HIGHS_ENTRIES
        return is_small and len(self.best) - self.bound <= CLOSABLE_GAP + CLOSABLE_GAP_SHARE * len(self.best)

    def relax(self, work: int, meter: Meter) -> None:
        if (relaxation := self._relaxation) is not None:
            try:
                if relaxation.improve(work, len(self.best), meter):
                    self._relaxation = None
            finally:
                self.raise_bound(relaxation.proved)

    def branch(self, work: int, meter: Meter) -> None:
        if self._search is None:
            self._search = BranchAndBound(self.columns, self.holders, len(self.best), NODE_PENALTY)
        self._run_search(self._search, work, meter)


class SetCover:
    """Every row must be in some column, and each column is a sorted list of rows.

    The minimum is the number of forced columns plus the minima of the components.
    """

    def __init__(self, columns: Rows, row_count: int, meter: Meter, run: Run) -> None:
        self._run = run
        self._given_column = np.arange(len(columns), dtype=np.int32)  # for each column that is left
        self._row_left = np.arange(row_count, dtype=np.int32)  # for each given row, or -1 if it is gone
        self._forced = np.empty(0, np.int32)  # given columns
        columns, holders = self._simplify(columns, row_count, meter)
        self._family = Family(columns, holders, meter)
        component_of_row, count = label_components(columns, holders, meter)
        self._component_of_column = component_of_row[columns.indices[columns.indptr[:-1]]]
        columns_of = grouped(self._component_of_column, count, run)
        rows_of = grouped(component_of_row, count, run)
        local_row = np.empty(rows_of.total, np.int32)
        local_row[rows_of.indices] = (
            int_range(rows_of.total) - rows_of.indptr[component_of_row[rows_of.indices]]
        )
        self.components = [
            Component(
                restrict(columns, row_of(columns_of, i), local_row, meter), row_of(columns_of, i), size, run
            )
            for i, size in enumerate(rows_of.sizes().tolist())
        ]

    @property
    def bound(self) -> int:
        return len(self._forced) + sum(component.bound for component in self.components)

    @property
    def size(self) -> int:
        return len(self._forced) + sum(len(component.best) for component in self.components)

    @property
    def is_relaxed(self) -> bool:
        return all(component.is_relaxed for component in self.components)

    @property
    def is_promising(self) -> bool:
        return any(c.is_open and (not c.is_relaxed or c.suits_highs) for c in self.components)

    def solution(self) -> Indices:
        """The best cover, as given columns."""
        chosen = [self._given_column[component.ids[component.best]] for component in self.components]
        return np.concatenate([self._forced, *chosen])

    def offer_sets(self, sets: Rows, meter: Meter) -> None:
        """Learn from a cover by sets of rows, each of which lies within some given column."""
        left = restrict(sets, np.arange(len(sets), dtype=np.int32), self._row_left, meter)
        ids = np.unique(self._family.supersets(left)[left.sizes() > 0])
        assert not len(ids) or ids[0] >= 0
        groups = grouped(self._component_of_column[ids], len(self.components), self._run)
        for index, component in enumerate(self.components):
            component.offer(np.searchsorted(component.ids, ids[row_of(groups, index)]).astype(np.int32))

    def work(self, work: int, meter: Meter, *, may_use_highs: bool) -> None:
        """Components share the work by their entries. Small ones come first, and pass on what they leave."""
        end = meter.work + work
        waiting = sorted((c for c in self.components if c.is_open), key=lambda c: c.columns.total)
        entries_left = sum(c.columns.total for c in waiting)
        for component in waiting:
            meter.check()
            entries = component.columns.total
            stop = meter.work + (end - meter.work) * entries // entries_left
            entries_left -= entries
            component.relax(stop - meter.work, meter)
            if component.is_open and component.is_relaxed and (branching_work := stop - meter.work) > 0:
                component.branch(branching_work, meter)
                if may_use_highs:
                    component.call_highs_if_due(branching_work, meter)

    def _simplify(self, columns: Rows, row_count: int, meter: Meter) -> tuple[Rows, Rows]:
        """Take the only column of a row, and drop dominated rows and columns, while that pays."""
        run = self._run
        holders = transpose(columns, row_count, run)
        while row_count:
            entries_before = columns.total
            max_work = DOMINANCE_WORK_PER_ENTRY * entries_before + EXTRA_DOMINANCE_WORK
            is_forced = np.zeros(len(columns), np.bool_)
            is_forced[holders.indices[holders.indptr[:-1][holders.sizes() == 1]]] = True
            self._forced = np.concatenate([self._forced, self._given_column[is_forced]])

            is_row_kept = Family(holders, columns, meter).undominated(True, max_work)
            is_row_kept[columns.take(flagged(is_forced), run).indices] = 0
            new_row = numbering(is_row_kept)
            row_count = int(np.count_nonzero(is_row_kept))
            self._row_left = np.append(new_row, np.int32(-1))[self._row_left]  # An index of -1 stays -1.
            columns = restrict(columns, np.arange(len(columns), dtype=np.int32), new_row, meter)
            holders = transpose(columns, row_count, run)

            kept = flagged(Family(columns, holders, meter).undominated(False, max_work))
            if len(kept) < len(columns):
                columns = columns.take(kept, run)
                self._given_column = self._given_column[kept]
                holders = transpose(columns, row_count, run)
            if columns.total > (1 - MIN_SHRINKAGE) * entries_before:
                break
        return columns, holders
