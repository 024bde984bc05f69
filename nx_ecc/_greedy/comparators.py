"""The greedy methods that the paper compares itself with, pruned as it has them."""

from .._cliques.redundancy import pruned
from .._core.rows import Rows
from .._core.run import Run
from .._graph.edges import lower_neighbours
from .._graph.instance import Instance
from .._graph.orders import degree_order
from .._graph.permutations import shuffled
from .ecc_rc import grow_cliques
from .kellerman import Kellerman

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
