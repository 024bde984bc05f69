"""`assignment_minimum_clique_cover`."""

from ._core.docstrings import documented
from ._core.options import ProgressOption, Seed, check_choice, seed_word
from ._core.run import Run
from ._problem import Edges, Problem
from ._solve.driver import Driver
from ._solve.fewest_assignments import FewestAssignments
from ._solve.search import Settings
from .cover import CliqueCover
from .graph import GraphLike


@documented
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

    Each membership of a node in a clique is called an assignment. The fewest may take more than
    the fewest cliques. The problem is NP-hard, so give a time limit unless the graph is small.

    Parameters
    ----------
    {G}
    method : {"auto", "cfpt"}, default "auto"
        ``"auto"`` joins local search, a linear programming bound, branch and bound, and the integer
        programming solver HiGHS. ``"cfpt"`` is the fixed-parameter tractable (FPT) search of [1]_,
        in polynomial space. It puts one edge at a time in a candidate clique (one that can take
        both its ends; see `candidate_clique_sets`) or in a new clique.
    {time_limit}
        {until_proved}
    {edges}
    {singletons}
        {singletons_count}
    {seed}
        {same_cover}
    {workers}
    {progress}

    Returns
    -------
    CliqueCover
        The best cover found. Its `lower_bound`, `gap` and `is_optimal` speak of `assignments`, not
        of the number of cliques.

    Raises
    ------
    {bad_edges}
    {directed}
    {bad_option}
    {wrong_type}
    {interrupt}

    References
    ----------
    {ullah}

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
