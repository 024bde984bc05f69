"""Prune, trim or extend a cover. Each function keeps the order of the cliques."""

from ._cliques.extension import extended
from ._cliques.redundancy import trimmed
from ._core.docstrings import documented
from ._core.run import Run
from ._problem import Edges, Problem
from .cover import CliqueCover, CoverLike
from .graph import GraphLike


@documented
def prune_cover(G: GraphLike, cover: CoverLike, *, edges: Edges | None = None) -> CliqueCover:
    """Drop, in turn, each clique whose edges all lie in others.

    This is Algorithm 2 of [1]_. A clique of one node covers no edge, and so goes, but if `cover`
    was made with ``singletons=True``, the result still holds every node.

    Parameters
    ----------
    {G}
    {cover}
    {edges}

    Returns
    -------
    CliqueCover
        The cliques that are left, in their order. It is minimal: no further clique can be dropped.
        It has no `lower_bound`.

    Raises
    ------
    {bad_cover}
    {directed}
    {wrong_type}

    References
    ----------
    {ullah}

    Examples
    --------
    >>> nx_ecc.prune_cover(nx.complete_graph(3), [[0, 1], [0, 1, 2]]).to_list()
    [[0, 1, 2]]
    """
    with Run() as run:
        problem = problem_of(G, cover, edges, run)
        cliques, coverage = problem.number_cover(cover)
        return problem.result(cliques.take(coverage.prune(), run), {"method": "prune"})


@documented
def trim_cover(G: GraphLike, cover: CoverLike, *, edges: Edges | None = None) -> CliqueCover:
    """Drop members of cliques until every one that is left is needed. Emptied cliques go.

    If `cover` was made with ``singletons=True``, the result still holds every node.

    Parameters
    ----------
    {G}
    {cover}
    {edges}

    Returns
    -------
    CliqueCover
        The trimmed cliques, in their order. It has no `lower_bound`.

    Raises
    ------
    {bad_cover}
    {directed}
    {wrong_type}

    Examples
    --------
    >>> G = nx.complete_graph(3)
    >>> nx_ecc.trim_cover(G, [[0, 1, 2]], edges=[(0, 2)]).to_list()
    [[0, 2]]
    """
    with Run() as run:
        problem = problem_of(G, cover, edges, run)
        cliques = trimmed(problem.instance, problem.number_cover(cover)[0], run, problem.singletons)
        return problem.result(cliques, {"method": "trim"})


@documented
def extend_cover(G: GraphLike, cover: CoverLike, *, edges: Edges | None = None) -> CliqueCover:
    """Grow each clique until it is maximal, adding the earliest node of `G` that fits each time.

    Parameters
    ----------
    {G}
    {cover}
    {edges}

    Returns
    -------
    CliqueCover
        The grown cliques, in their order. Their number stays the same; `prune_cover` drops any
        that have become needless. It has no `lower_bound`.

    Raises
    ------
    {bad_cover}
    {directed}
    {wrong_type}

    Examples
    --------
    >>> nx_ecc.extend_cover(nx.complete_graph(3), [[0, 2]], edges=[(0, 2)]).to_list()
    [[0, 1, 2]]
    """
    with Run() as run:
        problem = problem_of(G, cover, edges, run)
        cliques = problem.number_cover(cover)[0]
        return problem.result(extended(problem.graph, cliques, run), {"method": "extend"})


def problem_of(G: GraphLike, cover: CoverLike, edges: Edges | None, run: Run) -> Problem:
    return Problem(G, run, edges, isinstance(cover, CliqueCover) and cover._singletons)
