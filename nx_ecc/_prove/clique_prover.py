"""Raises the bound of one part, a slice of work at a time, until it meets a cover."""

import numpy as np

from .._cliques.maximal_cliques import ColumnLister, as_columns
from .._core.arrays import numbering
from .._core.meter import Meter
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._graph.bit_matrix import fits
from .._graph.edges import edge_pairs, lower_neighbours
from .._graph.instance import FEW_EDGES, Instance
from .._reduce.parts import Part
from .bounds import antichain_bound, edges_by_triangles, packing, sperner
from .cfpt import CandidateSearch
from .counting import Counting
from .set_cover import SetCover

MAX_ENTRIES = 12_000_000  # of a set cover matrix; with its copies, some 250 MB
WORK_PER_ENTRY = 40  # a slice of work lists this many times fewer entries
COUNTED_EDGES = 1000  # with fewer, the linear bound comes as quickly
MAX_REFINEMENTS = 5  # bisections on the number of rows, once the matrix is as large as it may be


class Prover:
    """Covering only some of the edges is easier, so any bound on that is a bound on the part.

    The chosen edges are a packing and then those with the fewest triangles, as many as leave the
    cliques few enough to list. If that is all of them, the set cover problem is the part itself.
    If not, the paper's search over candidate sets keeps the method complete, in little memory.
    """

    def __init__(self, instance: Instance, run: Run, max_entries: int, patient: bool = True) -> None:
        """Only a patient prover calls HiGHS."""
        self._patient = patient
        self.bound = 0
        self.cover: Rows | None = None  # the best that it found itself
        self._instance, self._run, self._max_entries = instance, run, max_entries
        self._problem: SetCover | None = None
        self._search: CandidateSearch | None = None
        self._counting: Counting | None = None
        self._chosen = 0  # how many of `_order` are rows of `_problem`
        self._too_many = instance.required_count + 1  # this many would not fit in `_limit` entries
        self._limit = self._refinements = self._offered = 0

    @property
    def is_complete(self) -> bool:
        return self._chosen == self._instance.required_count

    @property
    def is_hopeful(self) -> bool:
        """Would more work be likely to raise the bound soon?"""
        if self._counting is not None and self._counting.will_soon_pass(self.bound):
            return True
        components = [c for c in self._problem.components if c.is_open] if self._problem else []
        if not self.is_complete:
            return self._refinements < MAX_REFINEMENTS or not all(c.is_relaxed for c in components)
        return any(not c.is_relaxed or c.is_within_reach for c in components)

    def work(self, best: Rows, work: int, meter: Meter) -> None:
        """`best` is the best cover known. The results are in `bound` and `cover`, even if it is stopped."""
        meter.check()
        if not self.bound:
            self._pack(meter)
        limit = min(max(work // WORK_PER_ENTRY, 50_000), self._max_entries)
        if not self.is_complete and self.bound < len(best):
            work -= self._count(best, work, meter)
        if self.bound >= len(best) or not work:
            return
        settled = self._problem is None or all(c.is_relaxed for c in self._problem.components)
        if not self.is_complete and (settled or limit >= 8 * self._limit):
            self._list_more(limit, meter)
        if self._problem is not None:
            self._solve(self._problem, best, work, meter)
        if not self.is_complete and not self.is_hopeful and self.bound < len(best):
            self._search_candidates(work, meter)

    def _pack(self, meter: Meter) -> None:
        self._lower = lower_neighbours(self._instance.graph, self._run)
        self._order = edges_by_triangles(self._instance, meter)
        self._packed = packing(self._instance, self._lower, self._order, meter)
        self.bound = int(np.count_nonzero(self._packed))
        if self.bound < sperner(len(self._instance.graph)):
            self.bound = max(self.bound, antichain_bound(self._instance, UNLIMITED, meter, self._run))

    def _count(self, best: Rows, work: int, meter: Meter) -> int:
        """Gives the work that it took."""
        if (
            self._counting is None
            and self._instance.graph.total > COUNTED_EDGES
            and fits(self._instance.graph)
        ):
            self._counting = Counting(self._instance, best, meter, self._run)
        if (counting := self._counting) is None:
            return 0
        share = work // 8 * counting.could_pass(self.bound)
        if counting.will_soon_pass(self.bound):  # all, where there are too many cliques to list
            share = work if self._instance.graph.total > FEW_EDGES else work // 2
        try:
            if share:
                counting.work(share, meter)
        finally:
            self.bound = max(self.bound, counting.bound)
        return share

    def _list_more(self, limit: int, meter: Meter) -> None:
        if limit > self._limit and (limit >= 4 * self._limit or limit == self._max_entries):
            self._limit, self._too_many, count = limit, len(self._order) + 1, len(self._order)
        elif self._refinements < MAX_REFINEMENTS and (self._limit == self._max_entries or not self._problem):
            count = (self._chosen + self._too_many) // 2
        else:
            return
        self._refinements += self._limit == self._max_entries
        for _ in range(4):
            if count <= self._chosen or self._list(count, meter):
                return
            self._too_many, count = count, self._chosen + (count - self._chosen) * 2 // 5

    def _list(self, count: int, meter: Meter) -> bool:
        rows = self._packed.copy()
        rows[self._order[:count]] = 1
        row_of = numbering(rows)
        lister = ColumnLister(self._instance.graph, self._lower, row_of, meter)
        columns = lister.columns(self._limit, 60 * self._limit + 1000 * len(rows))
        if columns is None:
            return False
        self._problem = None  # free it first
        self._problem = SetCover(columns, int(np.count_nonzero(rows)), meter, self._run)
        self._chosen, self._row_of, self._offered = count, row_of, 0
        self._columns = columns if self.is_complete else None
        return True

    def _solve(self, problem: SetCover, best: Rows, work: int, meter: Meter) -> None:
        if self._offered != len(best):
            problem.offer(as_columns(self._instance.graph, self._row_of, best, meter), meter)
            self._offered = len(best)
        try:
            if self.is_complete or not all(c.is_relaxed for c in problem.components):
                problem.work(work, meter, patient=self._patient and self.is_complete)
        finally:
            self.bound = max(self.bound, problem.bound)
            if self._columns is not None and problem.size < len(best):
                self.cover = self._as_cliques(self._columns, problem)

    def _as_cliques(self, columns: Rows, problem: SetCover) -> Rows:
        with Run(1) as run:  # free of the deadline, so that a late find is kept
            edges = columns.take(problem.solution(), run)
            ends = edge_pairs(self._instance.required_graph(run))[edges.indices]
            return Rows(2 * edges.indptr, ends.reshape(-1)).sort(run)

    def _search_candidates(self, work: int, meter: Meter) -> None:
        if self._search is None or self._search_size != self.bound:
            graph, required = self._instance
            self._search = CandidateSearch(graph, self._lower, required, self.bound, meter)
            self._search_size: int = self.bound
        if (cover := self._search.run(work, meter)) is not None:
            self.cover = cover
        elif self._search.exhausted:
            self.bound += 1


def solve_exactly(run: Run, part: Part, work: int, _seed: int, meter: Meter) -> None:
    """An `Improver`, once `run` is given: branch and bound on a small window."""
    if part.is_open:
        prover = Prover(part.instance, run, 200_000, patient=False)
        prover.work(part.cover, work, meter)
        part.offer(prover.cover)
