"""Minimum covers: exact given time, and with a proved bound whenever the time runs out."""

from ._core.audience import option
from ._core.docstrings import documented
from ._core.options import ProgressOption, Seed, check_choice, check_flag, check_integer, seed_word
from ._core.rules import Rules, rules_for
from ._core.run import Run
from ._group_problem import UNWRITTEN, GroupProblem
from ._problem import Edges, Problem
from ._solve.constrained import FewestUnderRules
from ._solve.driver import Driver
from ._solve.fewest_cliques import FewestCliques
from ._solve.search import Settings
from .cover import CliqueCover, CoverLike
from .errors import TimeLimitExceeded
from .graph import GraphLike
from .groups import GroupGraph

METHODS = ("auto", "cfpt", "mfpt", "gfpt")


@documented
def minimum_clique_cover(
    G: GraphLike,
    *,
    method: str = "auto",
    reduce: bool | str = True,
    start: CoverLike | None = None,
    time_limit: float | None = None,
    edges: Edges | None = None,
    singletons: bool = False,
    max_size: int | None = None,
    disjoint: bool = False,
    seed: Seed = 0,
    workers: int | None = None,
    progress: ProgressOption = False,
) -> CliqueCover:
    """Cover the edges of `G` with the fewest cliques, or come as close as `time_limit` allows.

    The result is never larger than `start`, or than that of `greedy_clique_cover` with the same
    options. The problem is NP-hard, so give a time limit unless the graph is small or sparse.

    Parameters
    ----------
    {G}
    {exact_method}

        These three search each k between a lower bound and the size of the first cover.
    {reduce}
    start : CliqueCover or iterable of iterables of nodes, optional
        A cover to go on from, such as the result of an earlier call.
    {time_limit}
        {until_proved}
    {edges}
    {singletons}
        {singletons_count}
    {max_size}
    {disjoint}
        Only ``"auto"`` takes these two, and no reduction applies under them.
    {seed}
        {same_cover}
    {workers}
    {progress}

    Returns
    -------
    CliqueCover
        The best cover found, with a proved `lower_bound`. It `is_optimal` unless the time ran out, or
        a `GroupGraph` has too many edges left to write out once it is reduced.

    Raises
    ------
    {bad_edges}
        Also if `start` is not a cover, or breaks `max_size` or `disjoint`.
    {directed}
    {bad_option}
    {wrong_type}
    {interrupt}

    References
    ----------
    {ullah}
    {gramm}

    Examples
    --------
    >>> cover = nx_ecc.minimum_clique_cover(nx.les_miserables_graph(), time_limit=10)
    >>> len(cover), cover.is_optimal
    (53, True)
    """
    rules = rules_for(method, max_size, disjoint)
    return _solve(
        G, None, method, reduce, start, edges, singletons, rules, seed, Run(workers, progress, time_limit)
    )


@documented
def bounded_clique_cover(
    G: GraphLike,
    k: int,
    *,
    method: str = "auto",
    reduce: bool | str = True,
    time_limit: float | None = None,
    edges: Edges | None = None,
    singletons: bool = False,
    max_size: int | None = None,
    disjoint: bool = False,
    seed: Seed = 0,
    workers: int | None = None,
    progress: ProgressOption = False,
) -> CliqueCover | None:
    """Find a cover of the edges of `G` by at most `k` cliques, or prove that there is none.

    Parameters
    ----------
    {G}
    k : int
        The most cliques that the cover may have; 0 or more.
    {exact_method}
    {reduce}
    {time_limit}
        {until_proved}
    {edges}
    {singletons}
        {singletons_count}
    {max_size}
    {disjoint}
        Only ``"auto"`` takes these two, and no reduction applies under them.
    {seed}
        {same_cover}
    {workers}
    {progress}

    Returns
    -------
    CliqueCover or None
        A cover of at most `k` cliques, which need not be a minimum, or None if there is none. Test
        it with ``is None``: the cover of a graph without edges is empty, and so false.

    Raises
    ------
    {out_of_time}
    {bad_edges}
    {directed}
    {bad_option}
        Also if `k` is negative.
    {wrong_type}
    {interrupt}

    References
    ----------
    {ullah}
    {gramm}

    Examples
    --------
    >>> G = nx.karate_club_graph()
    >>> len(nx_ecc.bounded_clique_cover(G, 35)), nx_ecc.bounded_clique_cover(G, 34)
    (35, None)
    """
    k = check_integer("k", k, 0)
    rules = rules_for(method, max_size, disjoint)
    cover = _solve(
        G, k, method, reduce, None, edges, singletons, rules, seed, Run(workers, progress, time_limit)
    )
    if len(cover) <= k:
        return cover
    if (cover.lower_bound or 0) > k:
        return None
    raise _still_open(cover, time_limit)


