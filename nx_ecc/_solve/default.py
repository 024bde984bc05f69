"""The default greedy method: reduce, sweep, prune and improve, within counted work."""

from typing import NamedTuple

import numpy as np

from .._cliques.redundancy import pruned
from .._core.meter import Meter
from .._core.rows import Rows, no_rows
from .._core.run import Run
from .._core.tasks import Task, run_tasks
from .._graph.edges import lower_neighbours
from .._graph.instance import Instance
from .._greedy.framework import cover_by_vertex
from .._improve.clique_search import CliqueSearch
from .._improve.local_search import LocalSearch, Race
from .._improve.windows import Patchwork
from .._prove.bounds import edges_by_degree, edges_by_triangles, packing
from .._reduce.parts import Part
from .._reduce.reduction import Reduction, reduced

WORK_PER_EDGE, LEAST_WORK = 280, 30_000  # of the search; about as long as the steps before it take
WEIGHT = 3  # a short search must learn fast
WINDOW_VERTICES = 2048  # whose matrices stay in cache
FEW_EDGES = 20_000  # edges; up to here, counting triangles for a better packing costs little


class FirstCover(NamedTuple):
    reduction: Reduction
    rest: Rows  # a minimal cover of the reduction's instance
    bound: int  # for the whole problem

    @property
    def size(self) -> int:
        return len(self.reduction.taken) + len(self.rest)

    def cliques(self, run: Run) -> Rows:
        return self.reduction.lift(self.rest, run)


def first_cover(instance: Instance, seed: int, run: Run) -> FirstCover:
    run.stage("reducing", instance.graph.total)
    reduction = reduced(instance, run, thrifty=True)
    if not len(reduction.names):
        return FirstCover(reduction, no_rows(), len(reduction.taken))
    part = Part(reduction.instance, reduction.names, no_rows())
    edges = part.instance.graph.total

    def cover(_: Meter) -> None:
        part.cover = cover_by_vertex(part.instance, run)

    def bound(meter: Meter) -> None:
        order = (edges_by_triangles if edges <= FEW_EDGES else edges_by_degree)(part.instance, meter)
        lower = lower_neighbours(part.instance.graph, run)
        part.bound = int(np.count_nonzero(packing(part.instance, lower, order, meter)))

    run.stage("covering", edges)
    run_tasks([Task(100 * edges, cover), Task(50 * edges, bound)], run)
    if part.is_open:
        run.stage("improving")
        improver, work = LocalSearch(CliqueSearch, WEIGHT).afresh, WORK_PER_EDGE * edges + LEAST_WORK
        search: Race | Patchwork
        if len(part.names) <= WINDOW_VERTICES:
            search = Race(part, [improver], work, seed)
        else:
            search = Patchwork(part, improver, (WINDOW_VERTICES, len(part.cover)), work, seed, run)
        run_tasks(search.tasks, run)
        search.merge()
    rest = pruned(part.instance, part.cover, run) if part.is_open else part.cover
    return FirstCover(reduction, rest, len(reduction.taken) + part.bound)
