"""`greedy_clique_cover`."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ._cliques.redundancy import pruned
from ._core.arrays import Vertices
from ._core.audience import option, setting
from ._core.options import ProgressOption, Seed, check_choice, check_flag, seed_word
from ._core.rows import Rows
from ._core.rules import rules_for
from ._core.run import UNLIMITED, Run
from ._graph.edges import untouched_count
from ._graph.families import vertices_outside
from ._graph.orders import degree_order
from ._graph.permutations import shuffled
from ._greedy.comparators import COMPARATORS, cover_by_comparator
from ._greedy.framework import SELECTIONS, cover_by_edge, cover_by_vertex
from ._greedy.gain import cover_by_gain
from ._problem import Edges, Problem
from ._solve.default import first_cover
from .cover import CliqueCover
from .errors import InputError
from .graph import GraphLike
from .groups import GroupGraph

ORDERS = ("degree", "degeneracy", "natural", "random")
# The order of each of the paper's methods, and whether it prunes.
PRESETS = {"basic": ("degree", False), "ccsg": ("degree", True), "ccsd": ("degeneracy", False)}
OBJECTIVES = ("cliques", "assignments")
METHODS = ("auto", "gain", *PRESETS, *COMPARATORS)


def greedy_clique_cover(
    G: GraphLike,
    *,
    method: str = "auto",
    minimize: str = "cliques",
    order: str | Iterable[Any] | None = None,
    edge_order: Edges | None = None,
    select: str | None = None,
    prune: bool | None = None,
    edges: Edges | None = None,
    singletons: bool = False,
    max_size: int | None = None,
    disjoint: bool = False,
    seed: Seed = 0,
    workers: int | None = None,
    progress: ProgressOption = False,
) -> CliqueCover:
    """Cover the edges of `G` with few cliques, quickly.

    A clique is a set of nodes that are all adjacent, and it covers the edges among them. The cover
    is small, but need not be the smallest; `minimum_clique_cover` spends time on that. By default its
    cliques are neither trimmed nor maximal; `trim_cover` and `extend_cover` make them so.

    Parameters
    ----------
    G : nx.Graph, CSRGraph, GroupGraph, igraph.Graph, rustworkx.PyGraph or SciPy sparse matrix
        An undirected graph, multigraph or view, which is never changed. Self-loops, parallel
        edges and attributes are ignored. A matrix must be symmetric or triangular. The nodes of a
        matrix, or of an igraph or rustworkx graph, are its indices. If each vertex of an igraph
        graph has a different ``"name"``, those names are used instead.
    method : {"auto", "gain", "ccsg", "ccsd", "basic", "kellerman", "ecc-rc"}, default "auto"
        CCSG and CCSD are the greedy methods of [1]_. They take the edges in turn, and put each in
        a clique that can hold it, or else in a new one. CCS stands for the candidate clique sets
        by which they find such a clique; see `candidate_clique_sets`.

        - ``"auto"`` takes the forced cliques (those that some minimum cover is sure to hold),
          covers the rest as CCSD or CCSG does, tries ``"gain"`` on dense parts, and improves
          the result by a bounded amount of work. Its cover is minimal, so no clique can be dropped, and
          it alone has a `lower_bound`.
        - ``"gain"`` builds a clique at a time, each time adding the node that covers the most new
          edges, and prunes. It suits dense graphs that have no clusters, such as pairwise test models.
        - ``"ccsg"`` is Algorithm 3 of [1]_, with the nodes in order of degree, pruned.
        - ``"ccsd"`` is the same, but in `degeneracy_ordering` and not pruned. It is meant for speed.
        - ``"basic"`` is Algorithm 1 of [1]_ in order of degree, not pruned: the cover of unpruned
          CCSG, found more slowly.
        - ``"kellerman"`` is Kellerman's heuristic, and ``"ecc-rc"`` the randomised method of Conte,
          Grossi and Marino [2]_. Both are pruned, and are here for comparison.

        `order`, `edge_order`, `select` and `prune` override the preset of ``"ccsg"``, ``"ccsd"``
        or ``"basic"``; other methods refuse them.
    minimize : {"cliques", "assignments"}, default "cliques"
        With ``"assignments"``, seek few memberships instead: a small sum of the cliques' sizes. The
        cover is then trimmed, so no member can be dropped. It is never worse than CCSD followed by
        `trim_cover`. Its `lower_bound`, `gap` and `is_optimal` refer to `assignments`. This needs
        ``method="auto"``, and cannot be combined with `max_size` or `disjoint`.
    order : {"degree", "degeneracy", "natural", "random"} or a sequence of all nodes, optional
        Take the edges node by node in this order. ``"natural"`` is the order of `G`. Nodes of
        equal degree also keep that order. A node's edges are taken in the order of their other ends.
    edge_order : sequence of edges, optional
        Take the edges in this order instead. It must hold every edge to be covered. Except with
        ``"basic"``, `stats` then has two measures from [1]_: ``CCS_max``, the largest total size
        that the candidate clique sets reach, and ``CCS_tsi``, the total size of their intersections.
    select : {"largest", "smallest", "earliest", "random"}, optional
        Which clique takes an edge when several could; by default the largest. The earliest wins a tie.
    prune : bool, optional
        Drop needless cliques at the end, as `prune_cover` does (Algorithm 2 of [1]_).
    edges : iterable of pairs of nodes, optional
        Only these edges must be covered; cliques may still use the others. By default, all.
    singletons : bool, default False
        Put every node in a clique: a node that would be in none gets a clique of its own.
    max_size : int, optional
        The most nodes that a clique may have. It must be at least 2. By default there is no cap.
    disjoint : bool, default False
        Each edge that must be covered is in exactly one clique. With `edges`, the others may repeat.
        Only ``"auto"`` takes `max_size` and `disjoint`. It then builds whole cliques in degeneracy order.
    seed : int, random.Random, NumPy Generator or RandomState, or None, default 0
        The source of random choices. An int makes them repeatable; None draws fresh randomness.
        With an int, a call gives the same cover on every machine.
    workers : int, optional
        The number of threads. By default, a large graph uses all cores.
    progress : bool or callable, default False
        True shows a bar. A callable is given `Progress` reports, on the calling thread.

    Returns
    -------
    CliqueCover
        A sequence of cliques, each a list of nodes. With ``"auto"``, its `lower_bound`, `gap` and
        `is_optimal` say how close to the minimum it is proved to be.

    Raises
    ------
    InputError
        If `edges` holds anything but edges of `G`.
        Also if `order` does not hold each node once, or `edge_order` misses an edge or holds a
        pair that is none.
    NetworkXNotImplemented
        If the graph is directed. Pass its ``to_undirected()``.
    ValueError
        If an option has an unknown value, or one out of range.
        Also if an option does not suit the method, or both `order` and `edge_order` are given.
    TypeError
        If an argument has the wrong type. Some options raise `ValueError` instead.

    Notes
    -----
    With n nodes, m edges and `degeneracy` d, CCSD takes O(n + md + kd²) time and O(m + kd) space
    for k cliques.

    References
    ----------
    .. [1] A. Ullah, "A Framework for Computing Greedy Clique Cover".
    .. [2] A. Conte, R. Grossi and A. Marino, "Large-scale clique cover of real-world networks",
       Information and Computation 270, 2020. https://doi.org/10.1016/j.ic.2019.104464

    Examples
    --------
    >>> cover = nx_ecc.greedy_clique_cover(nx.karate_club_graph())
    >>> len(cover), cover.is_optimal
    (35, True)

    A triangle with a tail, by one of the paper's methods:

    >>> nx_ecc.greedy_clique_cover(nx.lollipop_graph(3, 1), method="ccsg").to_list()
    [[2, 3], [0, 1, 2]]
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
    word, rules = seed_word(seed), rules_for(method, max_size, disjoint)
    check_choice("minimize", minimize, OBJECTIVES)
    if minimize == "assignments" and (method != "auto" or rules):
        other = (
            setting("method", method) if method != "auto" else option("max_size" if max_size else "disjoint")
        )
        raise ValueError(f"{setting('minimize', minimize)} does not go with {other}")

    with Run(workers, progress) as run:
        if (
            isinstance(G, GroupGraph)
            and (method, minimize) == ("auto", "cliques")
            and edges is None
            and not rules
        ):
            from ._group_problem import GroupProblem

            return GroupProblem(G, run, singletons).default_cover(word)
        problem = Problem(G, run, edges, singletons, rules)
        if method == "auto":
            return (
                _with_few_cliques(problem, word)
                if minimize == "cliques"
                else _with_few_assignments(problem, word)
            )
        if method == "gain":
            return problem.result(_by_gain(problem, run), {"method": method})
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


