"""Bounds and proofs under a cap or without overlap."""

import math
from collections import Counter
from fractions import Fraction
from itertools import combinations

import numpy as np

from .._cliques.maximal_cliques import Lister, as_columns
from .._cliques.neighbourhood import count_triangles
from .._core.arrays import Vertices, listed_rows, numbering, singleton_rows
from .._core.meter import Meter
from .._core.rows import Rows, concatenate
from .._core.rules import Rules
from .._core.run import Run
from .._graph.csr import degrees
from .._graph.edges import lower_neighbours
from .._graph.families import projected
from .._graph.instance import Instance
from .clique_prover import MAX_ENTRIES, Prover
from .partitioning import Partitioning
from .set_cover import SetCover

MOST_ENTRIES, WORK_PER_ENTRY = 3_000_000, 100  # of the list of cliques


def capped_bound(instance: Instance, cap: int, meter: Meter, run: Run) -> int:
    """The better of two counts.

    A clique on an edge in t triangles has at most t + 2 vertices, which limits its edges as in the counting
    bound. And a vertex needs a clique for each cap - 1 of its required edges.
    """
    limits = np.minimum(count_triangles(instance.graph, meter), min(cap - 2, len(instance.graph)))
    counts = np.bincount(limits[instance.required.view(np.bool_)]).tolist()
    by_edges = sum(Fraction(count, math.comb(t + 2, 2)) for t, count in enumerate(counts) if count)
    size = max(len(counts) + 1, 2)
    memberships = int((-(-degrees(instance.required_graph(run), meter) // (size - 1))).sum())
    return max(math.ceil(by_edges), -(-memberships // size))


class ConstrainedProver:
    """Lists the cliques that the rules allow, as a problem of set cover or of set partitioning.

    Until they fit, it raises the bound of the plain problem, which holds too. `idle` vertices have no
    required edge and must be in some clique; the measure counts one for each that is not.
    """

    def __init__(self, instance: Instance, rules: Rules, idle: Vertices, run: Run) -> None:
        self._instance, self._rules, self._idle, self._run = instance, rules, idle, run
        self.bound, self._limit = 0, 0
        self.cover: Rows | None = None
        self._plain = Prover(instance, run, MAX_ENTRIES // 4)
        self._problem: SetCover | Partitioning | None = None

    @property
    def is_hopeful(self) -> bool:
        return self._problem is not None or self._limit < MOST_ENTRIES or self._plain.is_hopeful

    def work(self, best: Rows, work: int, meter: Meter) -> None:
        limit = min(max(work // WORK_PER_ENTRY, 50_000), MOST_ENTRIES)
        if self._problem is None and limit > self._limit:
            self._limit = limit
            self._set_up(meter)
        if (problem := self._problem) is None:
            try:
                self._plain.work(best, work, meter)
            finally:
                self.bound = max(self.bound, self._plain.bound)
            return
        try:
            problem.offer(self._as_columns(self._with_idle(best), meter), meter)
            problem.work(work, meter, patient=True)
        finally:
            self.bound = max(self.bound, problem.bound)
            with Run(1) as run:  # free of the deadline, so that a late find is kept
                found = problem.solution()
                self.cover = self._cliques.take(found, run) if len(found) else None

    def _set_up(self, meter: Meter) -> None:
        if (cliques := self._allowed(meter)) is None:
            return
        columns, exact = self._as_columns(cliques, meter), self._instance.required_count
        sizes = columns.sizes()
        useful = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)].astype(np.int32)
        self._cliques, columns = cliques.take(useful, self._run), columns.take(useful, self._run)
        rows = exact + len(self._idle)
        if self._rules.disjoint:
            self._problem = Partitioning(columns, rows, exact, self._run)
        else:
            self._problem = SetCover(columns, rows, meter, self._run)

    def _allowed(self, meter: Meter) -> Rows | None:
        """All within the cap if they must be disjoint, and else the largest. None if they are too many."""
        graph, found, entries = self._instance.graph, dict[tuple[int, ...], None](), 0
        lister = Lister(graph, lower_neighbours(graph, self._run), meter)
        while len(maximal := lister.next_cliques(1000)):
            for clique in np.split(maximal.indices, maximal.indptr[1:-1]):
                largest = min(len(clique), self._rules.cap)
                for size in range(1 if self._rules.disjoint else largest, largest + 1):
                    entries += math.comb(len(clique), size) * (1 + math.comb(size, 2))
                    if entries > 4 * self._limit:  # many are found again and again
                        return None
                    found.update(dict.fromkeys(combinations(clique.tolist(), size)))
                meter.check()
        if (
            sum(1 + math.comb(size, 2) * count for size, count in Counter(map(len, found)).items())
            > self._limit
        ):
            return None
        return listed_rows(found)

    def _with_idle(self, cover: Rows) -> Rows:
        alone = np.setdiff1d(self._idle, cover.indices).astype(np.int32)
        return concatenate([cover, singleton_rows(alone)]) if len(alone) else cover

    def _as_columns(self, cliques: Rows, meter: Meter) -> Rows:
        """A row for each required edge, and then one for each idle vertex."""
        graph, required = self._instance
        columns = as_columns(graph, numbering(required), cliques, meter)
        if not len(self._idle):
            return columns
        row_of = np.full(len(graph), -1, np.int32)
        row_of[self._idle] = self._instance.required_count + np.arange(len(self._idle))
        held = projected(cliques, row_of, self._run)
        at = np.repeat(columns.indptr[1:], held.sizes())
        return Rows(columns.indptr + held.indptr, np.insert(columns.indices, at, held.indices))
