"""Bounds and exact solutions for the assignment objective.

Two cliques within one maximal clique can be merged at no cost. So a cover is a choice of
memberships x[v, C] in maximal cliques C, and edge uv is covered if the sum over C of
min(x[u, C], x[v, C]) is at least 1. That holds exactly if every way of picking u or v in each C
gives a sum of at least 1: a set cover problem, whose rows are generated as they are violated.
"""

import numpy as np
from numpy.typing import NDArray

from .._cliques.maximal_cliques import Lister
from .._cliques.redundancy import trimmed
from .._core.arrays import flagged
from .._core.meter import Meter
from .._core.rows import Rows, concatenate, restrict
from .._core.run import UNLIMITED, Run
from .._graph.csr import edge_numbers, transpose
from .._graph.edges import lower_neighbours
from .._graph.families import grouped
from .._graph.instance import Instance
from .assignment_bound import floors
from .cfpt import CandidateSearch
from .dominance import Family
from .lp_relaxation import Relaxation
from .set_cover import SetCover

MAX_MEMBERSHIPS, MAX_PAIRS = 200_000, 2_000_000  # over all maximal cliques
ONE = 1 << 16  # shares are rounded to this scale, so that their sums are the same on every machine
PENALTY = 0.3  # of the augmented Lagrangian
WORK_PER_ENTRY = 180  # of the relaxation, between two searches for violated rows
SLACK_PRICE = -0.08  # a row's price is below zero by a multiple of its slack; from here it is dropped
MAX_STALLED = 25  # rounds without a better bound, before integer solutions take over


class Formulation:
    """The memberships, numbered as the entries of `cliques`, and the pairs that cover each edge."""

    def __init__(self, instance: Instance, cliques: Rows, meter: Meter, run: Run) -> None:
        self.instance, self.cliques, self._run = instance, cliques, run
        later = np.repeat(cliques.indptr[1:], cliques.sizes()) - np.arange(cliques.total) - 1
        low = np.repeat(np.arange(cliques.total, dtype=np.int32), later)
        high = (low + 1 + np.arange(len(low)) - np.repeat(np.cumsum(later) - later, later)).astype(np.int32)
        edges = edge_numbers(instance.graph, cliques.indices[np.stack([low, high], axis=1)], meter)
        by_edge = grouped(edges.astype(np.int32), instance.graph.total, run).take(
            flagged(instance.required), run
        )
        self._starts, self._low, self._high = by_edge.indptr, low[by_edge.indices], high[by_edge.indices]
        self.pairs = len(self._low)

    def first_rows(self) -> Rows:
        """Each end of an edge is in some clique on the edge."""
        return concatenate([Rows(self._starts, self._low), Rows(self._starts, self._high)])

    def violated_rows(self, shares: NDArray[np.float64], seed: int) -> Rows:
        """For each edge that is not covered, the row that falls shortest. `seed` breaks ties."""
        scaled = (shares * ONE).astype(np.int64)
        keys = scaled * 256 + (np.arange(len(scaled)) * (2 * seed + 40503) >> 7 & 255)
        picked = np.where(keys[self._low] < keys[self._high], self._low, self._high)
        short = np.add.reduceat(scaled[picked], self._starts[:-1]) < 0.995 * ONE
        return Rows(self._starts, picked).take(flagged(short), self._run)

    def memberships(self, cover: Rows, meter: Meter) -> NDArray[np.int32]:
        count = len(self.instance.graph)
        homes = Family(self.cliques, transpose(self.cliques, count, self._run), meter).supersets(cover)
        keys = np.repeat(np.arange(len(self.cliques)), self.cliques.sizes()) * count + self.cliques.indices
        wanted = np.repeat(homes.astype(np.int64), cover.sizes()) * count + cover.indices
        return np.unique(np.searchsorted(keys, wanted)).astype(np.int32)

    def cover(self, chosen: NDArray[np.bool_], meter: Meter) -> Rows:
        entries = Rows(self.cliques.indptr, np.arange(self.cliques.total, dtype=np.int32))
        every = np.arange(len(entries), dtype=np.int32)
        names = np.where(chosen, self.cliques.indices, np.int32(-1))
        return trimmed(self.instance, restrict(entries, every, names, meter), self._run)


def formulate(instance: Instance, lower: Rows, meter: Meter, run: Run) -> Formulation | None:
    """None if the maximal cliques are too many."""
    cliques = Lister(instance.graph, lower, meter).next_cliques(MAX_MEMBERSHIPS)
    if cliques.total >= MAX_MEMBERSHIPS or (cliques.sizes() ** 2).sum() > 2 * MAX_PAIRS:
        return None
    return Formulation(instance, cliques, meter, run)


