"""The objective of the fewest assignments. Of the reductions, only the split into parts is sound for it."""

from .._cliques.redundancy import trimmed
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._graph.edges import untouched_count
from .._graph.families import vertices_outside
from .._graph.instance import Instance
from .._improve.assignment_search import AssignmentSearch
from .._improve.local_search import LocalSearch
from .._improve.steps import Race, Step
from .._improve.windows import InWindows, nearby_windows
from .._prove.assignment_prover import AssignmentProver
from .._prove.candidate_bounds import AssignmentCandidates
from .._reduce.parts import Part, part_labels, parts_of
from .._reduce.reduction import Reduction
from .default import first_cover
from .rounds import PartSolver, Rounds
from .schedule import Method, PartPlan, PartSchedule, PartState
from .search import BUNDLE_EDGES, Search, Settings

# A step of the search samples a few hundred memberships, which says little about a cover that is much larger
# than this many vertices and cliques. Such a cover is searched in windows.
ASSIGNMENT_WINDOW_VERTICES = 4096
ASSIGNMENT_WINDOW_CLIQUES = 3000


class AssignmentImprovers:
    """Two local searches. One that may add cliques reaches more covers, but finds the good ones later."""

    def __init__(self, part: Part, keeps_count: bool, run: Run) -> None:
        self._part = part
        self._run = run
        self._searches = [LocalSearch(AssignmentSearch, True), LocalSearch(AssignmentSearch, keeps_count)]

    def state(self, is_prover_promising: bool) -> PartState:
        part = self._part
        fits = len(part.names) <= ASSIGNMENT_WINDOW_VERTICES and len(part.cover) <= ASSIGNMENT_WINDOW_CLIQUES
        return PartState(is_prover_promising, fits_whole=fits)

    def step(self, plan: PartPlan, seed: int) -> Step:
        part, work = self._part, plan.improver_work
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

    @staticmethod
    def measure(cover: Rows) -> int:
        return cover.total

    def begin(self) -> None:
        run, cover = self.run, self._whole_cover
        if cover is None:
            cover = first_cover(self.instance, self.settings.seed, run).cliques(run)
        self._whole_cover = trimmed(self.instance, cover, run)
        # Each vertex of a trimmed cover has a required edge, and so needs an assignment.
        vertex_count = len(self.instance.graph)
        self._whole_bound = vertex_count - len(vertices_outside(self._whole_cover, vertex_count))

    def improve(self) -> None:
        if self.settings.method == "cfpt":
            self._make_parts(bundle_edges=0)
            self._search_candidates()
        elif not self.is_decided:
            self._make_parts(BUNDLE_EDGES)
            Rounds(self, self._solver_for).run()

    def _tidy(self, instance: Instance, cliques: Rows) -> Rows:
        return trimmed(instance, cliques, self.run)

    def _make_parts(self, bundle_edges: int) -> None:
        reduction = Reduction.unreduced(self.instance, self.run)
        labels = part_labels(reduction.instance, self.run, bundle_edges)
        parts = parts_of(reduction.instance, self._cover_within(reduction), labels, self.run)
        for part in parts:
            part.measure = self.measure
            part.raise_bound(len(part.names))
        self._replace_parts(reduction, parts)

    def _solver_for(self, part: Part) -> PartSolver:
        max_cliques = len(part.cover) if self._keeps_count else UNLIMITED
        prover = AssignmentProver(
            part.instance, self.run, max_cliques, may_use_highs=self.settings.may_use_highs
        )
        part.raise_bound(prover.bound)
        improvers = AssignmentImprovers(part, self._keeps_count, self.run)
        return PartSolver(
            part, improvers, prover, PartSchedule(part.instance.graph.total), self.settings.seed
        )

    def _search_candidates(self) -> None:
        """The paper's method: search each open part to its end, the smallest first."""
        self.nodes = 1
        parts = sorted((part for part in self.parts if part.is_open), key=lambda p: p.instance.graph.total)
        searches = [AssignmentCandidates(part.instance, self.run) for part in parts]
        for part, search in zip(parts, searches):
            part.raise_bound(search.bound)
        for part, search in zip(parts, searches):
            try:
                search.work(part.cover, UNLIMITED, self.run.meter())
            finally:
                part.offer(search.cover)
                part.raise_bound(search.bound)
                self.nodes += search.nodes
            self.run.report()
