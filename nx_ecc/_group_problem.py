"""Covers and checks a `GroupGraph` from its groups, writing out only the edges that the reduction leaves."""

from dataclasses import replace

import numpy as np

from ._cliques.neighbour_walk import compare
from ._cliques.redundancy import pruned
from ._core.arrays import flagged
from ._core.options import check_flag
from ._core.rows import Rows
from ._core.rules import NO_RULES, Rules
from ._core.run import Run
from ._graph.families import vertices_outside
from ._problem import ProblemTerms
from ._solve.default import first_cover
from ._solve.driver import Driver
from ._solve.fewest_cliques import FewestCliques
from ._solve.from_groups import UnwrittenRest, reduced_groups
from ._solve.search import Search, Settings
from .cover import CliqueCover, CoverLike
from .errors import InputError
from .groups import GroupGraph

UNWRITTEN = "groups"  # the method in the `stats` of a cover that was made without writing out any edge


class GroupProblem(ProblemTerms):
    """All edges are required. A cap on size is only checked, and cliques need not be disjoint."""

    def __init__(self, G: GroupGraph, run: Run, singletons: bool = False, rules: Rules = NO_RULES) -> None:
        super().__init__(G._nodes, run, check_flag("singletons", singletons), rules, G._rows.total)
        self._groups = G._rows

    def default_cover(self, seed: int) -> CliqueCover:
        run = self.run
        rest = reduced_groups(self._groups, len(self.nodes), run, is_prompt=True)
        if isinstance(rest, UnwrittenRest):
            return self._unwritten_result(rest)
        reduction = rest.reduction
        first = first_cover(reduction.instance, seed, run)
        has_lost = first.size > len(rest.groups)
        cliques = pruned(reduction.instance, rest.groups, run) if has_lost else first.cliques(run)
        bound = self._isolated_count() + len(reduction.taken) + first.bound
        return self.result(reduction.lift(cliques, run), {"method": "auto"}, bound)

    def searched_cover(self, driver: Driver, settings: Settings, start: Rows | None) -> CliqueCover:
        run, count = self.run, len(self.nodes)
        rest = reduced_groups(self._groups, count, run, is_prompt=run.is_timed)
        if isinstance(rest, UnwrittenRest):
            if start is not None and len(start := start.take(flagged(start.sizes() > 1), run)) < len(
                rest.cover
            ):
                rest = rest._replace(cover=start)
            return self._unwritten_result(rest)
        reduction, best = rest
        if start is not None:
            best = min(best, reduction.project(start, count, run), key=len)
        outside = self._isolated_count() + len(reduction.taken)
        settings = replace(settings, singletons=False, outside=outside)

        def finish(search: Search) -> CliqueCover:
            return self.result(reduction.lift(search.cliques(), run), search.stats, search.bound)

        return driver.solve([FewestCliques(reduction.instance, settings, run, best)], finish)

    def checked_cover(self, cover: CoverLike, name: str = "the cover") -> tuple[Rows, bool]:
        """The cliques in an argument, checked to be a cover, and whether none of them is needless."""
        cliques = self.number_sets(cover, name)
        pair, is_needed = compare(self._groups, cliques, len(self.nodes), self.run)
        if pair is not None:
            u, v = self.nodes.pick(np.array(pair))
            holders = np.intersect1d(_holders_of(cliques, pair[0]), _holders_of(cliques, pair[1]))
            if len(holders):
                raise self.no_clique(int(holders[0]), name, *pair)
            raise InputError(f"{name} leaves the edge ({u!r}, {v!r}) uncovered")
        if (fault := self.oversized(cliques)) is not None:
            raise InputError(f"{name} {fault}")
        if self.singletons:
            alone = flagged(cliques.sizes() == 1)
            is_needed[alone] = np.bincount(cliques.indices)[cliques.indices[cliques.indptr[alone]]] == 1
        return cliques, bool(is_needed.all())

    def _isolated_count(self) -> int:
        """The singletons that every cover needs."""
        if not self.singletons:
            return 0
        with_edges = self._groups.take(flagged(self._groups.sizes() > 1), self.run)
        return len(vertices_outside(with_edges, len(self.nodes)))

    def _unwritten_result(self, rest: UnwrittenRest) -> CliqueCover:
        return self.result(rest.cover, {"method": UNWRITTEN}, self._isolated_count() + rest.bound)


def _holders_of(cliques: Rows, vertex: int) -> np.ndarray:
    return np.searchsorted(cliques.indptr, np.flatnonzero(cliques.indices == vertex), "right") - 1
