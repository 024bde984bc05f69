"""The assignment objective. Of the reductions, only the split into parts is sound for it."""

from .._cliques.redundancy import trimmed
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._graph.edges import untouched_count
from .._graph.families import vertices_outside
from .._graph.instance import Instance
from .._improve.assignment_search import AssignmentSearch
from .._improve.local_search import LocalSearch, Race
from .._improve.windows import Patchwork, nearby
from .._prove.assignment_prover import MembershipProver, PaperSearch
from .._reduce.parts import Part, part_labels, parts_of
from .._reduce.reduction import Reduction
from .default import first_cover
from .rounds import BUNDLE, Rounds, Worker
from .search import Search, Settings

WINDOW = (4096, 3000)  # vertices and cliques


class AssignmentWorker(Worker):
    def __init__(self, part: Part, keep_count: bool, patient: bool, seed: int, run: Run) -> None:
        prover = MembershipProver(part.instance, run, patient, len(part.cover) if keep_count else UNLIMITED)
        super().__init__(part, prover, seed, run)
        # A search that may add cliques can reach more covers, but is slower to find the good ones.
        self._improvers = [LocalSearch(AssignmentSearch, True), LocalSearch(AssignmentSearch, keep_count)]
        part.bound = max(part.bound, prover.bound)

    def plan_search(self, work: int, seed: int) -> Race | Patchwork:
        if len(self.part.names) <= WINDOW[0] and len(self.part.cover) <= WINDOW[1]:
            return Race(self.part, self._improvers, work, seed)
        windows = nearby(self.part, *WINDOW, seed, self.run)
        return Patchwork(self.part, self._improvers[-1].afresh, windows, work, seed)


class FewestAssignments(Search):
    objective = "assignments"

    def __init__(
        self, instance: Instance, settings: Settings, run: Run, no_more_than: Rows | None = None
    ) -> None:
        """Given a cover, it starts there, and looks only at covers with no more cliques."""
        alone = untouched_count(instance.required_graph(run), run) if settings.singletons else 0
        super().__init__(instance, no_more_than, alone, settings, run)
        self._keep_count = no_more_than is not None

    @staticmethod
    def measure(cover: Rows) -> int:
        return cover.total

    def begin(self) -> None:
        run, count, cover = self.run, len(self.instance.graph), self._whole
        if cover is None:
            cover = first_cover(self.instance, self.settings.seed, run).cliques(run)
        self._whole = trimmed(self.instance, cover, run)
        self._bound = count - len(vertices_outside(self._whole, count))

    def improve(self) -> None:
        if self.settings.method == "cfpt":
            self._search_candidates(self._open_parts())
        elif not self.is_decided:
            options = self._keep_count, self.settings.max_work == UNLIMITED, self.settings.seed, self.run
            self._open_parts(BUNDLE)
            Rounds(self, lambda part: AssignmentWorker(part, *options)).run()

    def _tidy(self, instance: Instance, cliques: Rows) -> Rows:
        return trimmed(instance, cliques, self.run)

    def _open_parts(self, bundle: int = 0) -> list[Part]:
        """Split the problem."""
        reduction = Reduction.unreduced(self.instance, self.run)
        labels = part_labels(reduction.instance, self.run, bundle)
        parts = parts_of(reduction.instance, self._cover_within(reduction), labels, self.run)
        for part in parts:
            part.measure, part.bound = self.measure, len(part.names)
        self._reduction, self.parts = reduction, parts
        return [part for part in parts if part.is_open]

    def _search_candidates(self, parts: list[Part]) -> None:
        self.nodes = 1
        parts.sort(key=lambda part: part.instance.graph.total)
        searches = [PaperSearch(part.instance, self.run) for part in parts]
        for part, search in zip(parts, searches):
            part.bound = search.bound
        for part, search in zip(parts, searches):
            try:
                search.work(part.cover, UNLIMITED, self.run.meter())
            finally:
                part.offer(search.cover)
                part.bound = search.bound
                self.nodes += search.search.nodes
            self.run.report()
