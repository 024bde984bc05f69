"""`assignment_minimum_clique_cover`."""

from ._options import ProgressOption, Seed, check_choice, seed_word
from ._problem import Edges, Problem
from ._run import Run
from ._solver import assignments
from ._solver.assignments import AssignmentState
from ._solver.instance import untouched_count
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
    word, state = seed_word(seed), None

    def best() -> CliqueCover | None:
        if state is None or not state.has_cover:
            return None
        return problem.result(state.cliques(), state.stats(method), state.bound, "assignments")

    with Run(workers, progress, time_limit) as run, run.keeping(best):
        problem = Problem(G, run, edges, singletons)
        alone = untouched_count(problem.instance.required_graph(run), run) if problem.singletons else 0
        state = AssignmentState(problem.instance, None, alone, None, run)
        state.begin(word)
        with run.searching():
            if method == "cfpt":
                assignments.solve_by_cfpt(state)
            elif not state.is_decided:
                assignments.solve(state, word)
        cover = best()
    assert cover is not None
    return cover
