"""Minimum covers: exact given time, and with a proved bound whenever the time runs out."""

from ._core.options import ProgressOption, Seed, check_choice, check_flag, check_integer, seed_word
from ._core.run import Run
from ._problem import Edges, Problem
from ._solve.driver import Driver
from ._solve.fewest_cliques import FewestCliques
from ._solve.search import Settings
from .cover import CliqueCover, CoverLike
from .errors import TimeLimitExceeded
from .graph import GraphLike

METHODS = ("auto", "cfpt", "mfpt", "gfpt")


def minimum_clique_cover(
    G: GraphLike,
    *,
    method: str = "auto",
    reduce: bool | str = True,
    start: CoverLike | None = None,
    time_limit: float | None = None,
    edges: Edges | None = None,
    singletons: bool = False,
    seed: Seed = 0,
    workers: int | None = None,
    progress: ProgressOption = False,
) -> CliqueCover:
    """Cover the edges of `G` with the fewest cliques, or come as close as `time_limit` allows.

    The result is never larger than that of `greedy_clique_cover`, or than `start`. The problem is
    NP-hard, so give a time limit unless the graph is small or sparse.

    Parameters
    ----------
    G : nx.Graph or CSRGraph
        Undirected. Self-loops, parallel edges and attributes are ignored.
    method : {"auto", "cfpt", "mfpt", "gfpt"}
        ``"auto"`` shares the time among local search, linear programming bounds, branch and bound,
        and HiGHS. The others are the searches of [1]_, over candidate clique sets or maximal
        cliques, and that of [2]_. They search each k between a lower bound and the first cover,
        and count their tree in ``stats["nodes"]``.
    reduce : {True, "gramm", False}
        Take forced cliques and split the rest; apply only rules 1 and 2 of [2]_; or neither.
    start : iterable of cliques, optional
        A cover to go on from.
    time_limit : float, optional
        Seconds for the whole call. The first cover is always finished, however long it takes.
    edges, singletons, seed, workers, progress
        As for `greedy_clique_cover`. With `singletons`, the result is the smallest cover that
        holds every node.

    Returns
    -------
    CliqueCover
        With a proved `lower_bound`. It `is_optimal` unless the time ran out.

    Raises
    ------
    KeyboardInterrupt
        On Ctrl-C. Its ``cover`` attribute is the best cover so far, or None if there is none yet.
    NetworkXError
        If `start` is not a cover.

    References
    ----------
    .. [1] A. Ullah, "A Framework for Computing Greedy Clique Cover".
    .. [2] J. Gramm, J. Guo, F. Hüffner and R. Niedermeier, "Data reduction, exact, and heuristic
       algorithms for clique cover", ALENEX 2006.

    Examples
    --------
    >>> cover = nx_ecc.minimum_clique_cover(nx.les_miserables_graph(), time_limit=10)
    >>> len(cover), cover.is_optimal
    (53, True)
    """
    return _solve(G, None, method, reduce, start, edges, singletons, seed, Run(workers, progress, time_limit))


def bounded_clique_cover(
    G: GraphLike,
    k: int,
    *,
    method: str = "auto",
    reduce: bool | str = True,
    time_limit: float | None = None,
    edges: Edges | None = None,
    singletons: bool = False,
    seed: Seed = 0,
    workers: int | None = None,
    progress: ProgressOption = False,
) -> CliqueCover | None:
    """A cover of at most `k` cliques, or None if there is none.

    The options are those of `minimum_clique_cover`. Test the result with ``is None``: the cover of
    a graph without edges is empty, and so false.

    Raises
    ------
    TimeLimitExceeded
        If the time runs out before the answer is known. Its ``cover`` is the best so far.

    Examples
    --------
    >>> G = nx.karate_club_graph()
    >>> len(nx_ecc.bounded_clique_cover(G, 35)), nx_ecc.bounded_clique_cover(G, 34)
    (35, None)
    """
    k = check_integer("k", k, 0)
    cover = _solve(G, k, method, reduce, None, edges, singletons, seed, Run(workers, progress, time_limit))
    if len(cover) <= k:
        return cover
    if (cover.lower_bound or 0) > k:
        return None
    raise TimeLimitExceeded(_still_open(cover), cover)


def intersection_number(G: GraphLike, *, time_limit: float | None = None) -> int:
    """The fewest cliques that cover the edges of `G`.

    Raises
    ------
    TimeLimitExceeded
        If the time runs out before a proof. Its ``cover`` is the best so far.

    Examples
    --------
    >>> nx_ecc.intersection_number(nx.octahedral_graph())
    4
    """
    cover = minimum_clique_cover(G, time_limit=time_limit)
    if not cover.is_optimal:
        raise TimeLimitExceeded(_still_open(cover), cover)
    return len(cover)


def _still_open(cover: CliqueCover) -> str:
    return f"the time ran out with the minimum between {cover.lower_bound} and {len(cover)}; see .cover"


def _solve(
    G: GraphLike,
    goal: int | None,
    method: str,
    reduce: bool | str,
    start: CoverLike | None,
    edges: Edges | None,
    singletons: bool,
    seed: Seed,
    run: Run,
) -> CliqueCover:
    with Driver(run) as driver:
        check_choice("method", method, METHODS)
        if reduce not in (True, False, "gramm"):
            raise ValueError(f"reduce must be True, 'gramm' or False, not {reduce!r}")
        reduce = reduce if isinstance(reduce, str) else check_flag("reduce", reduce)
        word, problem = seed_word(seed), Problem(G, run, edges, singletons)
        given = None if start is None else problem.number_cover(start, "start")[0]
        settings = Settings(method=method, singletons=problem.singletons, seed=word, goal=goal)
        return driver.solve(
            [FewestCliques(problem.instance, settings, run, given, reduce)], problem.result_of
        )
