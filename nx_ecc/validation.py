"""Is it a cover? Each function takes a `CliqueCover` or any iterable of iterables of nodes."""

from ._core.run import Run
from ._problem import Edges, Problem
from .cover import CoverLike
from .editing import problem_of
from .errors import InputError
from .graph import GraphLike


def check_clique_cover(G: GraphLike, cover: CoverLike, *, edges: Edges | None = None) -> None:
    """Raise unless `cover` consists of cliques of `G` that cover every edge (or all of `edges`).

    Takes time in the sum of the squares of the cliques' sizes. Self-loops need no covering.

    Raises
    ------
    NetworkXError
        Naming the first unknown node, pair that is no edge, or uncovered edge.

    Examples
    --------
    >>> nx_ecc.check_clique_cover(nx.path_graph(3), [[0, 1]])
    Traceback (most recent call last):
    nx_ecc.errors.InputError: the cover leaves the edge (1, 2) uncovered
    """
    with Run() as run:
        Problem(G, run, edges).number_cover(cover)


def is_clique_cover(G: GraphLike, cover: CoverLike, *, edges: Edges | None = None) -> bool:
    """Does `cover` consist of cliques of `G` that cover every edge (or all of `edges`)?

    Examples
    --------
    >>> nx_ecc.is_clique_cover(nx.path_graph(3), [[0, 1], [1, 2]])
    True
    """
    with Run() as run:
        problem = Problem(G, run, edges)
        try:
            problem.number_cover(cover)
        except InputError:
            return False
        return True


def is_minimal_clique_cover(G: GraphLike, cover: CoverLike, *, edges: Edges | None = None) -> bool:
    """Is `cover` a clique cover from which no clique can be dropped?

    A clique of one node is needless, unless `cover` was made with ``singletons=True``.

    Examples
    --------
    >>> nx_ecc.is_minimal_clique_cover(nx.complete_graph(3), [[0, 1, 2], [0, 1]])
    False
    """
    with Run() as run:
        problem = problem_of(G, cover, edges, run)
        try:
            cliques, coverage = problem.number_cover(cover)
        except InputError:
            return False
        return len(coverage.prune()) == len(cliques)
