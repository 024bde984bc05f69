"""`compact_letter_display`."""

import math
import numbers
from collections.abc import Hashable, Iterable
from functools import partial
from typing import Any

import numpy as np

from ._comparisons import read_comparisons
from ._kernels.rows import Rows
from ._options import check_choice, check_flag
from ._problem import Problem
from ._run import Run
from ._solver import anytime, assignments
from ._solver.assignments import AssignmentState
from ._solver.instance import row_of, untouched_count
from ._solver.reduce import UNLIMITED
from ._solver.state import State
from .cover import CliqueCover
from .errors import InputError
from .letter_display import LetterDisplay

# Without a time limit, each stage gets this much work: a fraction of a second at most.
WORK_PER_PAIR, MAX_WORK = 50_000, 150_000_000


def compact_letter_display(
    data: Any,
    *,
    alpha: float = 0.05,
    labels: Iterable[Hashable] | None = None,
    means: Any = None,
    descending: bool = True,
    minimize: str = "letters",
    missing: str = "raise",
    time_limit: float | None = None,
) -> LetterDisplay:
    """Give groups letters, so that two share a letter exactly when they do not differ significantly.

    Parameters
    ----------
    data
        One of: a square array or DataFrame of p-values, or of booleans where True means "differs"
        (full or one triangle, with any diagonal); a mapping ``{(a, b): p}``; a table with one row a
        pair, as pingouin and statsmodels give it; a Tukey result of SciPy or statsmodels; or a graph
        of the pairs that do not differ.
    alpha : float
        A pair differs when p < alpha. The level that a library's result was made with is not used.
    labels : sequence, optional
        The names of the rows of an array or of SciPy's result. For data with names, their order.
    means : mapping, Series or sequence, optional
        "a" goes to the highest mean, and the letters follow in order. A sequence goes by the order of
        the groups.
    descending : bool
        If false, "a" goes to the lowest mean.
    minimize : {"letters", "assignments"}
        The fewest letters, and then as few letters written in all as it can; or the fewest written.
    missing : {"raise", "differs", "same"}
        What a NaN or absent pair means.
    time_limit : float, optional
        Seconds to search for. Without it, the work is bounded and the result reproducible.

    Returns
    -------
    LetterDisplay
        A mapping from each group to its letters. Its `summary` says what was proved.

    Raises
    ------
    ValueError
        Naming the pair or group that is missing, repeated, out of range or contradictory.
    KeyboardInterrupt
        On Ctrl-C in the search. Its ``display`` attribute is the best so far.

    Examples
    --------
    >>> p = {("low", "mid"): 0.30, ("mid", "high"): 0.20, ("low", "high"): 0.01}
    >>> nx_ecc.compact_letter_display(p, means={"low": 4.1, "mid": 5.2, "high": 6.6})
    high  6.6  a
    mid   5.2  ab
    low   4.1   b
    """
    check_choice("minimize", minimize, ("letters", "assignments"))
    check_choice("missing", missing, ("raise", "differs", "same"))
    if isinstance(alpha, bool) or not isinstance(alpha, numbers.Real) or not 0 < alpha <= 1:
        raise ValueError(f"alpha must be a number above 0 and at most 1, not {alpha!r}")
    sign = -1 if check_flag("descending", descending) else 1
    with Run(None, False, time_limit) as run:
        problem = Problem(read_comparisons(data, labels, float(alpha), missing, run), run, None, True)
        groups = list(problem.nodes)
        mean_of = None if means is None else _read_means(means, groups)
        order = sorted(range(len(groups)), key=lambda i: sign * mean_of[groups[i]] if mean_of else 0)
        work = UNLIMITED if time_limit is not None else min(WORK_PER_PAIR * problem.graph.total, MAX_WORK)
        display = partial(LetterDisplay, order=[groups[i] for i in order], means=mean_of)
        try:
            return display(_solve(problem, minimize, work, order))
        except KeyboardInterrupt as interrupt:
            if (cover := getattr(interrupt, "cover", None)) is not None:
                interrupt.display = display(cover)
            raise


def _solve(problem: Problem, minimize: str, work: int, order: list[int]) -> CliqueCover:
    run, alone = problem.run, untouched_count(problem.graph, problem.run)
    letters = State(problem.instance, None, alone, None, run)
    seats = None

    def best() -> CliqueCover | None:
        if not letters.has_cover:
            return None
        cliques = _in_letter_order(problem.with_singletons((seats or letters).cliques()), order, run)
        stats: dict[str, Any] = {"method": "auto"}
        if minimize == "assignments":
            return problem.result(cliques, stats, seats.bound if seats else alone, "assignments")
        if seats is not None and letters.is_decided:
            stats["assignments_lower_bound"] = seats.bound
        return problem.result(cliques, stats, letters.bound)

    with run.keeping(best):
        letters.begin(0)
        if minimize == "letters" and not letters.is_decided:
            with run.searching(share=0.7):
                anytime.solve(letters, True, 0, work)
        seats = AssignmentState(problem.instance, letters.cliques(), alone, None, run)
        seats.begin(0)
        if not seats.is_decided:
            with run.searching():
                assignments.solve(seats, 0, work, keep_count=minimize == "letters")
        cover = best()
    assert cover is not None
    return cover


def _in_letter_order(cliques: Rows, order: list[int], run: Run) -> Rows:
    ranked = cliques.renamed(np.argsort(order).astype(np.int32), run)
    by_rank = sorted(range(len(cliques)), key=lambda i: row_of(ranked, i).tolist())
    return cliques.take(np.array(by_rank, np.int32), run)


def _read_means(means: Any, groups: list[Any]) -> dict[Any, float]:
    if hasattr(means, "columns"):
        if len(means.columns) != 1:
            raise InputError("means must be one column, not a whole DataFrame")
        means = means[means.columns[0]]
    if hasattr(means, "items"):
        known: dict[Any, Any] = {}
        for group, value in means.items():
            if group in known:
                raise InputError(f"means holds the group {group!r} twice")
            known[group] = value
    else:
        values = list(means)
        if len(values) != len(groups):
            raise InputError(f"means has {len(values)} values for {len(groups)} groups")
        known = dict(zip(groups, values))
    for group in groups:
        if group not in known:
            raise InputError(f"means lacks the group {group!r}")
        if not isinstance(known[group], numbers.Real) or math.isnan(known[group]):
            raise InputError(f"the mean of the group {group!r} is {known[group]!r}, not a number")
    return {group: float(known[group]) for group in groups}
