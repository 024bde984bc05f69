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

    Each membership of a node in a clique is called an assignment. A cover with the fewest assignments may
    need extra cliques. The problem is NP-hard, so give a time limit unless the graph is small.

    Parameters
    ----------
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.
    method : {"auto", "cfpt"}, default "auto"
        ``"auto"`` joins local search, a linear programming bound, branch and bound, and the integer
        programming solver HiGHS. ``"cfpt"`` is the fixed-parameter tractable (FPT) search of [1]_,
        in polynomial space. It puts one edge at a time in a candidate clique (one that can take
        both its ends; see `candidate_clique_sets`) or in a new clique.
    time_limit : float, optional
        Seconds for the whole call. The first result is always finished, however long it takes.
        By default the search goes on until it has a proof, which may take longer than anyone can wait.
    edges : iterable of pairs of nodes, optional
        Only these edges must be covered; cliques may still use the others. By default, all.
    singletons : bool, default False
        Put every node in a clique: a node that would be in none gets a clique of its own.
        The minimum is among such covers. With `edges`, two such nodes may share a clique.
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
        The best cover found. Its `lower_bound`, `gap` and `is_optimal` refer to `assignments`, and not
        to the number of cliques.

    Raises
    ------
    InputError
        If `edges` holds anything but edges of `G`.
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
