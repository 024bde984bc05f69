"""Takes forced cliques on bit matrices, until there are no more or they cease to repay the work."""

from typing import NamedTuple

from .._core.arrays import Vertices
from .._core.rows import Rows, concatenate
from .._core.run import Run
from .._graph.bit_instance import BitInstance
from .._graph.instance import Instance
from .._graph.matrix_orders import peeling_order
from .matrix_rule import MatrixReducer
from .reduction import Reduction

# Each sweep lets this many times more edges fail at a vertex. So all sweeps cost about twice the last.
FAILURE_GROWTH = 2
# Smaller matrices are built once at most this share of the vertices is unfinished. Rows are then shorter, and
# the order of degrees is that of what is left.
REBUILDING_SHARE = 0.5


class MatrixReduction(NamedTuple):
    """Forced cliques, and what they leave."""

    taken: Rows  # in the problem's vertices
    matrices: BitInstance  # Its required edges are those that are still uncovered.
    unfinished: Vertices  # the rows that have such an edge, in rising order

    def peeled(self, run: Run) -> tuple[Reduction, Vertices]:
        """The same as a `Reduction`, and the row of each vertex of its instance."""
        rows = peeling_order(self.matrices.adjacent, self.unfinished, run.meter())
        reduction = Reduction(self.taken, self.matrices.instance_on(rows, run), self.matrices.names[rows])
        return reduction, rows


def reduced_on_matrices(instance: Instance, max_work: int, run: Run) -> MatrixReduction:
    """Sweeps try each vertex's edges to its neighbours of least degree, and more of them each time.

    After a sweep that takes nothing, it goes on only if there is work left to try every uncovered edge.
    """
    meter = run.meter()
    matrices = BitInstance.of(instance, run)
    reducer = MatrixReducer(matrices.adjacent, matrices.required, meter)
    taken: list[Rows] = []
    max_failures = 1
    while reducer.vertices_left and meter.work < max_work:
        work_before = meter.work
        failures = reducer.sweep(max_failures, max_work - meter.work, meter)
        taken.append(reducer.cliques().renamed(matrices.names, run))
        if not len(taken[-1]):
            work_to_try_all = (meter.work - work_before) * reducer.edges_left // max(failures, 1)
            if failures == reducer.edges_left or meter.work + work_to_try_all > max_work:
                break
        max_failures = min(FAILURE_GROWTH * max_failures, len(matrices.names))
        if 0 < reducer.vertices_left <= REBUILDING_SHARE * len(matrices.names):
            rows = reducer.unfinished_vertices()
            rest, names = matrices.instance_on(rows, run), matrices.names[rows]
            del reducer, matrices  # The old matrices are freed first.
            matrices = BitInstance.of(rest, run)
            matrices = matrices._replace(names=names[matrices.names])
            del rest
            reducer = MatrixReducer(matrices.adjacent, matrices.required, meter)
    return MatrixReduction(concatenate(taken), matrices, reducer.unfinished_vertices())
