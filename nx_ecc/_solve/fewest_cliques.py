"""The objective of the fewest cliques."""

from functools import partial

from .._cliques.redundancy import pruned
from .._core.rows import Rows
from .._core.run import Run
from .._graph.bit_instance import is_dense
from .._graph.edges import wedge_count
from .._graph.instance import Instance
from .._greedy.designs import STARTER_WORK, Designs
from .._prove.clique_prover import CliqueProver
from .._prove.listed_cliques import share_of_entries
from .._reduce.on_matrices import reduced_on_matrices
from .._reduce.parts import Part
from .._reduce.reduction import Budget, Reduction, reduced
from .clique_improvers import CliqueImprovers
from .default import FirstCover, first_cover
from .iterative_deepening import deepen
from .rounds import PartSolver, Rounds
from .schedule import PartSchedule, Shape, wait_for_listing
from .search import BUNDLE_EDGES, Search, Settings, SideRunner, at_once
from .singletons import Singletons

# A full reduction takes about this much work for each wedge: several sweeps, each of which reads it twice.
REDUCTION_WORK_PER_WEDGE = 16
# On matrices it gets this much for each edge. The matrices shrink as it succeeds, so that is enough to finish
# wherever it takes much.
FULL_MATRIX_REDUCTION_WORK_PER_EDGE = 48
# It gets this much more, some tenths of a second, in which it can try every edge of a graph of middling size.
EXTRA_MATRIX_REDUCTION_WORK = 200_000_000
# It usually ends after this share of that, with success or without.
USUAL_MATRIX_REDUCTION_SHARE = 1 / 8
# A new part must be set up again. Beyond so many edges that takes seconds,
MAX_FREELY_REPLACED_EDGES = 2_000_000
# and is done only if the reduction has covered this share of the required edges.
MIN_COVERED_SHARE = 0.05
# A design must be smaller than the cover by this share, since local search gets little further from one.
DESIGN_MARGIN = 1 / 32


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
        self._reduce = reduce
        self._singletons = Singletons(instance, settings.singletons, run)
        self._first: FirstCover | None = None  # from `begin` until the first part is made of it
        self._is_start_better = False  # than the default cover
        self._given = instance
        outside = self._singletons.isolated + settings.outside
        super().__init__(self._singletons.instance, None, outside, settings, run)
        if start is not None:
            self._offer_start(start)

    @staticmethod
    def measure(cover: Rows) -> int:
        return len(cover)

    def begin(self) -> None:
        if self.instance is not self._given:
            # The default call adds no twins for singletons, and the result must be no larger than its cover.
            self._offer_start(first_cover(self._given, self.settings.seed, self.run).cliques(self.run))
        self._first = first = first_cover(self.instance, self.settings.seed, self.run, self._hold_draft)
        self._whole_bound = first.bound
        self._is_start_better = self._whole_cover is not None and len(self._whole_cover) < first.size
        if not self._is_start_better:
            self._whole_cover = first.cliques(self.run)
        self._replace_parts(None, [])

    def improve(self) -> None:
        if self.settings.method != "auto":
            self._make_first_part()
            self._simplify(at_once, bundle_edges=0)
            deepen(self, contract=self._reduce is True)
        elif not self.is_decided:
            self._make_first_part()
            rounds = Rounds(self, self._solver_for)
            if self.parts:
                self._simplify(rounds.side_runner(self.parts[0]), BUNDLE_EDGES)
            self._try_designs(rounds)
            rounds.run()

    def cliques(self) -> Rows:
        return self._singletons.outward(super().cliques())

    def _tidy(self, instance: Instance, cliques: Rows) -> Rows:
        return pruned(instance, cliques, self.run)

    def _offer_start(self, cover: Rows) -> None:
        """Keep a cover of the caller's problem, if it is the best so far."""
        cover = pruned(self.instance, self._singletons.inward(cover), self.run)
        if self._whole_cover is None or len(cover) < len(self._whole_cover):
            self._whole_cover = cover

    def _hold_draft(self, reduction: Reduction, part: Part) -> None:
        """Keep the default's unfinished cover, so that there is a result if it is interrupted."""
        if self._whole_cover is None:
            self._replace_parts(reduction, [part])

    def _make_first_part(self) -> None:
        """The part is what the default's reduction left, or the whole graph if the caller forbids that."""
        first = self._first
        assert first is not None
        self._first = None
        if self._reduce is True and not self._is_start_better:
            self._adopt(first.reduction, first.rest)
            return
        reduction = first.reduction if self._reduce is True else Reduction.unreduced(self.instance, self.run)
        self._adopt(reduction, self._cover_within(reduction))

    def _simplify(self, run_side_task: SideRunner, bundle_edges: int) -> None:
        """Reduce and split as far as the caller allows. The cover may improve while either is worked out."""
        if self._reduce and self.parts:
            self._reduce_further(run_side_task)
        if self._reduce is True and self.parts:
            self._split(run_side_task, bundle_edges)

    def _reduce_further(self, run_side_task: SideRunner) -> None:
        assert self._reduction is not None
        (part,), run = self.parts, self.run
        graph, is_auto = part.instance.graph, self.settings.method == "auto"
        if is_auto and self._reduce is True and is_dense(graph):
            work = FULL_MATRIX_REDUCTION_WORK_PER_EDGE * graph.total + EXTRA_MATRIX_REDUCTION_WORK
            inner = run_side_task(
                lambda: reduced_on_matrices(part.instance, work, run).peeled(run)[0],
                int(USUAL_MATRIX_REDUCTION_SHARE * work),
            )
        else:
            budget = Budget.for_search(graph) if is_auto else Budget()
            work = min(REDUCTION_WORK_PER_WEDGE * wedge_count(graph, run), budget.max_work)
            reduce = partial(reduced, part.instance, run, gramm=self._reduce == "gramm", budget=budget)
            inner = run_side_task(reduce, work)
        if inner is not None and _repays(inner, part):
            self._adopt(self._reduction.then(inner, run), inner.project(part.cover, len(part.names), run))

    def _try_designs(self, rounds: Rounds) -> None:
        run = self.run
        for part in self.parts:
            designs = Designs.of(part.instance.graph) if part.is_open else None
            size_to_beat = part.size - int(DESIGN_MARGIN * part.size)
            if designs is not None and designs.could_beat(size_to_beat):
                task = partial(designs.best_below, size_to_beat, self.settings.seed, run.meter(reports=False))
                if (cover := rounds.run_beside(task, STARTER_WORK)) is not None:
                    part.offer(pruned(part.instance, cover, run))

    def _adopt(self, reduction: Reduction, cover: Rows) -> None:
        """Make the reduction's instance, with this cover of it, the only part."""
        part = reduction.as_part(cover)
        # Some minimum cover holds the taken cliques, so the rest needs what they leave of the bound.
        part.raise_bound(self.bound - self._outside - len(reduction.taken))
        self._replace_parts(reduction, [part] if len(cover) else [])

    def _solver_for(self, part: Part) -> PartSolver:
        assert self._reduction is not None
        graph, run = part.instance.graph, self.run
        shape = Shape(len(graph), graph.total, len(part.cover))
        wait = wait_for_listing(shape, wedge_count(graph, run))
        # On a dense graph the prover has a cheaper bound to raise meanwhile, so it need not sit out.
        schedule = PartSchedule.for_fewest_cliques(shape, prover_wait=0 if is_dense(graph) else wait)
        max_entries = share_of_entries(part.instance, self._reduction.instance)
        prover = CliqueProver(
            part.instance, run, max_entries, may_use_highs=self.settings.may_use_highs, head_start=wait
        )
        improvers = CliqueImprovers(part, shape, schedule.turns, run)
        return PartSolver(part, improvers, prover, schedule, self.settings.seed)


def _repays(inner: Reduction, part: Part) -> bool:
    """Is it worth replacing the part with what this reduction leaves of it?"""
    if part.instance.graph.total <= MAX_FREELY_REPLACED_EDGES or not is_dense(part.instance.graph):
        return len(inner.taken) > 0 or len(inner.names) < len(part.names)
    return inner.instance.required_count <= (1 - MIN_COVERED_SHARE) * part.instance.required_count
