"""The greedy methods that the paper compares itself with, pruned as it has them."""

from .._kernels.comparators import Kellerman, grow_cliques
from .._kernels.ordering import shuffled
from .._kernels.rows import Rows
from .._run import Run
from .framework import pruned
from .instance import Instance, degree_order, lower_neighbours

COMPARATORS = ("kellerman", "ecc-rc")


def cover_by_comparator(instance: Instance, method: str, seed: int, run: Run) -> Rows:
    order = degree_order(instance.graph, run)
    graph, required = instance = instance.in_order(order, run)
    lower, meter = lower_neighbours(graph, run), run.meter()
    run.stage("covering", graph.total)
    if method == "kellerman":
        cliques = Kellerman(graph, lower, required, meter).cover()
    else:
        cliques = grow_cliques(graph, lower, required, shuffled(graph.total, seed, meter), meter)
    return pruned(instance, cliques, run).renamed(order, run)
