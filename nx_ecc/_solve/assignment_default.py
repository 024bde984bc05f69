"""The quick cover with few assignments, and its bound."""

from typing import NamedTuple

import numpy as np

from .._cliques.redundancy import trimmed
from .._core.meter import Meter, now
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._core.tasks import Task, run_tasks
from .._graph.instance import FEW_EDGES, Instance
from .._greedy.framework import cover_by_vertex
from .._improve.vertex_passes import VertexPasses
from .._prove.floors import Floors
from .._reduce.parts import Part
from .._reduce.reduction import Reduction
from .default import dense_runs, first_cover

# Trimming takes about this much work an edge, and the floors no more.
TRIMMING_WORK_PER_EDGE = 60
# Passes over the vertices get this much work an edge, which is a few on a sparse graph,
VERTEX_PASS_WORK_PER_EDGE = 300
# and no more than this in all, some tens of milliseconds.
MAX_VERTEX_PASS_WORK = 10_000_000
# Beyond this many edges, so little work would not repay setting them up.
MAX_VERTEX_PASS_EDGES = 200_000
# The default takes as long as all the rest. It is tried if evenly dense runs hold this share of the cliques.
MIN_EVENLY_DENSE_SHARE = 0.5


class FirstAssignments(NamedTuple):
    reduction: Reduction  # puts the instance in degeneracy order
    part: Part  # the whole instance in that order, with a trimmed cover and a bound
    floors: Floors
    trimming_seconds: float  # that the sweep's cover took
    has_tried_default: bool


def count_assignments(cover: Rows) -> int:
    return cover.total


def trimmed_default(instance: Instance, seed: int, run: Run) -> Rows:
    return trimmed(instance, first_cover(instance, seed, run, needs_bound=False).cliques(run), run)


def first_assignment_cover(
    instance: Instance, seed: int, run: Run, start: Rows | None = None
) -> FirstAssignments:
    """The cover has no more cliques or assignments than `start`.

    Without one, it has no more assignments than trimmed CCSD.
    """
    run.stage("ordering")
    reduction = Reduction.unreduced(instance, run)
    ordered, edges = reduction.instance, instance.graph.total
    run.stage("covering", edges)
    swept = (
        cover_by_vertex(ordered, run) if start is None else reduction.inward(start, len(instance.graph), run)
    )
    covers: list[Rows] = []
    seconds: list[float] = []
    floors: list[Floors] = []

    def trim(_meter: Meter) -> None:
        began = now()
        covers.append(trimmed(ordered, swept, run))
        seconds.append(now() - began)

    def bound(meter: Meter) -> None:
        floors.append(Floors(ordered, meter, run))

    run_tasks([Task(TRIMMING_WORK_PER_EDGE * edges, task) for task in (trim, bound)], run)
    part = reduction.as_part(covers[0])
    part.measure = count_assignments
    if edges <= FEW_EDGES:
        floors[0].work(part.cover, UNLIMITED, run.meter())
    part.raise_bound(floors[0].bound)

    # Where there are no clusters, the sweep makes far more cliques than the default does.
    tries_default = part.is_open and start is None and (edges <= FEW_EDGES or _is_evenly_dense(part, run))
    if tries_default:
        part.offer(trimmed_default(ordered, seed, run))
    if part.is_open and edges <= MAX_VERTEX_PASS_EDGES:
        run.stage("improving")
        work = min(VERTEX_PASS_WORK_PER_EDGE * edges, MAX_VERTEX_PASS_WORK)
        VertexPasses(run)(part, work, seed, run.meter())
        part.offer(trimmed(ordered, part.cover, run))
    return FirstAssignments(reduction, part, floors[0], seconds[0], tries_default)


def _is_evenly_dense(part: Part, run: Run) -> bool:
    return bool(np.count_nonzero(dense_runs(part, run)) >= MIN_EVENLY_DENSE_SHARE * len(part.cover))
