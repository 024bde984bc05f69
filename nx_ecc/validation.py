"""Is it a cover? Each function takes a `CliqueCover` or any iterable of iterables of nodes."""

from collections.abc import Callable

from ._core.docstrings import documented
from ._core.rules import Rules
from ._core.run import Run
from ._problem import Edges, Problem
from .cover import CoverLike
from .editing import holds_every_node
from .errors import InputError
from .graph import GraphLike
from .groups import GroupGraph


@documented
def check_clique_cover(
    G: GraphLike,
    cover: CoverLike,
    *,
    edges: Edges | None = None,
    max_size: int | None = None,
    disjoint: bool = False,
) -> None:
    """Raise unless `cover` consists of cliques of `G` that cover every edge (or all of `edges`).

    Takes time in the sum of the squares of the cliques' sizes. Self-loops need no covering.

    Parameters
    ----------
    {G}
    {cover}
    {edges}
    {max_size}
    {disjoint}

    Returns
    -------
    None
        It returns only if the cover is valid. `is_clique_cover` gives a bool instead.

    Raises
    ------
    {bad_cover}
        Also if it breaks `max_size` or `disjoint`.
    {directed}
    {bad_option}
    {wrong_type}

    Examples
    --------
    >>> nx_ecc.check_clique_cover(nx.path_graph(3), [[0, 1], [1, 2]])
    >>> nx_ecc.check_clique_cover(nx.path_graph(3), [[0, 1]])
    Traceback (most recent call last):
    nx_ecc.errors.InputError: the cover leaves the edge (1, 2) uncovered
    """
    with Run() as run:
        _checker(G, cover, edges, Rules.checked(max_size, disjoint), run)()


@documented
def is_clique_cover(
    G: GraphLike,
    cover: CoverLike,
    *,
    edges: Edges | None = None,
    max_size: int | None = None,
    disjoint: bool = False,
) -> bool:
    """Does `cover` consist of cliques of `G` that cover every edge (or all of `edges`)?

    Parameters
    ----------
    {G}
    {cover}
    {edges}
    {max_size}
    {disjoint}

    Returns
    -------
    bool
        False if `cover` holds an unknown node or a set that is no clique, leaves an edge
        uncovered, or breaks a constraint. `check_clique_cover` says which.

    Raises
    ------
    {bad_edges}
    {directed}
    {bad_option}
    {wrong_type}

    Examples
    --------
    >>> nx_ecc.is_clique_cover(nx.path_graph(3), [[0, 1], [1, 2]])
    True
    >>> nx_ecc.is_clique_cover(nx.path_graph(3), [[0, 1, 2]])  # 0 and 2 are not adjacent
    False
    """
    with Run() as run:
        check = _checker(G, cover, edges, Rules.checked(max_size, disjoint), run)
        try:
            check()
        except InputError:
            return False
        return True


@documented
def is_minimal_clique_cover(
    G: GraphLike,
    cover: CoverLike,
    *,
    edges: Edges | None = None,
    max_size: int | None = None,
    disjoint: bool = False,
) -> bool:
    """Is `cover` a clique cover from which no clique can be dropped?

    A minimal cover need not be a minimum: other cliques may do with fewer. A clique of one node is
    needless, unless `cover` was made with ``singletons=True``.

    Parameters
    ----------
    {G}
    {cover}
    {edges}
    {max_size}
    {disjoint}

    Returns
    -------
    bool
        False if a clique is needless, or if `cover` is no cover at all.

    Raises
    ------
    {bad_edges}
    {directed}
    {bad_option}
    {wrong_type}

    Examples
    --------
    >>> nx_ecc.is_minimal_clique_cover(nx.complete_graph(3), [[0, 1, 2], [0, 1]])
    False
    >>> nx_ecc.is_minimal_clique_cover(nx.complete_graph(3), [[0, 1], [1, 2], [0, 2]])
    True
    """
    with Run() as run:
        check = _checker(G, cover, edges, Rules.checked(max_size, disjoint), run, seeks_needless=True)
        try:
            return check()
        except InputError:
            return False


def _checker(
    G: GraphLike, cover: CoverLike, edges: Edges | None, rules: Rules, run: Run, seeks_needless: bool = False
) -> Callable[[], bool]:
    """A fault in the other arguments is raised now, and one in the cover by the function that this gives.

    That gives False if it `seeks_needless` cliques, and finds one.
    """
    if isinstance(G, GroupGraph) and edges is None and not rules.disjoint:
        from ._group_problem import GroupProblem

        groups = GroupProblem(G, run, holds_every_node(cover), rules)
        return lambda: groups.checked_cover(cover)[1] or not seeks_needless
    problem = Problem(G, run, edges, seeks_needless and holds_every_node(cover), rules)

    def check() -> bool:
        cliques, coverage = problem.number_cover(cover)
        return not seeks_needless or len(coverage.prune()) == len(cliques)

    return check
