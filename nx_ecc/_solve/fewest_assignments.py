"""The objective of the fewest assignments. Of the reductions, only the split into parts is sound for it."""

import math
from functools import partial

from .._cliques.density import mean_triangles
from .._cliques.redundancy import trimmed
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._graph.edges import untouched_count
from .._graph.instance import FEW_EDGES, Instance
from .._improve.assignment_search import AssignmentSearch
from .._improve.local_search import LocalSearch
from .._improve.steps import Race, Step
from .._improve.vertex_passes import VertexPasses
from .._improve.windows import InWindows, nearby_windows
from .._prove.assignment_prover import AssignmentProver
from .._prove.candidate_bounds import AssignmentCandidates
from .._prove.floors import Floors
from .._reduce.parts import Part
from .assignment_default import count_assignments, first_assignment_cover, trimmed_default
from .rounds import PartSolver, Rounds
from .schedule import Method, PartPlan, PartSchedule, PartState
from .search import BUNDLE_EDGES, Search, Settings, at_once

# A step of the search samples a few hundred memberships, which says little about a cover that is much larger
# than this many vertices and cliques. Such a cover is searched in windows.
ASSIGNMENT_WINDOW_VERTICES = 4096
ASSIGNMENT_WINDOW_CLIQUES = 3000
# The default cover takes about this much work an edge.
DEFAULT_WORK_PER_EDGE = 150
# With more triangles for each edge than this, it takes longer, and its cliques are larger than the sweep's.
MAX_DEFAULT_TRIANGLES_PER_EDGE = 512


class AssignmentImprovers:
    """Passes over the vertices, and two local searches.

    The search that may add cliques reaches more covers, but finds the good ones later.
    """

    def __init__(self, part: Part, keeps_count: bool, run: Run) -> None:
        self._part = part
        self._run = run
        self._passes = VertexPasses(run)
        self._searches = [LocalSearch(AssignmentSearch, True), LocalSearch(AssignmentSearch, keeps_count)]

    def state(self, is_prover_promising: bool) -> PartState:
        part = self._part
        fits = len(part.names) <= ASSIGNMENT_WINDOW_VERTICES and len(part.cover) <= ASSIGNMENT_WINDOW_CLIQUES
        # Local search here cannot alternate with passes within a round, so passes get rounds of their own.
        return PartState(is_prover_promising, fits_whole=fits, set_up_work=math.inf)

    def step(self, plan: PartPlan, seed: int) -> Step:
        part, work = self._part, plan.improver_work
        if plan.method is Method.PASSES:
            return self._passes.step(part, work, seed)
        self._passes.free_memory()
        if plan.method is Method.WHOLE:
            return Race(part, self._searches[: plan.searches], work, seed)
        windows = nearby_windows(part, ASSIGNMENT_WINDOW_VERTICES, ASSIGNMENT_WINDOW_CLIQUES, seed, self._run)
        return InWindows(part, self._searches[-1].from_scratch, windows, work, seed)


class FewestAssignments(Search):
    objective = "assignments"

    def __init__(
        self, instance: Instance, settings: Settings, run: Run, no_more_than: Rows | None = None
    ) -> None:
        """Given a cover, the search starts from it, and gives no part more cliques than it has there.

        The bound is then only for such covers. If the given cover has the fewest cliques, so has each of its
        parts, and the bound holds for all covers of the fewest cliques.
        """
        singleton_count = untouched_count(instance.required_graph(run), run) if settings.singletons else 0
        super().__init__(instance, no_more_than, singleton_count, settings, run)
        self._keeps_count = no_more_than is not None
        self._first_floors: dict[Part, Floors] = {}  # those of the part that `begin` made
        self._may_try_default = not self._keeps_count
        self._trimming_seconds = 0.0

    @staticmethod
    def measure(cover: Rows) -> int:
        return count_assignments(cover)

    def begin(self) -> None:
        first = first_assignment_cover(self.instance, self.settings.seed, self.run, self._whole_cover)
        self._first_floors = {first.part: first.floors}
        self._may_try_default &= not first.has_tried_default
        self._trimming_seconds = first.trimming_seconds
        self._whole_cover = first.reduction.lift(first.part.cover, self.run)
        self._replace_parts(first.reduction, [first.part])

    @property
    def tidying_seconds(self) -> float:
        """Trimming waits on memory, so its time is measured on the first cover, and not estimated."""
        return self._trimming_seconds

    def improve(self) -> None:
        if self.settings.method == "cfpt":
            self._split(at_once, bundle_edges=0)
            self._search_candidates()
        elif not self.is_decided:
            rounds = Rounds(self, self._solver_for)
            self._try_default(rounds)
            self._split(rounds.side_runner(self.parts[0]), BUNDLE_EDGES)
            rounds.run()

    def _tidy(self, instance: Instance, cliques: Rows) -> Rows:
        return trimmed(instance, cliques, self.run)

    def _try_default(self, rounds: Rounds) -> None:
        """Its forced cliques often need fewer assignments than the sweep's."""
        (part,), run = self.parts, self.run
        graph = part.instance.graph
        if self._may_try_default and mean_triangles(graph, 0, run.meter()) <= MAX_DEFAULT_TRIANGLES_PER_EDGE:
            task = partial(trimmed_default, part.instance, self.settings.seed, run)
            part.offer(rounds.run_beside(task, DEFAULT_WORK_PER_EDGE * graph.total))

    def _floors_of(self, part: Part, max_edges: int) -> Floors:
        """They raise the part's bound. On a part of up to `max_edges`, they are finished at once."""
        meter = self.run.meter()
        floors = self._first_floors.pop(part, None) or Floors(part.instance, meter, self.run)
        if part.instance.graph.total <= max_edges and not floors.is_finished:
            floors.work(part.cover, UNLIMITED, meter)
        part.raise_bound(floors.bound)
        return floors

    def _solver_for(self, part: Part) -> PartSolver:
        run = self.run
        max_cliques = len(part.cover) if self._keeps_count else UNLIMITED
        floors = self._floors_of(part, FEW_EDGES)
        prover = AssignmentProver(
            part.instance, floors, run, max_cliques, may_use_highs=self.settings.may_use_highs
        )
        improvers = AssignmentImprovers(part, self._keeps_count, run)
        schedule = PartSchedule.for_fewest_assignments(part.instance.graph.total)
        return PartSolver(part, improvers, prover, schedule, self.settings.seed)

    def _search_candidates(self) -> None:
        """The paper's method: search each open part to its end, the smallest first."""
        self.nodes = 1
        parts = sorted((part for part in self.parts if part.is_open), key=lambda p: p.instance.graph.total)
        all_floors = [self._floors_of(part, UNLIMITED) for part in parts]
        for part, floors in zip(parts, all_floors):
            search = AssignmentCandidates(part.instance, floors, self.run)
            try:
                search.work(part.cover, UNLIMITED, self.run.meter())
            finally:
                part.offer(search.cover)
                part.raise_bound(search.bound)
                self.nodes += search.nodes
            self.run.report()