@documented
def intersection_number(
    G: GraphLike, *, time_limit: float | None = None, max_size: int | None = None, disjoint: bool = False
) -> int:
    """The fewest cliques that cover the edges of `G`.

    This is the size of `minimum_clique_cover`, which also gives the cliques. Finding it is NP-hard.

    Parameters
    ----------
    {G}
    {time_limit}
        {until_proved}
    {max_size}
    {disjoint}

    Returns
    -------
    int
        The proved minimum; 0 for a graph without edges.

    Raises
    ------
    {out_of_time}
    {directed}
    {bad_option}
    {wrong_type}
    {interrupt}

    Examples
    --------
    >>> nx_ecc.intersection_number(nx.octahedral_graph())
    4
    """
    cover = minimum_clique_cover(G, time_limit=time_limit, max_size=max_size, disjoint=disjoint)
    if not cover.is_optimal:
        raise _still_open(cover, time_limit)
    return len(cover)


def _still_open(cover: CliqueCover, time_limit: float | None) -> Exception:
    between = f"the minimum between {cover.lower_bound} and {len(cover)}; see .cover"
    if cover.stats["method"] != UNWRITTEN:
        return TimeLimitExceeded(f"the time ran out with {between}", cover)
    cause = "the reduction leaves too many edges to write out"
    if time_limit is not None:
        return TimeLimitExceeded(f"{cause} under a time limit, with {between}", cover)
    error = MemoryError(f"{cause}, with {between}")
    error.cover = cover  # type: ignore[attr-defined]
    return error


def _solve(
    G: GraphLike,
    goal: int | None,
    method: str,
    reduce: bool | str,
    start: CoverLike | None,
    edges: Edges | None,
    singletons: bool,
    rules: Rules,
    seed: Seed,
    run: Run,
) -> CliqueCover:
    with Driver(run) as driver:
        check_choice("method", method, METHODS)
        if reduce not in (True, False, "gramm"):
            raise ValueError(f"reduce must be True, 'gramm' or False, not {reduce!r}")
        reduce = reduce if isinstance(reduce, str) else check_flag("reduce", reduce)
        word = seed_word(seed)
        if isinstance(G, GroupGraph) and method == "auto" and reduce is True and edges is None and not rules:
            groups = GroupProblem(G, run, singletons)
            given = None if start is None else groups.checked_cover(start, option("start"))[0]
            return groups.searched_cover(driver, Settings(seed=word, goal=goal), given)
        problem = Problem(G, run, edges, singletons, rules)
        given = None if start is None else problem.number_cover(start, option("start"))[0]
        settings = Settings(method=method, singletons=problem.singletons, seed=word, goal=goal)
        if rules:
            if reduce == "gramm":
                raise ValueError("reduce='gramm' is unsound with max_size or disjoint")
            search = FewestUnderRules(problem.instance, rules, settings, run, given, splits=reduce is True)
            return driver.solve([search], problem.result_of)
        return driver.solve(
            [FewestCliques(problem.instance, settings, run, given, reduce)], problem.result_of
        )
