"""`compact_letter_display`."""

import numbers
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ._core.arrays import row_of
from ._core.docstrings import documented
from ._core.options import check_choice, check_flag
from ._core.rows import Rows
from ._core.run import UNLIMITED, Run
from ._letters.comparisons import read_comparisons
from ._letters.means import read_means
from ._problem import Problem
from ._solve.driver import Driver
from ._solve.fewest_assignments import FewestAssignments
from ._solve.fewest_cliques import FewestCliques
from ._solve.search import Search, Settings
from .cover import CliqueCover
from .letter_display import LetterDisplay

# Without a time limit, each stage gets this much work: a fraction of a second at most.
WORK_PER_PAIR, MAX_WORK = 50_000, 150_000_000


@documented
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

    This is the usual summary of pairwise tests, such as Tukey's, in a table or on a plot of means.
    Each letter is a clique of the graph of the pairs that do not differ.

    Parameters
    ----------
    data : array, DataFrame, mapping, Tukey result or nx.Graph
        The outcome for each pair of groups, as one of:

        - a square array or DataFrame of p-values, full or one triangle, with any diagonal;
        - a mapping ``{(a, b): p}``;
        - a table with one row a pair, as pingouin and statsmodels give it;
        - a Tukey result of SciPy or statsmodels;
        - a graph of the pairs that do not differ.

        Wherever a p-value goes, a boolean may stand instead, where True means "differs".
    alpha : float, default 0.05
        A pair differs when p < alpha. The level that a library's result was made with is not used.
    labels : sequence, optional
        The names of the rows of an array or of SciPy's result. For data with names, their order.
    means : mapping, Series or sequence, optional
        The mean of each group: "a" goes to the highest, and the letters follow in order. A sequence
        goes by the order of the groups.
    descending : bool, default True
        If false, "a" goes to the lowest mean.
    minimize : {"letters", "assignments"}, default "letters"
        ``"letters"`` seeks the fewest distinct letters, and then as few written in all as it can.
        ``"assignments"`` seeks the fewest written in all, which may take more distinct ones.
    missing : {"raise", "differs", "same"}, default "raise"
        What a NaN or absent pair means: an error, that the two groups differ, or that they do not.
    {time_limit}
        Without a limit, the work is bounded and the result reproducible.

    Returns
    -------
    LetterDisplay
        A mapping from each group to its letters. Its `summary` says what was proved.

    Raises
    ------
    InputError
        If `data`, `labels` or `means` is malformed. The message names the pair or group that is
        missing, repeated, out of range or contradictory.
    {directed}
    {bad_option}
    {wrong_type}
    KeyboardInterrupt
        On Ctrl-C. Once the search has a result, its ``display`` attribute is the best so far.
    MemoryError
        If memory runs out. It has the same attribute.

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
    display = None
    try:
        with Driver(run := Run(None, False, time_limit)) as driver:
            problem = Problem(read_comparisons(data, labels, float(alpha), missing, run), run, None, True)
            groups = list(problem.nodes)
            mean_of = None if means is None else read_means(means, groups)
            order = sorted(range(len(groups)), key=lambda i: sign * mean_of[groups[i]] if mean_of else 0)
            display = partial(LetterDisplay, order=[groups[i] for i in order], means=mean_of)
            return display(_solve(problem, minimize, order, driver, is_timed=time_limit is not None))
    except (KeyboardInterrupt, MemoryError) as interrupt:
        if display is not None and (cover := getattr(interrupt, "cover", None)) is not None:
            interrupt.display = display(cover)
        raise


def _solve(problem: Problem, minimize: str, order: list[int], driver: Driver, is_timed: bool) -> CliqueCover:
    run, instance = problem.run, problem.instance
    work = UNLIMITED if is_timed else min(WORK_PER_PAIR * problem.graph.total, MAX_WORK)
    settings = Settings(singletons=True, max_work=work)
    first: Search
    if minimize == "letters":
        first = FewestCliques(instance, replace(settings, share_of_time=0.7), run)
    else:
        first = FewestAssignments(instance, settings, run)

    def searches() -> Iterator[Search]:
        yield first
        if minimize == "letters":
            yield FewestAssignments(instance, settings, run, no_more_than=first.cliques())

    def finish(latest: Search) -> CliqueCover:
        cliques, stats = _in_letter_order(problem.with_singletons(latest.cliques()), order, run), first.stats
        if latest is not first and first.is_decided:
            stats["assignments_lower_bound"] = latest.bound
        return problem.result(cliques, stats, first.bound, first.objective)

    return driver.solve(searches(), finish)


def _in_letter_order(cliques: Rows, order: list[int], run: Run) -> Rows:
    ranked = cliques.renamed(np.argsort(order).astype(np.int32), run)
    by_rank = sorted(range(len(cliques)), key=lambda i: row_of(ranked, i).tolist())
    return cliques.take(np.array(by_rank, np.int32), run)