def _with_few_cliques(problem: Problem, seed: int) -> CliqueCover:
    run = problem.run
    isolated = untouched_count(problem.graph, run) if problem.singletons else 0
    if problem.rules:
        from ._solve.constrained_default import first_cover_under

        reduction, part = first_cover_under(problem.rules, problem.instance, seed, run)
        return problem.result(reduction.lift(part.cover, run), {"method": "auto"}, part.bound + isolated)
    first = first_cover(problem.instance, seed, run)
    return problem.result(first.cliques(run), {"method": "auto"}, first.bound + isolated)


def _with_few_assignments(problem: Problem, seed: int) -> CliqueCover:
    from ._solve.assignment_default import first_assignment_cover

    run = problem.run
    alone = untouched_count(problem.instance.required_graph(run), run) if problem.singletons else 0
    reduction, part, *_ = first_assignment_cover(problem.instance, seed, run)
    return problem.result(
        reduction.lift(part.cover, run), {"method": "auto"}, part.bound + alone, "assignments"
    )


def _by_gain(problem: Problem, run: Run) -> Rows:
    run.stage("ordering")
    vertices = degree_order(problem.graph, run)
    instance = problem.instance.in_order(vertices, run)
    run.stage("covering", instance.graph.total)
    cliques = cover_by_gain(*instance, UNLIMITED, run.meter())
    assert cliques is not None
    return pruned(instance, cliques, run).renamed(vertices, run)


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
