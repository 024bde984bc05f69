"""The default greedy method: reduce, sweep, prune and improve, within counted work."""

from typing import NamedTuple

import numpy as np

from .._kernels.meter import Meter
from .._kernels.rows import Rows, no_rows
from .._kernels.search import CliqueSearch
from .._run import Run
from .bounds import edges_by_degree, edges_by_triangles, packing
from .framework import cover_by_vertex, pruned
from .improve import LocalSearch, Patchwork, Race, Task, run_tasks
from .instance import Instance, lower_neighbours
from .parts import Part
from .reduce import Kernel, reduced

WORK_PER_EDGE, LEAST_WORK = 280, 30_000  # of the search; about as long as the steps before it take
WEIGHT = 3  # a short search must learn fast
WINDOW_VERTICES = 2048  # whose matrices stay in cache
SMALL_KERNEL = 20_000  # edges; up to here, counting triangles for a better packing costs little


class FirstCover(NamedTuple):
    kernel: Kernel
    rest: Rows  # a minimal cover of the kernel's instance
    bound: int  # for the whole problem

    @property
    def size(self) -> int:
        return len(self.kernel.taken) + len(self.rest)

    def cliques(self, run: Run) -> Rows:
        return self.kernel.lift(self.rest, run)


def first_cover(instance: Instance, seed: int, run: Run) -> FirstCover:
    run.stage("reducing", instance.graph.total)
    kernel = reduced(instance, run, thrifty=True)
    if not len(kernel.names):
        return FirstCover(kernel, no_rows(), len(kernel.taken))
    part = Part(kernel.instance, kernel.names, no_rows())
    edges = part.instance.graph.total

    def cover(_: Meter) -> None:
        part.cover = cover_by_vertex(part.instance, run)

    def bound(meter: Meter) -> None:
        order = (edges_by_triangles if edges <= SMALL_KERNEL else edges_by_degree)(part.instance, meter)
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
    return FirstCover(kernel, rest, len(kernel.taken) + part.bound)
