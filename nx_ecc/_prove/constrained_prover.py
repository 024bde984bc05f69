"""The prover for the fewest cliques under a cap or without overlap."""

import math
from itertools import combinations

import numpy as np

from .._cliques.maximal_cliques import Lister, as_columns
from .._core.arrays import Vertices, int_range, listed_rows, numbering, singleton_rows
from .._core.meter import Meter
from .._core.rows import Rows, concatenate
from .._core.rules import Rules
from .._core.run import Run
from .._graph.edges import lower_neighbours
from .._graph.families import projected
from .._graph.instance import Instance
from .clique_prover import CliqueProver
from .listed_cliques import entry_limit
from .partitioning import Partitioning
from .set_cover import SetCover

# The allowed cliques pass through Python tuples, so their matrix has fewer entries than the plain one may.
MAX_ALLOWED_ENTRIES = 3_000_000
# It may have one entry for this much work in the slice, which is about what listing an entry costs.
SLICE_WORK_PER_ALLOWED_ENTRY = 100
# Maximal cliques overlap, so listing goes on until it has seen this many times the entries that would fit.
MAX_LISTING_REPEATS = 4
# Maximal cliques are fetched with about this many members at a time, so that few are listed in vain.
MEMBERS_PER_BATCH = 1000


class ConstrainedProver:
    """A `Prover` that lists the cliques that the rules allow, for set cover or set partitioning.

    Until they fit, it raises the bound of the plain problem. That bound holds under any rules, but the plain
    prover's covers may break them, and are never used. `idle` vertices have no required edge and must be in
    some clique, so the measure counts one for each that is not.
    """

    def __init__(self, instance: Instance, rules: Rules, idle: Vertices, max_entries: int, run: Run) -> None:
        self.cover: Rows | None = None
        self._instance = instance
        self._rules = rules
        self._idle = idle
        self._run = run
        self._max_entries = min(max_entries, MAX_ALLOWED_ENTRIES)
        self._plain = CliqueProver(instance, run, self._max_entries)
        self._earlier_work = 0  # of all slices so far
        self._entry_limit = 0  # of the latest listing
        self._problem: SetCover | Partitioning | None = None
        self._cliques = listed_rows([])  # one for each column of `_problem`

    @property
    def bound(self) -> int:
        return max(self._plain.bound, 0 if self._problem is None else self._problem.bound)

    @property
    def is_promising(self) -> bool:
        return self._problem is not None or self._entry_limit < self._max_entries or self._plain.is_promising

    def work(self, best: Rows, work: int, meter: Meter) -> None:
        limit = entry_limit(work, self._earlier_work, SLICE_WORK_PER_ALLOWED_ENTRY, self._max_entries)
        self._earlier_work += work
        # A listing that failed is tried again once its limit can double, or reach the most allowed.
        has_grown = limit >= 2 * self._entry_limit or limit == self._max_entries
        if self._problem is None and limit > self._entry_limit and has_grown:
            self._entry_limit = limit
            self._try_listing(best, meter)
        if (problem := self._problem) is None:
            self._plain.work(best, work, meter)
            return
        try:
            problem.offer_sets(self._as_solution(best, meter), meter)
            problem.work(work, meter, may_use_highs=True)
        finally:
            with Run(1) as run:  # This run has no deadline, so a cover found at the last moment is kept.
                self.cover = self._cliques.take(problem.solution(), run)

    def _try_listing(self, best: Rows, meter: Meter) -> None:
        if (cliques := self._allowed_cliques(meter)) is None:
            return
        run, edge_rows = self._run, self._instance.required_count
        columns = self._as_columns(cliques, meter)
        sizes = columns.sizes()
        largest_first = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)].astype(np.int32)
        self._cliques = cliques.take(largest_first, run)
        columns = columns.take(largest_first, run)
        row_count = edge_rows + len(self._idle)
        if self._rules.disjoint:
            self._problem = Partitioning(columns, row_count, edge_rows, self._as_solution(best, meter), run)
        else:
            self._problem = SetCover(columns, row_count, meter, run)

    def _allowed_cliques(self, meter: Meter) -> Rows | None:
        """All within the cap if they must be disjoint, and else the largest. None if they are too many."""
        graph = self._instance.graph
        found: dict[tuple[int, ...], None] = {}  # a set that keeps its order
        entries_seen = 0
        lister = Lister(graph, lower_neighbours(graph, self._run), meter)
        while len(maximal := lister.next_cliques(MEMBERS_PER_BATCH)):
            for clique in np.split(maximal.indices, maximal.indptr[1:-1]):
                largest = min(len(clique), self._rules.cap)
                for size in range(1 if self._rules.disjoint else largest, largest + 1):
                    entries_seen += math.comb(len(clique), size) * _entries(size)
                    if entries_seen > MAX_LISTING_REPEATS * self._entry_limit:
                        return None
                    found.update(dict.fromkeys(combinations(clique.tolist(), size)))
                meter.check()
        return listed_rows(found) if sum(map(_entries, map(len, found))) <= self._entry_limit else None

    def _as_solution(self, cover: Rows, meter: Meter) -> Rows:
        """The columns of a cover, and of a singleton for each idle vertex that it lacks."""
        alone = singleton_rows(np.setdiff1d(self._idle, cover.indices))
        return self._as_columns(concatenate([cover, alone]), meter)

    def _as_columns(self, cliques: Rows, meter: Meter) -> Rows:
        """There is a row for each required edge, and then one for each idle vertex."""
        graph, required = self._instance
        columns = as_columns(graph, numbering(required), cliques, meter)
        if not len(self._idle):
            return columns
        row_of_vertex = np.full(len(graph), -1, np.int32)
        row_of_vertex[self._idle] = self._instance.required_count + int_range(len(self._idle))
        idle_rows = projected(cliques, row_of_vertex, self._run)
        column_ends = np.repeat(columns.indptr[1:], idle_rows.sizes())
        return Rows(
            columns.indptr + idle_rows.indptr, np.insert(columns.indices, column_ends, idle_rows.indices)
        )


def _entries(size: int) -> int:
    """The pairs of a clique, or one for a singleton."""
    return max(math.comb(size, 2), 1)
