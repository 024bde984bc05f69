"""The default greedy method: reduce, construct, improve and prune, each within counted work."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._cliques.density import even_runs, mean_triangles
from .._cliques.redundancy import pruned
from .._core.meter import Meter
from .._core.rows import Rows, no_rows
from .._core.run import Run
from .._core.tasks import Task, run_tasks
from .._graph.bit_matrix import fits
from .._graph.instance import FEW_EDGES, Instance
from .._greedy.framework import cover_by_vertex
from .._greedy.gain import cover_by_gain
from .._improve.clique_search import CliqueSearch
from .._improve.local_search import LocalSearch, set_up_work
from .._improve.passes import Passes
from .._improve.steps import Race, Step
from .._improve.windows import InWindows, as_windows
from .._prove.bounds import QUICK_BOUND_WORK_PER_EDGE, quick_bound
from .._reduce.parts import Part
from .._reduce.reduction import Reduction
from .first_reduction import FirstReduction, first_reduction

# Budgets that are given for each edge count the edges that the reduction leaves.
# The second construction is tried if evenly dense runs hold one in so many of all cliques. Else it saves few.
DENSE_RUNS_ONE_IN = 10
# It is given up after this much work an edge, which is enough for all but the densest graphs.
GAIN_WORK_PER_EDGE = 1200
# It usually takes about this much. The estimate decides only whether runs are shared among threads.
USUAL_GAIN_WORK_PER_EDGE = 100
# A pass over all cliques costs more the more triangles there are for each edge. So passes take only the
# smallest cliques, up to this many pairs of members an edge, divided by that number of triangles.
PASS_PAIRS_TIMES_TRIANGLES = 192
# With more triangles for each edge than this, such passes may save less than a sweep in another order would.
# So the graph is swept in order of degree too,
SECOND_SWEEP_TRIANGLES_PER_EDGE = 512
# unless the reduction has left at most this share of the edges, which lets passes take more cliques.
SMALL_REST_SHARE = 1 / 8
# Passes get this much work an edge, which is about one pass on a dense graph.
PASS_WORK_PER_EDGE = 60
# They get no more than this much work for each pair of members that they may take, so light ones stay cheap.
PASS_WORK_PER_PAIR = 30
# The first so many edges bring this much each in any case, since a few milliseconds buy several passes there.
CHEAP_PASS_EDGES = 100_000
CHEAP_PASS_WORK_PER_EDGE = 300
# One pass may overrun to this much work an edge, since it saves most of its cliques near its end.
DEFAULT_LONGEST_PASS_WORK_PER_EDGE = 600
# Passes stop once saving all cliques would, at their last rate, take this much work for each edge of the
# graph.
SLOWEST_PASS_WORK_PER_EDGE = 12_000
# Local search gets this much work for each of up to so many edges. Beyond those, it would go on setting up.
SEARCH_WORK_PER_EDGE = 50
MAX_SEARCHED_EDGES = 1_000_000
# On a graph of few edges, it gets this much an edge.
SMALL_SEARCH_WORK_PER_EDGE = 300
# It always gets this much more, some tens of microseconds, so that a tiny graph has a few steps.
EXTRA_SEARCH_WORK = 30_000
# Edges start at this weight. It is low, since a short search must learn quickly which edges are hard.
SHORT_SEARCH_WEIGHT = 3


class FirstCover(NamedTuple):
    reduction: Reduction
    rest: Rows  # a minimal cover of the reduction's instance
    bound: int  # for the whole problem

    @property
    def size(self) -> int:
        return len(self.reduction.taken) + len(self.rest)

    def cliques(self, run: Run) -> Rows:
        return self.reduction.lift(self.rest, run)


def first_cover(
    instance: Instance,
    seed: int,
    run: Run,
    on_swept: Callable[[Reduction, Part], object] | None = None,
    needs_bound: bool = True,
) -> FirstCover:
    """`on_swept` gets the reduction and a part that covers its instance, before that is improved."""
    all_edges = instance.graph.total
    run.stage("reducing", all_edges)
    triangles_per_edge = mean_triangles(instance.graph, 0, run.meter())
    first = first_reduction(instance, triangles_per_edge, run)
    reduction, rest = first.reduction, first.reduction.instance
    taken, edges = len(reduction.taken), rest.graph.total
    if not rest.required.any():
        return FirstCover(reduction, no_rows(), taken)

    run.stage("covering", edges)
    bound = _PendingBound(first, run, is_needed=needs_bound or edges <= FEW_EDGES)
    if triangles_per_edge > SECOND_SWEEP_TRIANGLES_PER_EDGE and edges > SMALL_REST_SHARE * all_edges:
        part = reduction.as_part(_better_of_two_sweeps(first, run))
    else:
        part = reduction.as_part(cover_by_vertex(rest, run))
    if on_swept is not None:
        on_swept(reduction, part)
    if edges <= FEW_EDGES:  # Here the bound comes first, since it often proves the cover as it is.
        part.raise_bound(bound.value())

    if part.is_open:
        run.stage("improving")
        max_pairs = PASS_PAIRS_TIMES_TRIANGLES * all_edges / max(triangles_per_edge, 1)
        _improve(part, taken, all_edges, max_pairs / edges, bound, seed, run)
    part.raise_bound(bound.value())
    if first.swept is not None and len(first.swept) < taken + part.size:
        part.offer(reduction.project(first.swept, len(instance.graph), run))
    if part.is_open:
        part.offer(pruned(rest, part.cover, run))
    return FirstCover(reduction, part.cover, taken + part.bound)


class _PendingBound:
    """The bound needs no cover, so it is worked out once, beside the first tasks that leave a thread free."""

    def __init__(self, first: FirstReduction, run: Run, *, is_needed: bool) -> None:
        self._first = first
        self._run = run
        self._value = None if is_needed else 0

    def run_beside(self, tasks: list[Task]) -> None:
        if self._value is None:
            work = QUICK_BOUND_WORK_PER_EDGE * self._first.reduction.instance.graph.total
            tasks = [*tasks, Task(work, self._work_out)]
        run_tasks(tasks, self._run)

    def value(self) -> int:
        self.run_beside([])
        return self._value or 0

    def _work_out(self, meter: Meter) -> None:
        self._value = quick_bound(self._first.reduction.instance, meter, self._run, self._first.matrices)


def _better_of_two_sweeps(first: FirstReduction, run: Run) -> Rows:
    """The smaller of the pruned covers in degeneracy order and in order of degree."""

    def sweep(is_by_degree: bool, _meter: Meter) -> Rows:
        instance, order = first.by_degree(run) if is_by_degree else (first.reduction.instance, None)
        return cover_by_vertex(instance, run, prune=True, names=order)

    return min(run.map(sweep, [True, False]), key=len)


def _improve(
    part: Part, taken: int, all_edges: int, pairs_per_edge: float, bound: _PendingBound, seed: int, run: Run
) -> None:
    """Passes do best where the graph has clusters, and local search where it has none. Few edges get both."""

    def complete(step: Step) -> None:
        bound.run_beside(step.tasks)
        step.merge()

    edges, swept = part.instance.graph.total, part.size
    _try_gain(part, taken + swept, run)
    has_no_clusters = part.size < swept and fits(part.instance.graph)
    if not has_no_clusters or edges <= FEW_EDGES:
        max_work_per_clique = SLOWEST_PASS_WORK_PER_EDGE * max(all_edges, FEW_EDGES) / (taken + swept)
        passes = Passes(run, DEFAULT_LONGEST_PASS_WORK_PER_EDGE, pairs_per_edge, max_work_per_clique)
        work_per_edge = int(min(PASS_WORK_PER_EDGE, PASS_WORK_PER_PAIR * pairs_per_edge))
        cheap_edges = min(edges, CHEAP_PASS_EDGES)
        work = CHEAP_PASS_WORK_PER_EDGE * cheap_edges + work_per_edge * (edges - cheap_edges)
        complete(passes.step(part, work, seed))
    if has_no_clusters or edges <= FEW_EDGES:
        work = EXTRA_SEARCH_WORK + max(
            SEARCH_WORK_PER_EDGE * min(edges, MAX_SEARCHED_EDGES),
            SMALL_SEARCH_WORK_PER_EDGE * min(edges, FEW_EDGES),
        )
        if set_up_work(part) <= work:
            complete(Race(part, [LocalSearch(CliqueSearch, SHORT_SEARCH_WEIGHT)], work, seed))


def dense_runs(part: Part, run: Run) -> NDArray[np.int32]:
    """For each clique, its evenly dense run of the order, or 0."""
    first_members = part.cover.indices[part.cover.indptr[:-1]]
    return even_runs(part.instance.graph, run.meter())[first_members]


def _try_gain(part: Part, all_cliques: int, run: Run) -> None:
    """On each evenly dense run of the sweep's order, keep the smaller of the two constructions."""
    run_of_clique = dense_runs(part, run)
    if DENSE_RUNS_ONE_IN * np.count_nonzero(run_of_clique) < all_cliques:
        return
    runs, window_of = np.unique(run_of_clique, return_inverse=True)
    if len(runs) == 1:
        _by_gain(part, 0, 0, run.meter())
    else:
        windows = as_windows(part, window_of.astype(np.int32), len(runs), run)
        work = USUAL_GAIN_WORK_PER_EDGE * part.instance.graph.total
        step = InWindows(part, _by_gain, windows, work, 0, skipped=int(runs[0] == 0))
        run_tasks(step.tasks, run)
        step.merge()


def _by_gain(part: Part, _work: int, _seed: int, meter: Meter) -> None:
    part.offer(cover_by_gain(*part.instance, GAIN_WORK_PER_EDGE * part.instance.graph.total, meter))
