"""`greedy_clique_cover`."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ._cliques.redundancy import pruned
from ._core.arrays import Vertices
from ._core.options import ProgressOption, Seed, check_choice, check_flag, seed_word
from ._core.run import Run
from ._graph.edges import untouched_count
from ._graph.families import vertices_outside
from ._graph.orders import degree_order
from ._graph.permutations import shuffled
from ._greedy.comparators import COMPARATORS, cover_by_comparator
from ._greedy.framework import SELECTIONS, cover_by_edge, cover_by_vertex
from ._problem import Edges, Problem
from ._solve.default import first_cover
from .cover import CliqueCover
from .errors import InputError
from .graph import GraphLike

ORDERS = ("degree", "degeneracy", "natural", "random")
# The order of each of the paper's methods, and whether it prunes.
PRESETS = {"basic": ("degree", False), "ccsg": ("degree", True), "ccsd": ("degeneracy", False)}
METHODS = ("auto", *PRESETS, *COMPARATORS)


def greedy_clique_cover(
    G: GraphLike,
    *,
    method: str = "auto",
    order: str | Iterable[Any] | None = None,
    edge_order: Edges | None = None,
    select: str | None = None,
    prune: bool | None = None,
    edges: Edges | None = None,
    singletons: bool = False,
    seed: Seed = 0,
    workers: int | None = None,
    progress: ProgressOption = False,
) -> CliqueCover:
    """Cover the edges of `G` with few cliques, quickly.

    Parameters
    ----------
    G : nx.Graph or CSRGraph
        Undirected. Self-loops, parallel edges and attributes are ignored.
    method : {"auto", "ccsg", "ccsd", "basic", "kellerman", "ecc-rc"}
        ``"auto"`` takes the cliques that are forced, covers the rest as CCSD does, and improves that
        by a fixed amount of local search. Its cover is minimal, and has a `lower_bound`.
        ``"ccsg"`` is Algorithm 3 of [1]_ in degree order, pruned; ``"ccsd"`` the same in degeneracy
        order, not pruned; ``"basic"`` Algorithm 1 in degree order, not pruned. The last two are the
        methods that [1]_ compares itself with, both pruned.
    order : {"degree", "degeneracy", "natural", "random"} or a sequence of all nodes, optional
        Take the edges vertex by vertex in this order. Equal degrees keep the order of `G`.
    edge_order : sequence of edges, optional
        Take the edges in this order instead. It must hold every edge to be covered. Except with
        ``"basic"``, `stats` then has the paper's ``CCS_max`` and ``CCS_tsi``.
    select : {"largest", "smallest", "earliest", "random"}, optional
        Which clique takes an edge when several could. The earliest wins a tie.
    prune : bool, optional
        Drop needless cliques at the end (Algorithm 2). This option and the three above override
        the preset of ``"ccsg"``, ``"ccsd"`` or ``"basic"``; other methods refuse them.
    edges : iterable of edges, optional
        Only these must be covered. The others may be used.
    singletons : bool
        Give each node that is in no clique a clique of its own.
    seed : int, random.Random, NumPy Generator or RandomState, or None
        None draws fresh randomness. With an int, a call gives the same cover on every machine.
    workers : int, optional
        Threads. The default is every core, where the graph is large enough to gain.
    progress : bool or callable
        True shows a bar. A callable is given `Progress` reports.

    Returns
    -------
    CliqueCover

    Raises
    ------
    NetworkXNotImplemented
        If `G` is directed.
    ValueError
        If an option is unknown, does not suit the method, or does not fit `G`.

    Notes
    -----
    With degeneracy d, CCSD takes O(n + md + kd²) time and O(m + kd) space for k cliques.

    References
    ----------
    .. [1] A. Ullah, "A Framework for Computing Greedy Clique Cover".

    Examples
    --------
    >>> cover = nx_ecc.greedy_clique_cover(nx.karate_club_graph())
    >>> len(cover)
    35
    """
    check_choice("method", method, METHODS)
    overrides = {"order": order, "edge_order": edge_order, "select": select, "prune": prune}
    for name, value in overrides.items():
        if value is not None and method not in PRESETS:
            raise ValueError(f"method={method!r} does not take {name}; use 'ccsg', 'ccsd' or 'basic'")
    if order is not None and edge_order is not None:
        raise ValueError("give order or edge_order, not both")
    if isinstance(order, str):
        check_choice("order", order, ORDERS)
    select = "largest" if select is None else select
    check_choice("select", select, SELECTIONS)
    word = seed_word(seed)

    with Run(workers, progress) as run:
        problem = Problem(G, run, edges, singletons)
        if method == "auto":
            first = first_cover(problem.instance, word, run)
            bound = first.bound + (untouched_count(problem.graph, run) if problem.singletons else 0)
            return problem.result(first.cliques(run), {"method": method}, bound)
        if method in COMPARATORS:
            return problem.result(
                cover_by_comparator(problem.instance, method, word, run), {"method": method}
            )
        preset_order, preset_prune = PRESETS[method]
        prune = preset_prune if prune is None else check_flag("prune", prune)
        if edge_order is not None:
            return _in_edge_order(problem, method, edge_order, select, prune, word)
        order = preset_order if order is None else order
        run.stage("ordering")
        if isinstance(order, str) and order == "degeneracy":
            instance, vertices = problem.instance.by_degeneracy(run)
        else:
            vertices = _vertex_order(problem, order, word)
            instance = problem.instance.in_order(vertices, run)
        run.stage("covering", instance.graph.total)
        cliques = cover_by_vertex(
            instance, run, select, word, prune=prune, basic=method == "basic", names=vertices
        )
        return problem.result(cliques, {"method": method})


def _vertex_order(problem: Problem, order: str | Iterable[Any], seed: int) -> Vertices:
    graph, run = problem.graph, problem.run
    if not isinstance(order, str):
        listed = problem.nodes.number([order], "order")
        if len(missing := vertices_outside(listed, len(graph))):
            raise InputError(f"order misses the node {problem.nodes[int(missing[0])]!r}")
        if listed.total > len(graph):
            repeated = problem.nodes[int(np.bincount(listed.indices).argmax())]
            raise InputError(f"order holds the node {repeated!r} more than once")
        return listed.indices
    if order == "natural":
        return np.arange(len(graph), dtype=np.int32)
    if order == "random":
        return shuffled(len(graph), seed, run.meter())
    return degree_order(graph, run)


def _in_edge_order(
    problem: Problem, method: str, edge_order: Edges, select: str, prune: bool, seed: int
) -> CliqueCover:
    run, instance = problem.run, problem.instance
    pairs, numbers = problem.number_edges(edge_order, "edge_order")
    if (missed := instance.required & ~problem.flags_of(numbers)).any():
        raise InputError(f"edge_order misses the edge {problem.first_of(missed)}")
    run.stage("covering", len(pairs))
    cliques, stats = cover_by_edge(instance, pairs, run, select, seed, basic=method == "basic")
    return problem.result(pruned(instance, cliques, run) if prune else cliques, {"method": method, **stats})
