"""Facts about a graph that the algorithms rest on. Self-loops are ignored throughout."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ._cliques.common_neighbours import CommonNeighbours
from ._cliques.maximal_cliques import Lister
from ._cliques.triangles import count_triangles
from ._core.arrays import Vertices, int_range, pair_rows
from ._core.rows import Rows
from ._core.run import Run
from ._graph.csr import keep_edges, relabel, transpose
from ._graph.edges import edge_pairs, lower_neighbours
from ._graph.nodes import Nodes
from ._graph.orders import degree_order, peeled
from ._problem import Problem
from .cover import CoverLike
from .graph import GraphLike, as_csr


def degeneracy(G: GraphLike) -> int:
    """The least d such that every subgraph has a node of degree at most d.

    It measures how sparse `G` is: no clique has more than d + 1 nodes. Takes O(n + m) time for n
    nodes and m edges.

    Parameters
    ----------
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.

    Returns
    -------
    int
        The degeneracy, which is also the largest core number; 0 for a graph without edges.

    Raises
    ------
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    TypeError
        If an argument has the wrong type.

    Examples
    --------
    >>> nx_ecc.degeneracy(nx.karate_club_graph())
    4
    """
    with Run() as run:
        return int(peeled(as_csr(G, run)._rows, run)[1].sizes().max(initial=0))


def degeneracy_ordering(G: GraphLike) -> list[Any]:
    """Order the nodes by removing, again and again, one of least degree.

    Takes O(n + m) time for n nodes and m edges.

    Parameters
    ----------
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.

    Returns
    -------
    list
        Every node once. None of them has more than ``degeneracy(G)`` later neighbours.

    Raises
    ------
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    TypeError
        If an argument has the wrong type.

    Examples
    --------
    >>> nx_ecc.degeneracy_ordering(nx.lollipop_graph(3, 2))[:2]
    [4, 3]
    """
    with Run() as run:
        graph = as_csr(G, run)
        return graph._nodes.pick(peeled(graph._rows, run)[0])


def trivial_cliques(G: GraphLike) -> list[list[Any]]:
    """The edges that lie in no triangle, and so are cliques of every cover.

    Parameters
    ----------
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.

    Returns
    -------
    list of lists
        The two nodes of each such edge, in the order of `G`.

    Raises
    ------
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    TypeError
        If an argument has the wrong type.

    Examples
    --------
    >>> nx_ecc.trivial_cliques(nx.lollipop_graph(3, 2))
    [[2, 3], [3, 4]]
    """
    with Run() as run:
        problem = Problem(G, run)
        order = degree_order(problem.graph, run)
        graph = problem.instance.in_order(order, run).graph
        alone = (count_triangles(graph, run.meter(), run, limit=1) == 0).view(np.uint8)
        trivial = relabel(keep_edges(graph, alone, run.meter()), order, run)
        return list(problem.nodes.pick_rows(pair_rows(edge_pairs(trivial))))


def candidate_clique_sets(G: GraphLike, cliques: CoverLike) -> dict[Any, set[int]]:
    """For every node, the indices of the cliques that hold it or could take it.

    A clique could take a node that is adjacent to all its members. The set of node x is called S_x
    in [1]_, whose methods rest on this: an edge {x, y} fits into clique l exactly when l is in both
    S_x and S_y.

    Parameters
    ----------
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.
    cliques : CliqueCover or iterable of iterables of nodes
        Cliques of `G`. They need not cover it.

    Returns
    -------
    dict
        Maps every node of `G` to a set of positions in `cliques`.

    Raises
    ------
    InputError
        If one of `cliques` holds an unknown node, or is not a clique of `G`.
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    TypeError
        If an argument has the wrong type.

    References
    ----------
    .. [1] A. Ullah, "A Framework for Computing Greedy Clique Cover".

    Examples
    --------
    >>> nx_ecc.candidate_clique_sets(nx.lollipop_graph(3, 1), [[0, 1], [2, 3]])
    {0: {0}, 1: {0}, 2: {0, 1}, 3: {1}}
    """
    with Run() as run:
        problem = Problem(G, run)
        rows, _ = problem.number_cliques(cliques, "cliques")
        common = CommonNeighbours(problem.graph, lower_neighbours(problem.graph, run), run.meter())
        sets = transpose(common.admitted(rows), len(problem.nodes), run)
    return {node: set(held) for node, held in zip(problem.nodes, Nodes(int_range(len(rows))).pick_rows(sets))}


def maximal_cliques(G: GraphLike) -> Iterator[list[Any]]:
    """The maximal cliques, those that no further node can join: the same as ``nx.find_cliques``.

    This is the method of Eppstein, Löffler and Strash [1]_ with Tomita's pivots, in O(dn 3^(d/3)) time
    for n nodes and `degeneracy` d.

    Parameters
    ----------
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.
        It is checked and copied at the call, so later changes to it have no effect.

    Returns
    -------
    iterator of lists
        The cliques, found lazily. Each has its nodes in the order of `G`.

    Raises
    ------
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    TypeError
        If an argument has the wrong type.

    References
    ----------
    .. [1] D. Eppstein, M. Löffler and D. Strash, "Listing All Maximal Cliques in Sparse Graphs in
       Near-optimal Time", 2010. https://arxiv.org/abs/1006.5440

    Examples
    --------
    >>> sorted(nx_ecc.maximal_cliques(nx.lollipop_graph(3, 1)))
    [[0, 1, 2], [2, 3]]
    """
    with Run() as run:
        problem = Problem(G, run)
        order, graph = peeled(problem.graph, run)
        lower = lower_neighbours(graph, run)
    return _listed(graph, lower, order, problem.nodes)


def _listed(graph: Rows, lower: Rows, order: Vertices, nodes: Nodes) -> Iterator[list[Any]]:
    with Run(1) as run:
        lister, members = Lister(graph, lower, run.meter()), 16
        while len(cliques := lister.next_cliques(members)):
            yield from nodes.pick_rows(cliques.renamed(order, run))
            members = min(2 * members, 1 << 14)