class PaperSearch:
    """The paper's search, pruned by each vertex's floor. It has the interface of `MembershipProver`."""

    def __init__(self, instance: Instance, run: Run, max_cliques: int = UNLIMITED) -> None:
        meter = run.meter()
        self.lower = lower_neighbours(instance.graph, run)
        needed = floors(instance.graph, self.lower, instance.required, meter)
        self.search = CandidateSearch(
            instance.graph, self.lower, instance.required, max_cliques, meter, needed
        )
        self.bound = int(needed.sum())
        self.cover: Rows | None = None

    def work(self, best: Rows, work: int, meter: Meter) -> None:
        end, search = meter.work + work, self.search
        search.cutoff = min(search.cutoff, best.total)
        while search.cutoff > self.bound and (cover := search.run(end - meter.work, meter)) is not None:
            self.cover, search.cutoff = cover, cover.total
        if search.exhausted:
            self.bound = search.cutoff


class MembershipProver:
    """First the linear relaxation, and then integer solutions until one violates no row.

    With `max_cliques`, `bound` holds for the covers of at most that many cliques, as `cover` is.
    """

    def __init__(self, instance: Instance, run: Run, patient: bool, max_cliques: int = UNLIMITED) -> None:
        self._instance, self._run, self._patient, self._max_cliques = instance, run, patient, max_cliques
        self._paper = PaperSearch(instance, run, max_cliques)
        self.bound = self._paper.bound
        self.cover: Rows | None = None
        self.is_hopeful = True
        self._formulation: Formulation | None = None
        self._problem: SetCover | None = None
        self._rounds = self._stalled = self._calls = 0
        self._best_value = 0.0

    def work(self, best: Rows, work: int, meter: Meter) -> None:
        meter.check()
        end, self._calls = meter.work + work, self._calls + 1
        try:
            self._paper.work(best, work // 8 if self.is_hopeful else work, meter)
        finally:
            self._take(self._paper.cover, self._paper.bound)
        if self._calls == 2 and self.bound < best.total:  # after the search has had one round
            self._begin(meter)
        while self._formulation is not None and meter.work < end:
            best = min(best, self.cover or best, key=lambda cover: cover.total)
            if self.bound >= best.total:
                return
            if self._stalled < MAX_STALLED:
                self._relax(self._formulation, best, meter)
            else:
                self._solve(self._formulation, best, end - meter.work, meter)
            meter.check()

    def _take(self, cover: Rows | None, bound: int) -> None:
        self.bound = max(self.bound, bound)
        if cover is not None and len(cover) <= self._max_cliques:
            self.cover = min(cover, self.cover or cover, key=lambda cover: cover.total)

    def _begin(self, meter: Meter) -> None:
        self._formulation = formulation = formulate(self._instance, self._paper.lower, meter, self._run)
        self.is_hopeful = formulation is not None
        if formulation is not None:
            self._rows = self._distinct(formulation.first_rows(), meter)[0]
            self._shares, self._prices = np.zeros(formulation.cliques.total), np.zeros(len(self._rows))

    def _distinct(self, rows: Rows, meter: Meter) -> tuple[Rows, NDArray[np.int32]]:
        """The rows that no other row implies, and their positions."""
        holders = transpose(rows, int(rows.indices.max()) + 1, self._run)
        kept = flagged(Family(rows, holders, meter).undominated(True, 300 * rows.total))
        return rows.take(kept, self._run), kept

    def _relax(self, formulation: Formulation, best: Rows, meter: Meter) -> None:
        relaxation = Relaxation(transpose(self._rows, len(self._shares), self._run), len(self._rows), PENALTY)
        relaxation.resume(self._shares, self._prices)
        relaxation.improve(WORK_PER_ENTRY * self._rows.total, best.total, meter)
        self._take(None, relaxation.proved)
        self._shares, prices = relaxation.state()
        self._stalled = 0 if relaxation.bound > self._best_value + 0.02 else self._stalled + 1
        self._best_value, self._rounds = max(self._best_value, relaxation.bound), self._rounds + 1
        useful = flagged(prices > SLACK_PRICE)
        fresh = formulation.violated_rows(self._shares, self._rounds)
        self._rows = concatenate([self._rows.take(useful, self._run), fresh])
        self._prices = np.concatenate([prices[useful], np.zeros(len(fresh))])
        meter.add(20 * formulation.pairs + 30 * self._rows.total + 100_000)

    def _solve(self, formulation: Formulation, best: Rows, work: int, meter: Meter) -> None:
        if self._problem is None:
            self._rows = self._distinct(concatenate([self._rows, formulation.first_rows()]), meter)[0]
            self._columns = transpose(self._rows, len(self._shares), self._run)
            self._problem = SetCover(self._columns, len(self._rows), meter, self._run)
        problem = self._problem
        problem.offer(self._columns.take(formulation.memberships(best, meter), self._run), meter)
        try:
            problem.work(work, meter, patient=self._patient)
        finally:
            self._take(None, problem.bound)
        meter.add(20 * formulation.pairs + 100_000)
        if problem.size < best.total:
            chosen = np.zeros(len(self._shares), np.bool_)
            chosen[problem.solution()] = True
            if len(fresh := formulation.violated_rows(chosen.astype(np.float64), self._rounds)):
                self._rows, self._problem = concatenate([self._rows, fresh]), None
            else:
                self._take(formulation.cover(chosen, meter), 0)
                if problem.size == problem.bound:  # all that is left is the limit on cliques
                    self._formulation, self.is_hopeful = None, False
