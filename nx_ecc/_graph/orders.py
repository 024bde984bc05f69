"""The vertex orders that the algorithms work in."""

from .._core.arrays import Vertices
from .._core.rows import Rows
from .._core.run import Run
from .csr import degrees, relabel
from .degeneracy import peel
from .edges import lower_neighbours
from .permutations import by_key, inverse


def renumbered(graph: Rows, order: Vertices, run: Run) -> Rows:
    return relabel(graph, inverse(order, run.meter()), run)


def degree_order(graph: Rows, run: Run) -> Vertices:
    return by_key(degrees(graph, run.meter()), run.meter())


def peeled(graph: Rows, run: Run) -> tuple[Vertices, Rows]:
    """A degeneracy order, and the graph in that order."""
    return peel(graph, lower_neighbours(graph, run), run.meter())
