"""The assignment objective. Of the reductions, only the split into parts is sound for it."""

from .._kernels.rows import Rows
from .._kernels.seating import SeatSearch
from .._run import Run
from .anytime import BUNDLE, Worker, run_rounds
from .default import first_cover
from .framework import trimmed
from .improve import LocalSearch, Patchwork, Race
from .instance import Instance, vertices_outside
from .memberships import MembershipProver, PaperSearch
from .parts import Part, independent_parts
from .reduce import UNLIMITED, Kernel
from .state import State

WINDOW = (4096, 3000)  # vertices and cliques


def total(cover: Rows) -> int:
    return cover.total


class AssignmentState(State):
    """Its size and bound count memberships."""

    measure = staticmethod(total)

    def begin(self, seed: int) -> None:
        cover = (
            first_cover(self.instance, seed, self.run).cliques(self.run)
            if self._whole is None
            else self._whole
        )
        self._whole = trimmed(self.instance, cover, self.run)
        self._bound = len(self.instance.graph) - len(vertices_outside(self._whole, len(self.instance.graph)))
        self.run.figures = self.figures

    def split(self, reduce: bool | str, bundle: int = 0) -> None:
        run, count = self.run, len(self.instance.graph)
        kernel = Kernel.unreduced(self.instance, run)
        assert self._whole is not None
        parts = independent_parts(kernel.instance, kernel.project(self._whole, count, run), run, bundle)
        for part in parts:
            part.measure, part.bound = total, len(part.names)
        self._kernel, self.parts = kernel, parts

    def _tidy(self, instance: Instance, cliques: Rows) -> Rows:
        return trimmed(instance, cliques, self.run)


class AssignmentWorker(Worker):
    def __init__(self, part: Part, keep_count: bool, patient: bool, seed: int, run: Run) -> None:
        prover = MembershipProver(part.instance, run, patient, len(part.cover) if keep_count else UNLIMITED)
        super().__init__(part, prover, seed, run)
        # A search that may add cliques can reach more covers, but is slower to find the good ones.
        self._improvers = [LocalSearch(SeatSearch, True), LocalSearch(SeatSearch, keep_count)]
        part.bound = max(part.bound, prover.bound)

    def plan_search(self, work: int, seed: int) -> Race | Patchwork:
        if len(self.part.names) <= WINDOW[0] and len(self.part.cover) <= WINDOW[1]:
            return Race(self.part, self._improvers, work, seed)
        return Patchwork(self.part, self._improvers[-1].afresh, WINDOW, work, seed, self.run)


def solve(state: AssignmentState, seed: int, max_work: int = UNLIMITED, *, keep_count: bool = False) -> None:
    """``method="auto"``. With `keep_count`, among the covers with no more cliques than the first."""
    state.split(False, BUNDLE)
    patient = max_work == UNLIMITED
    workers = [
        AssignmentWorker(part, keep_count, patient, seed, state.run) for part in state.parts if part.is_open
    ]
    run_rounds(state, workers, max_work)


def solve_by_cfpt(state: AssignmentState) -> None:
    state.split(False)
    state.nodes = 1
    parts = sorted((part for part in state.parts if part.is_open), key=lambda part: part.instance.graph.total)
    searches = [PaperSearch(part.instance, state.run) for part in parts]
    for part, search in zip(parts, searches):
        part.bound = search.bound
    for part, search in zip(parts, searches):
        try:
            search.work(part.cover, UNLIMITED, state.run.meter())
        finally:
            part.offer(search.cover)
            part.bound = search.bound
            state.nodes += search.search.nodes
        state.run.report()
