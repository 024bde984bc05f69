"""`assignment_minimum_clique_cover`."""

from ._core.options import ProgressOption, Seed, check_choice, seed_word
from ._core.run import Run
from ._problem import Edges, Problem
from ._solve.driver import Driver
from ._solve.fewest_assignments import FewestAssignments
from ._solve.search import Settings
from .cover import CliqueCover
from .graph import GraphLike


def assignment_minimum_clique_cover(
    G: GraphLike,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    edges: Edges | None = None,
    singletons: bool = False,
    seed: Seed = 0,
    workers: int | None = None,
    progress: ProgressOption = False,
) -> CliqueCover:
    """Cover the edges of `G` with the fewest memberships: the least sum of the cliques' sizes.

    That may take more than the fewest cliques. The problem is NP-hard, so give a time limit unless
    the graph is small.

    Parameters
    ----------
    G : nx.Graph or CSRGraph
        Undirected. Self-loops, parallel edges and attributes are ignored.
    method : {"auto", "cfpt"}
        ``"auto"`` joins local search, a linear bound, branch and bound, and HiGHS. ``"cfpt"`` is the
        search of [1]_ over candidate clique sets, in polynomial space.
    time_limit : float, optional
        Seconds for the whole call. The first cover is always finished, however long it takes.
    edges, singletons, seed, workers, progress
        As for `greedy_clique_cover`.

    Returns
    -------
    CliqueCover
        Its `lower_bound` and `is_optimal` speak of `assignments`.

    Raises
    ------
    KeyboardInterrupt
        On Ctrl-C. Its ``cover`` attribute is the best cover so far, or None if there is none yet.

    References
    ----------
    .. [1] A. Ullah, "A Framework for Computing Greedy Clique Cover".

    Examples
    --------
    >>> cover = nx_ecc.assignment_minimum_clique_cover(nx.diamond_graph())
    >>> cover.assignments, cover.is_optimal
    (6, True)
    """
    check_choice("method", method, ("auto", "cfpt"))
    with Driver(Run(workers, progress, time_limit)) as driver:
        word, problem = seed_word(seed), Problem(G, driver.run, edges, singletons)
        settings = Settings(method=method, singletons=problem.singletons, seed=word)
        return driver.solve([FewestAssignments(problem.instance, settings, driver.run)], problem.result_of)
