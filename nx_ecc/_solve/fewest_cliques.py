"""The objective of the fewest cliques."""

from functools import partial

import numpy as np

from .._cliques.redundancy import pruned
from .._core.rows import Rows
from .._core.run import UNLIMITED, Run
from .._graph.instance import Instance
from .._improve.clique_search import CliqueSearch
from .._improve.local_search import LocalSearch, Race
from .._improve.windows import Patchwork, nearby
from .._prove.clique_prover import MAX_ENTRIES, Prover, solve_exactly
from .._reduce.parts import Part, independent_parts
from .._reduce.reduction import Reduction, reduced
from .default import first_cover
from .iterative_deepening import deepen
from .rounds import BUNDLE, Proving, Worker, run_rounds
from .search import Search, Settings
from .singletons import Singletons

# The weights that the two searches start at. Dense graphs do best with no weighting at all.
SMALL_WEIGHTS, LARGE_WEIGHTS = (8, 0), (6, 16)
MAX_VERTICES = 20_000  # of a part that is searched whole, in 75 MB; windows find less
LARGE_COVER = 3000  # cliques
EXACT_WINDOW = (400, 60)  # vertices and cliques


class CliqueWorker(Worker):
    def __init__(self, part: Part, prover: Proving, seed: int, run: Run) -> None:
        super().__init__(part, prover, seed, run)
        self._is_large = len(part.cover) > LARGE_COVER
        self._lanes = [
            LocalSearch(CliqueSearch, weight)
            for weight in (LARGE_WEIGHTS if self._is_large else SMALL_WEIGHTS)
        ]

    def plan_search(self, work: int, seed: int) -> Race | Patchwork:
        part, cliques = self.part, len(self.part.cover)
        if self.stalled % 4 == 3 and cliques > 2 * EXACT_WINDOW[1]:
            return Patchwork(
                part,
                partial(solve_exactly, self.run),
                nearby(part, *EXACT_WINDOW, seed, self.run),
                work,
                seed,
            )
        if len(part.names) > MAX_VERTICES:
            return Patchwork(
                part,
                self._lanes[0].afresh,
                nearby(part, MAX_VERTICES // 2, cliques, seed, self.run),
                work,
                seed,
            )
        # A large cover is far from settled, so one long search beats two short ones.
        lanes = self._lanes[:1] if self._is_large and self.prover.is_hopeful else self._lanes
        return Race(part, lanes, work, seed)


class FewestCliques(Search):
    objective = "cliques"

    def __init__(
        self,
        instance: Instance,
        settings: Settings,
        run: Run,
        start: Rows | None = None,
        reduce: bool | str = True,
    ) -> None:
        """`reduce` is the public option."""
        self._singletons, self._reduce = Singletons(instance, settings.singletons, run), reduce
        instance = self._singletons.instance
        if start is not None:
            start = pruned(instance, self._singletons.inward(start), run)
        super().__init__(instance, start, self._singletons.isolated, settings, run)

    @staticmethod
    def measure(cover: Rows) -> int:
        return len(cover)

    def begin(self) -> None:
        first = first_cover(self.instance, self.settings.seed, self.run)
        self._first_reduction, self._bound = first.reduction, first.bound
        if self._whole is None or first.size <= len(self._whole):
            self._whole = first.cliques(self.run)

    def improve(self) -> None:
        if self.settings.method != "auto":
            self._split()
            deepen(self, contract=self._reduce is True)
        elif not self.is_decided:
            self._split(BUNDLE)
            edges = sum(part.instance.graph.total for part in self.parts)
            run_rounds(self, [self._worker(part, edges) for part in self.parts])

    def cliques(self) -> Rows:
        return self._singletons.outward(super().cliques())

    def _tidy(self, instance: Instance, cliques: Rows) -> Rows:
        return pruned(instance, cliques, self.run)

    def _split(self, bundle: int = 0) -> None:
        """Reduce as far as the caller allows, and make the parts."""
        run, reduction = self.run, self._first_reduction
        del self._first_reduction
        if self._reduce is True:
            reduction = reduction.then(reduced(reduction.instance, run), run)
        elif self._reduce:
            reduction = reduced(self.instance, run, gramm=True)
        else:
            reduction = Reduction.unreduced(self.instance, run)
        cover = self._cover_within(reduction)
        if self._reduce is True:
            parts = independent_parts(reduction.instance, cover, run, bundle)
        else:
            names = np.arange(len(reduction.names), dtype=np.int32)
            parts = [Part(reduction.instance, names, cover)] if len(cover) else []
        self._reduction, self.parts = reduction, parts

    def _worker(self, part: Part, all_edges: int) -> CliqueWorker:
        entries = max(MAX_ENTRIES * part.instance.graph.total // all_edges, 50_000)
        prover = Prover(part.instance, self.run, entries, self.settings.max_work == UNLIMITED)
        return CliqueWorker(part, prover, self.settings.seed, self.run)
