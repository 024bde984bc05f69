"""From the graph of the pairs that do not differ to its letters, as cliques in order."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._cliques.extension import extended
from .._cliques.redundancy import pruned
from .._core.arrays import row_of
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._core.soundness import check_bound
from .._problem import Problem
from .._solve.driver import Driver
from .._solve.fewest_assignments import FewestAssignments
from .._solve.fewest_cliques import FewestCliques
from .._solve.search import Search, Settings
from ..cover import CliqueCover
from ..graph import CSRGraph

# Without a time limit, each stage gets this much work: a fraction of a second at most.
WORK_PER_PAIR, MAX_WORK = 50_000, 150_000_000


class Goal(NamedTuple):
    minimize: str
    maximal: bool
    descending: bool


def find_letters(graph: CSRGraph, goal: Goal, order: list[int], driver: Driver, run: Run) -> CliqueCover:
    problem = Problem(graph, run, None, True)
    instance, has_second = problem.instance, goal.minimize == "letters" and not goal.maximal
    work = UNLIMITED if run.is_timed else min(WORK_PER_PAIR * problem.graph.total, MAX_WORK)
    settings = Settings(singletons=True, max_work=work)
    first: Search
    if goal.minimize == "letters":
        first = FewestCliques(instance, replace(settings, share_of_time=0.7 if has_second else 1), run)
    else:
        first = FewestAssignments(instance, settings, run)

    def searches() -> Iterator[Search]:
        yield first
        if has_second:
            yield FewestAssignments(instance, settings, run, no_more_than=first.cliques())

    def finish(latest: Search) -> CliqueCover:
        cliques, stats = latest.cliques(), first.stats
        if goal.maximal:
            cliques = pruned(instance, extended(problem.graph, cliques, run), run)
        if latest is not first and first.is_decided:
            check_bound(latest.bound, problem.with_singletons(cliques).total)
            stats["assignments_lower_bound"] = latest.bound
        cliques = _in_letter_order(problem.with_singletons(cliques), order, run)
        return problem.result(cliques, stats, first.bound, first.objective)

    return driver.solve(searches(), finish)


def _in_letter_order(cliques: Rows, order: list[int], run: Run) -> Rows:
    ranked = cliques.renamed(np.argsort(order).astype(np.int32), run)
    by_rank = sorted(range(len(cliques)), key=lambda i: row_of(ranked, i).tolist())
    return cliques.take(np.array(by_rank, np.int32), run)
