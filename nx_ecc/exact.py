"""Minimum covers: exact given time, and with a proved bound whenever the time runs out."""

from ._core.audience import option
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
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.
    method : {"auto", "cfpt", "mfpt", "gfpt"}, default "auto"
        ``"auto"`` shares the time among local search, linear programming bounds, branch and
        bound, and the integer programming solver HiGHS. The others are for study. Each is a
        fixed-parameter tractable (FPT) search, which asks whether k cliques suffice, and counts
        the nodes of its search tree in the cover's ``stats["nodes"]``:

        - ``"cfpt"``, of [1]_, puts one edge at a time in a candidate clique (one that can take
          both its ends; see `candidate_clique_sets`) or in a new clique.
        - ``"mfpt"``, of [1]_, tries the maximal cliques among a node's later neighbours in
          `degeneracy_ordering`.
        - ``"gfpt"``, of Gramm et al. [2]_, tries the maximal cliques around the edge whose
          common neighbours lack the fewest edges.

        The last three try each k from a lower bound up to the size of the greedy cover.
    reduce : {True, "gramm", False}, default True
        How to shrink the problem first. True takes the forced cliques (those that some minimum
        cover is sure to hold) and splits the rest into independent parts. ``"gramm"`` applies
        only rules 1 and 2 of [2]_: drop a node whose edges are all covered, and take an edge's
        only maximal clique. False does neither.
    start : CliqueCover or iterable of iterables of nodes, optional
        A cover to go on from, such as the result of an earlier call.
    time_limit : float, optional
        Seconds for the whole call. The first result is always finished, however long it takes.
        By default the search goes on until it has a proof, which may take longer than anyone can wait.
    edges : iterable of pairs of nodes, optional
        Only these edges must be covered; cliques may still use the others. By default, all.
    singletons : bool, default False
        Put every node in a clique: a node that would be in none gets a clique of its own.
        The minimum is among such covers. With `edges`, two such nodes may share a clique.
    max_size : int, optional
        The most nodes that a clique may have. It must be at least 2. By default there is no cap.
    disjoint : bool, default False
        Each edge that must be covered is in exactly one clique. With `edges`, the others may repeat.
        Only ``"auto"`` takes `max_size` and `disjoint`, and no reduction applies under them.
    seed : int, random.Random, NumPy Generator or RandomState, or None, default 0
        The source of random choices. An int makes them repeatable; None draws fresh randomness.
        Unless `time_limit` cuts the search short, the cover does not depend on `workers` or the processor.
    workers : int, optional
        The number of threads. By default, a large graph uses all cores.
    progress : bool or callable, default False
        True shows a bar. A callable is given `Progress` reports, on the calling thread.

    Returns
    -------
    CliqueCover
        The best cover found, with a proved `lower_bound`. It `is_optimal` unless the time ran out, or
        a `GroupGraph` has too many edges left to write out once it is reduced.

    Raises
    ------
    InputError
        If `edges` holds anything but edges of `G`.
        Also if `start` is not a cover, or breaks `max_size` or `disjoint`.
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    ValueError
        If an option has an unknown value, or one out of range.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.
    KeyboardInterrupt
        On Ctrl-C. Its ``cover`` attribute is the best cover so far, or None if there is none yet.
    MemoryError
        If memory runs out. Like `KeyboardInterrupt`, it carries the best result so far.

    References
    ----------
    .. [1] A. Ullah, "A Framework for Computing Greedy Clique Cover".
    .. [2] J. Gramm, J. Guo, F. Hüffner and R. Niedermeier, "Data reduction and exact algorithms for
       clique cover", ACM Journal of Experimental Algorithmics 13, 2009.
       https://doi.org/10.1145/1412228.1412236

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
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.
    k : int
        The most cliques that the cover may have; 0 or more.
    method : {"auto", "cfpt", "mfpt", "gfpt"}, default "auto"
        ``"auto"`` shares the time among local search, linear programming bounds, branch and
        bound, and the integer programming solver HiGHS. The others are for study. Each is a
        fixed-parameter tractable (FPT) search, which asks whether k cliques suffice, and counts
        the nodes of its search tree in the cover's ``stats["nodes"]``:

        - ``"cfpt"``, of [1]_, puts one edge at a time in a candidate clique (one that can take
          both its ends; see `candidate_clique_sets`) or in a new clique.
        - ``"mfpt"``, of [1]_, tries the maximal cliques among a node's later neighbours in
          `degeneracy_ordering`.
        - ``"gfpt"``, of Gramm et al. [2]_, tries the maximal cliques around the edge whose
          common neighbours lack the fewest edges.
    reduce : {True, "gramm", False}, default True
        How to shrink the problem first. True takes the forced cliques (those that some minimum
        cover is sure to hold) and splits the rest into independent parts. ``"gramm"`` applies
        only rules 1 and 2 of [2]_: drop a node whose edges are all covered, and take an edge's
        only maximal clique. False does neither.
    time_limit : float, optional
        Seconds for the whole call. The first result is always finished, however long it takes.
        By default the search goes on until it has a proof, which may take longer than anyone can wait.
    edges : iterable of pairs of nodes, optional
        Only these edges must be covered; cliques may still use the others. By default, all.
    singletons : bool, default False
        Put every node in a clique: a node that would be in none gets a clique of its own.
        The minimum is among such covers. With `edges`, two such nodes may share a clique.
    max_size : int, optional
        The most nodes that a clique may have. It must be at least 2. By default there is no cap.
    disjoint : bool, default False
        Each edge that must be covered is in exactly one clique. With `edges`, the others may repeat.
        Only ``"auto"`` takes `max_size` and `disjoint`, and no reduction applies under them.
    seed : int, random.Random, NumPy Generator or RandomState, or None, default 0
        The source of random choices. An int makes them repeatable; None draws fresh randomness.
        Unless `time_limit` cuts the search short, the cover does not depend on `workers` or the processor.
    workers : int, optional
        The number of threads. By default, a large graph uses all cores.
    progress : bool or callable, default False
        True shows a bar. A callable is given `Progress` reports, on the calling thread.

    Returns
    -------
    CliqueCover or None
        A cover of at most `k` cliques, which need not be a minimum, or None if there is none. Test
        it with ``is None``: the cover of a graph without edges is empty, and so false.

    Raises
    ------
    TimeLimitExceeded
        If the time runs out before the answer is proved. Its ``cover`` is the best cover so far.
    InputError
        If `edges` holds anything but edges of `G`.
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    ValueError
        If an option has an unknown value, or one out of range.
        Also if `k` is negative.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.
    KeyboardInterrupt
        On Ctrl-C. Its ``cover`` attribute is the best cover so far, or None if there is none yet.
    MemoryError
        If memory runs out. Like `KeyboardInterrupt`, it carries the best result so far.

    References
    ----------
    .. [1] A. Ullah, "A Framework for Computing Greedy Clique Cover".
    .. [2] J. Gramm, J. Guo, F. Hüffner and R. Niedermeier, "Data reduction and exact algorithms for
       clique cover", ACM Journal of Experimental Algorithmics 13, 2009.
       https://doi.org/10.1145/1412228.1412236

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


def intersection_number(
    G: GraphLike, *, time_limit: float | None = None, max_size: int | None = None, disjoint: bool = False
) -> int:
    """The fewest cliques that cover the edges of `G`.

    This is the size of `minimum_clique_cover`, which also gives the cliques. Finding it is NP-hard.

    Parameters
    ----------
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.
    time_limit : float, optional
        Seconds for the whole call. The first result is always finished, however long it takes.
        By default the search goes on until it has a proof, which may take longer than anyone can wait.
    max_size : int, optional
        The most nodes that a clique may have. It must be at least 2. By default there is no cap.
    disjoint : bool, default False
        Each edge that must be covered is in exactly one clique. With `edges`, the others may repeat.

    Returns
    -------
    int
        The proved minimum; 0 for a graph without edges.

    Raises
    ------
    TimeLimitExceeded
        If the time runs out before the answer is proved. Its ``cover`` is the best cover so far.
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    ValueError
        If an option has an unknown value, or one out of range.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.
    KeyboardInterrupt
        On Ctrl-C. Its ``cover`` attribute is the best cover so far, or None if there is none yet.
    MemoryError
        If memory runs out. Like `KeyboardInterrupt`, it carries the best result so far.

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
