"""The default greedy method: reduce, construct, improve and prune, each within counted work."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._cliques.density import even_runs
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
from .._reduce.reduction import Budget, Reduction, reduced

# Budgets that are given for each edge count the edges that the reduction leaves.
# The second construction is tried if evenly dense runs hold one in so many of all cliques. Else it saves few.
DENSE_RUNS_ONE_IN = 10
# It is given up after this much work an edge, which is enough for all but the densest graphs.
GAIN_WORK_PER_EDGE = 1200
# It usually takes about this much. The estimate decides only whether runs are shared among threads.
USUAL_GAIN_WORK_PER_EDGE = 100
# Passes get this much work an edge, which is about one pass on a dense graph.
PASS_WORK_PER_EDGE = 60
# The first so many edges bring this much each instead, since a few milliseconds buy several passes there.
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
    run.stage("reducing", instance.graph.total)
    reduction = reduced(instance, run, budget=Budget.for_default(instance.graph))
    taken, edges = len(reduction.taken), reduction.instance.graph.total
    if not len(reduction.names):
        return FirstCover(reduction, no_rows(), taken)
    run.stage("covering", edges)
    part = reduction.as_part(cover_by_vertex(reduction.instance, run))
    if on_swept is not None:
        on_swept(reduction, part)

    def bound(meter: Meter) -> None:
        part.raise_bound(quick_bound(part.instance, meter, run))

    side_tasks = []
    if edges <= FEW_EDGES:
        bound(run.meter())  # Here the bound comes first, since it often proves the cover as it is.
    elif needs_bound:
        side_tasks.append(Task(QUICK_BOUND_WORK_PER_EDGE * edges, bound))
    if part.is_open:
        run.stage("improving")
        _improve(part, taken, instance.graph.total, side_tasks, seed, run)
    rest = pruned(part.instance, part.cover, run) if part.is_open else part.cover
    return FirstCover(reduction, rest, taken + part.bound)


def _improve(part: Part, taken: int, all_edges: int, side_tasks: list[Task], seed: int, run: Run) -> None:
    """Passes do best where the graph has clusters, and local search where it has none. Few edges get both."""
    edges, swept = part.instance.graph.total, part.size
    _try_gain(part, taken + swept, run)
    has_no_clusters = part.size < swept and fits(part.instance.graph)
    if not has_no_clusters or edges <= FEW_EDGES:
        max_work_per_clique = SLOWEST_PASS_WORK_PER_EDGE * max(all_edges, FEW_EDGES) / (taken + swept)
        passes = Passes(run, DEFAULT_LONGEST_PASS_WORK_PER_EDGE, max_work_per_clique)
        cheap_edges = min(edges, CHEAP_PASS_EDGES)
        work = CHEAP_PASS_WORK_PER_EDGE * cheap_edges + PASS_WORK_PER_EDGE * (edges - cheap_edges)
        _complete(passes.step(part, work, seed), side_tasks, run)
        side_tasks = []
    if has_no_clusters or edges <= FEW_EDGES:
        work = EXTRA_SEARCH_WORK + max(
            SEARCH_WORK_PER_EDGE * min(edges, MAX_SEARCHED_EDGES),
            SMALL_SEARCH_WORK_PER_EDGE * min(edges, FEW_EDGES),
        )
        if set_up_work(part) <= work:
            _complete(
                Race(part, [LocalSearch(CliqueSearch, SHORT_SEARCH_WEIGHT)], work, seed), side_tasks, run
            )
        else:
            run_tasks(side_tasks, run)


def _complete(step: Step, side_tasks: list[Task], run: Run) -> None:
    run_tasks(step.tasks + side_tasks, run)
    step.merge()


def _try_gain(part: Part, all_cliques: int, run: Run) -> None:
    """On each evenly dense run of the sweep's order, keep the smaller of the two constructions."""
    graph, cover = part.instance.graph, part.cover
    first_members = cover.indices[cover.indptr[:-1]]
    run_of_clique = even_runs(graph, run.meter())[first_members]  # It is 0 outside all runs.
    if DENSE_RUNS_ONE_IN * np.count_nonzero(run_of_clique) < all_cliques:
        return
    runs, window_of = np.unique(run_of_clique, return_inverse=True)
    if len(runs) == 1:
        _by_gain(part, 0, 0, run.meter())
    else:
        windows = as_windows(part, window_of.astype(np.int32), len(runs), run)
        work = USUAL_GAIN_WORK_PER_EDGE * graph.total
        _complete(InWindows(part, _by_gain, windows, work, 0, skipped=int(runs[0] == 0)), [], run)


def _by_gain(part: Part, _work: int, _seed: int, meter: Meter) -> None:
    part.offer(cover_by_gain(*part.instance, GAIN_WORK_PER_EDGE * part.instance.graph.total, meter))
