"""`minimum_biclique_cover`."""

from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx

from ._core.options import ProgressOption, Seed, seed_word
from ._core.run import Run
from ._core.soundness import check_bound
from ._graph.bipartite_input import of_graph, of_matrix
from ._solve.bicliques import BicliqueProblem
from ._solve.driver import Driver
from ._solve.fewest_cliques import FewestCliques
from ._solve.search import Search, Settings
from .biclique_cover import BicliqueCover


def minimum_biclique_cover(
    B: Any,
    top_nodes: Iterable[Hashable] | None = None,
    *,
    time_limit: float | None = None,
    seed: Seed = 0,
    workers: int | None = None,
    progress: ProgressOption = False,
) -> BicliqueCover:
    """Cover the edges of a bipartite graph with the fewest bicliques, or come as close as time allows.

    A biclique is some top nodes and some bottom nodes, with every edge between them. For users and
    their permissions, the bicliques are the fewest roles. For a matrix, their number is its Boolean
    rank. The problem is NP-hard, so give a time limit unless `B` is small or sparse.

    Parameters
    ----------
    B : nx.Graph, or matrix of 0 and 1
        A bipartite graph, or a matrix whose rows are the top nodes and whose columns are the bottom
        nodes. A matrix may be dense, SciPy sparse, or a pandas, polars or Arrow table. A table keeps
        its labels, and other rows and columns are each numbered from 0.
    top_nodes : iterable, optional
        One whole side of a graph. By default, the nodes with the attribute ``bipartite=0`` if every node
        has 0 or 1 there, and else the side of the first node of a connected graph.
    time_limit : float, optional
        Seconds for the whole call. The first result is always finished, however long it takes.
        By default the search goes on until it has a proof, which may take longer than anyone can wait.
    seed : int, random.Random, NumPy Generator or RandomState, or None, default 0
        The source of random choices. An int makes them repeatable; None draws fresh randomness.
        Unless `time_limit` cuts the search short, the cover does not depend on `workers` or the processor.
    workers : int, optional
        The number of threads. By default, a large graph uses all cores.
    progress : bool or callable, default False
        True shows a bar. A callable is given `Progress` reports, on the calling thread.

    Returns
    -------
    BicliqueCover
        A sequence of pairs (top nodes, bottom nodes), with a proved `lower_bound`. It `is_optimal` unless
        the time ran out, and never has more bicliques than either side has nodes.

    Raises
    ------
    InputError
        If the graph is not bipartite, its sides cannot be told apart, or `top_nodes` is not one whole
        side; or if the matrix holds anything but 0 and 1.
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

    Examples
    --------
    >>> cover = nx_ecc.minimum_biclique_cover([[1, 1, 0], [1, 1, 1], [0, 1, 1]])
    >>> sorted(cover), cover.is_optimal
    ([([0, 1], [0, 1]), ([1, 2], [1, 2])], True)
    """
    with Driver(Run(workers, progress, time_limit)) as driver:
        run, settings = driver.run, Settings(seed=seed_word(seed))
        run.stage("converting")
        if top_nodes is not None and not isinstance(B, nx.Graph):
            raise ValueError("top_nodes is for a graph; the top nodes of a matrix are its rows")
        top, bottom, rows = (
            of_graph(B, top_nodes, "top_nodes", run) if isinstance(B, nx.Graph) else of_matrix(B, run)
        )
        problem = BicliqueProblem(rows, len(bottom), run)

        def finish(search: Search) -> BicliqueCover:
            cover = BicliqueCover._of(top, bottom, *problem.sides(search.cliques()), search.bound)
            check_bound(cover.lower_bound, len(cover))
            run.finish(len(cover), cover.lower_bound, rows.total)
            return cover

        return driver.solve([FewestCliques(problem.instance, settings, run, problem.stars)], finish)
