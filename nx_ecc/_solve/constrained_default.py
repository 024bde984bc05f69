"""The default cover under a cap or without overlap, and the local search that improves such covers."""

from functools import partial

import numpy as np

from .._cliques.redundancy import pruned
from .._core.meter import Meter
from .._core.rows import Rows, concatenate
from .._core.rules import Rules
from .._core.run import Run
from .._core.tasks import Task, run_tasks
from .._graph.bit_instance import BitInstance, is_dense
from .._graph.instance import FEW_EDGES, Instance
from .._greedy.constrained import sweep_under_rules
from .._improve.local_search import LocalSearch
from .._improve.rebuilding import Rebuilding
from .._improve.steps import Race, Step
from .._improve.windows import InWindows, nearby_windows
from .._prove.bounds import capped_bound, quick_bound
from .._reduce.parts import Part
from .._reduce.reduction import Reduction

# Small disjoint cliques would shred the large ones. So there is first a sweep for the cliques of at least
# each of these numbers of vertices.
DISJOINT_SWEEP_SIZES = (24, 8, 4)
# A sweep takes about this much work an edge, and the bounds no more. It decides if they get a thread each.
RULES_SWEEP_WORK_PER_EDGE = 20
# The last vertices share matrices of up to this many bits for each edge among them. A matrix for each vertex
# would cost as much as listing the triangles.
RULES_TAIL_BITS_PER_EDGE = 64

# `Rebuilding` reads every clique at each step, and keeps a count for each pair of vertices. So it works in
# windows of this many vertices and cliques.
RULES_WINDOW_VERTICES = 256
RULES_WINDOW_CLIQUES = 500
# A part with up to this many cliques is still searched whole, since two windows would hardly be quicker.
RULES_WHOLE_CLIQUES = 1000
# The first and the second search accept a larger cover one time in so many. Disjoint covers have fewer moves
# that keep the size, so their searches must go uphill more often.
OVERLAPPING_UPHILL_ODDS = (300, 40)
DISJOINT_UPHILL_ODDS = (30, 10)

# On a graph of few edges, the default searches for this much work an edge, which is some milliseconds in all.
RULES_SEARCH_WORK_PER_EDGE = 1500
# The first so many edges each bring this much more, so that a very small graph usually gets its minimum.
RULES_TINY_EDGES = 500
RULES_TINY_WORK_PER_EDGE = 20_000


def first_cover_under(rules: Rules, instance: Instance, seed: int, run: Run) -> tuple[Reduction, Part]:
    """The instance in degeneracy order, and the same as one part with a minimal cover and a bound."""
    run.stage("ordering")
    reduction = Reduction.unreduced(instance, run)
    instance = reduction.instance
    edges = instance.graph.total
    run.stage("covering", edges)
    covers: list[Rows] = []
    bounds = [0]

    def sweep(meter: Meter) -> None:
        covers.extend(_sweep(rules, instance, meter))

    def bound(meter: Meter) -> None:
        bounds.append(capped_bound(instance, rules.cap, meter, run))
        matrices = BitInstance.of(instance, run) if is_dense(instance.graph) else None
        bounds.append(quick_bound(instance, meter, run, matrices))

    if instance.required.any():
        run_tasks([Task(RULES_SWEEP_WORK_PER_EDGE * edges, task) for task in (sweep, bound)], run)
    part = reduction.as_part(concatenate(covers))
    part.raise_bound(max(bounds))
    is_searched = part.is_open and edges <= FEW_EDGES
    if is_searched:
        run.stage("improving")
        work = RULES_SEARCH_WORK_PER_EDGE * edges + RULES_TINY_WORK_PER_EDGE * min(edges, RULES_TINY_EDGES)
        step = search_step(part, rules, searches_under(rules)[:1], work, seed, run)
        run_tasks(step.tasks, run)
        step.merge()
    # A sweep that partitions all edges has no needless clique.
    is_minimal = rules.disjoint and instance.required.all() and not is_searched
    if part.is_open and not is_minimal:
        part.offer(pruned(instance, part.cover, run))
    return reduction, part


def searches_under(rules: Rules) -> list[LocalSearch]:
    all_odds = DISJOINT_UPHILL_ODDS if rules.disjoint else OVERLAPPING_UPHILL_ODDS
    return [LocalSearch(Rebuilding, (rules.cap, rules.disjoint, odds)) for odds in all_odds]


def fits_whole(part: Part) -> bool:
    return len(part.names) <= RULES_WINDOW_VERTICES and len(part.cover) <= RULES_WHOLE_CLIQUES


def search_step(
    part: Part, rules: Rules, searches: list[LocalSearch], work: int, seed: int, run: Run
) -> Step:
    """The searches race on a part that `fits_whole`. Otherwise the first one runs in windows."""
    if fits_whole(part):
        return Race(part, searches, work, seed)
    windows = nearby_windows(part, RULES_WINDOW_VERTICES, RULES_WINDOW_CLIQUES, seed, run)
    windows.are_exclusive = rules.disjoint
    return InWindows(part, partial(_search_window, searches[0]), windows, work, seed)


def _search_window(search: LocalSearch, window: Part, work: int, seed: int, meter: Meter) -> None:
    # A window of one clique cannot improve, and may have far more vertices than the kernel has room for.
    if len(window.cover) > 1:
        search.from_scratch(window, work, seed, meter)


def _sweep(rules: Rules, instance: Instance, meter: Meter) -> list[Rows]:
    graph, required = instance
    uncovered = required.copy()
    optional = None if required.all() else (required == 0).view(np.uint8)
    least_sizes = [size for size in DISJOINT_SWEEP_SIZES if rules.disjoint and size <= rules.cap]
    tail = _tail(graph)
    return [
        sweep_under_rules(graph, uncovered, optional, rules.cap, rules.disjoint, least_size, tail, meter)
        for least_size in [*least_sizes, 2]
    ]


def _tail(graph: Rows) -> int:
    """The first vertex such that the graph from there on has a small matrix."""
    vertices_left = np.arange(len(graph), -1, -1, dtype=float)
    return int(np.argmax(vertices_left**2 <= RULES_TAIL_BITS_PER_EDGE * (graph.total - graph.indptr)))
