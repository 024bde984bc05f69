"""Is it a cover? Each function takes a `CliqueCover` or any iterable of iterables of nodes."""

from collections.abc import Callable

from ._core.rules import Rules
from ._core.run import Run
from ._problem import Edges, Problem
from .cover import CoverLike
from .editing import holds_every_node
from .errors import InputError
from .graph import GraphLike
from .groups import GroupGraph


def check_clique_cover(
    G: GraphLike,
    cover: CoverLike,
    *,
    edges: Edges | None = None,
    max_size: int | None = None,
    disjoint: bool = False,
) -> None:
    """Raise an error unless `cover` consists of cliques of `G` that cover every edge.

    The time grows with the sum of the squares of the cliques' sizes. Self-loops need no covering.

    Parameters
    ----------
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.
    cover : CliqueCover or iterable of iterables of nodes
        The cliques, each given by its nodes, such as ``[[0, 1, 2], [2, 3]]``.
    edges : iterable of pairs of nodes, optional
        Only these edges must be covered; cliques may still use the others. By default, all.
    max_size : int, optional
        The most nodes that a clique may have. It must be at least 2. By default there is no cap.
    disjoint : bool, default False
        Each edge that must be covered is in exactly one clique. With `edges`, the others may repeat.

    Returns
    -------
    None
        It returns only if the cover is valid. `is_clique_cover` gives a bool instead.

    Raises
    ------
    InputError
        If `cover` is not a cover of `G` (or of `edges`), or `edges` holds anything but edges of
        `G`. The message names the first unknown node, pair that is no edge, or uncovered edge.
        Also if it breaks `max_size` or `disjoint`.
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    ValueError
        If an option has an unknown value, or one out of range.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.

    Examples
    --------
    >>> nx_ecc.check_clique_cover(nx.path_graph(3), [[0, 1], [1, 2]])
    >>> nx_ecc.check_clique_cover(nx.path_graph(3), [[0, 1]])
    Traceback (most recent call last):
    nx_ecc.errors.InputError: the cover leaves the edge (1, 2) uncovered
    """
    with Run() as run:
        _checker(G, cover, edges, Rules.checked(max_size, disjoint), run)()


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
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.
    cover : CliqueCover or iterable of iterables of nodes
        The cliques, each given by its nodes, such as ``[[0, 1, 2], [2, 3]]``.
    edges : iterable of pairs of nodes, optional
        Only these edges must be covered; cliques may still use the others. By default, all.
    max_size : int, optional
        The most nodes that a clique may have. It must be at least 2. By default there is no cap.
    disjoint : bool, default False
        Each edge that must be covered is in exactly one clique. With `edges`, the others may repeat.

    Returns
    -------
    bool
        False if `cover` holds an unknown node or a set that is no clique, leaves an edge
        uncovered, or breaks a constraint. `check_clique_cover` says which.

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
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.
    cover : CliqueCover or iterable of iterables of nodes
        The cliques, each given by its nodes, such as ``[[0, 1, 2], [2, 3]]``.
    edges : iterable of pairs of nodes, optional
        Only these edges must be covered; cliques may still use the others. By default, all.
    max_size : int, optional
        The most nodes that a clique may have. It must be at least 2. By default there is no cap.
    disjoint : bool, default False
        Each edge that must be covered is in exactly one clique. With `edges`, the others may repeat.

    Returns
    -------
    bool
        False if a clique is needless, or if `cover` is no cover at all.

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
