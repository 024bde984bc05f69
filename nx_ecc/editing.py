"""Prune, trim or extend a cover. Each function keeps the order of the cliques."""

from ._cliques.coverage import Coverage
from ._cliques.extension import extended
from ._cliques.redundancy import trimmed
from ._core.rows import Rows
from ._core.rules import NO_RULES
from ._core.run import Run
from ._core.soundness import FalseBound
from ._problem import Edges, Problem
from .cover import CliqueCover, CoverLike
from .errors import InputError
from .graph import GraphLike


def prune_cover(G: GraphLike, cover: CoverLike, *, edges: Edges | None = None) -> CliqueCover:
    """Drop, in turn, each clique whose edges all lie in others.

    This is Algorithm 2 of [1]_. A clique of one node covers no edge, and so goes, but if `cover`
    was made with ``singletons=True``, the result still holds every node.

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

    Returns
    -------
    CliqueCover
        The cliques that are left, in their order. It is minimal: no further clique can be dropped.
        It has the `lower_bound` and the constraints of `cover`, if that bound is sure to hold still.

    Raises
    ------
    InputError
        If `cover` is not a cover of `G` (or of `edges`), or `edges` holds anything but edges of
        `G`. The message names the first unknown node, pair that is no edge, or uncovered edge.
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    TypeError
        If an argument has the wrong type.

    References
    ----------
    .. [1] A. Ullah, "A Framework for Computing Greedy Clique Cover".

    Examples
    --------
    >>> nx_ecc.prune_cover(nx.complete_graph(3), [[0, 1], [0, 1, 2]]).to_list()
    [[0, 1, 2]]
    """
    with Run() as run:
        problem = problem_of(G, cover, edges, run)
        cliques, coverage = problem.number_cover(cover)
        return _edited(problem, cover, cliques.take(coverage.prune(), run), "prune")


def trim_cover(G: GraphLike, cover: CoverLike, *, edges: Edges | None = None) -> CliqueCover:
    """Drop members of cliques until every one that is left is needed. Emptied cliques go.

    If `cover` was made with ``singletons=True``, the result still holds every node.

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

    Returns
    -------
    CliqueCover
        The trimmed cliques, in their order.
        It has the `lower_bound` and the constraints of `cover`, if that bound is sure to hold still.

    Raises
    ------
    InputError
        If `cover` is not a cover of `G` (or of `edges`), or `edges` holds anything but edges of
        `G`. The message names the first unknown node, pair that is no edge, or uncovered edge.
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    TypeError
        If an argument has the wrong type.

    Examples
    --------
    >>> G = nx.complete_graph(3)
    >>> nx_ecc.trim_cover(G, [[0, 1, 2]], edges=[(0, 2)]).to_list()
    [[0, 2]]
    """
    with Run() as run:
        problem = problem_of(G, cover, edges, run)
        cliques = trimmed(problem.instance, problem.number_cover(cover)[0], run, problem.singletons)
        return _edited(problem, cover, cliques, "trim")


def extend_cover(G: GraphLike, cover: CoverLike, *, edges: Edges | None = None) -> CliqueCover:
    """Grow each clique until it is maximal, adding the earliest node of `G` that fits each time.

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

    Returns
    -------
    CliqueCover
        The grown cliques, in their order. Their number stays the same; `prune_cover` drops any
        that have become needless.
        It has the `lower_bound` and the constraints of `cover`, if that bound is sure to hold still.

    Raises
    ------
    InputError
        If `cover` is not a cover of `G` (or of `edges`), or `edges` holds anything but edges of
        `G`. The message names the first unknown node, pair that is no edge, or uncovered edge.
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    TypeError
        If an argument has the wrong type.

    Examples
    --------
    >>> nx_ecc.extend_cover(nx.complete_graph(3), [[0, 2]], edges=[(0, 2)]).to_list()
    [[0, 1, 2]]
    """
    with Run() as run:
        problem = problem_of(G, cover, edges, run)
        cliques = problem.number_cover(cover)[0]
        return _edited(problem, cover, extended(problem.graph, cliques, run), "extend")


def holds_every_node(cover: CoverLike) -> bool:
    """Was it made with ``singletons=True``?"""
    return isinstance(cover, CliqueCover) and cover._singletons


def problem_of(G: GraphLike, cover: CoverLike, edges: Edges | None, run: Run) -> Problem:
    return Problem(G, run, edges, holds_every_node(cover))


def _edited(problem: Problem, cover: CoverLike, cliques: Rows, method: str) -> CliqueCover:
    """The bound holds if every cover of this problem is one of that for which it was proved.

    If all edges are required, they are the pairs in `cover`'s cliques. Those were edges of its own graph,
    and included its required ones. Otherwise the problem must be the same.
    """
    stats = {"method": method}
    if not isinstance(cover, CliqueCover):
        return problem.result(cliques, stats)
    problem.rules, fingerprint = cover._rules, problem.fingerprint()
    is_same = fingerprint is None or (fingerprint == cover._fingerprint and problem.nodes == cover._nodes)
    if cover._singletons and problem.nodes != cover._nodes:
        is_same = is_same and set(problem.nodes) >= set(cover.nodes)
    if problem.rules and problem.broken_rule(cliques, Coverage(*problem.instance, cliques, problem.run)):
        problem.rules, is_same = NO_RULES, False
    if not is_same:
        return problem.result(cliques, stats)
    try:
        return problem.result(cliques, stats, cover.lower_bound, cover.objective)
    except FalseBound:  # A stored bound is taken on trust, so this one may have come from a damaged file.
        raise InputError(
            f"the cover's lower_bound of {cover.lower_bound} is false, since a smaller cover exists; "
            "pass its to_list() to go on without that bound"
        ) from None
