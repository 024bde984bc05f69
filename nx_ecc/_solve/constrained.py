"""The objective of the fewest cliques under a cap or without overlap.

Forced cliques, twins and extension are unsound here. Only the split into parts carries over.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from .._cliques.coverage import Coverage
from .._cliques.redundancy import pruned
from .._core.arrays import Vertices, flagged, singleton_rows
from .._core.rows import Rows, concatenate
from .._core.rules import Rules
from .._core.run import Run
from .._graph.csr import degrees
from .._graph.edges import untouched_count
from .._graph.families import projected
from .._graph.instance import Instance
from .._graph.permutations import inverse
from .._greedy.spare_vertices import with_spare_vertices
from .._improve.steps import Step
from .._prove.constrained_prover import ConstrainedProver
from .._prove.listed_cliques import share_of_entries
from .._reduce.parts import Part
from .constrained_default import first_cover_under, fits_whole, search_step, searches_under
from .rounds import PartSolver, Rounds
from .schedule import PartPlan, PartSchedule, PartState
from .search import Search, Settings
from .singletons import idle_vertices

# Parts of fewer edges than this are solved in bundles. They are smaller than `BUNDLE_EDGES`, because set
# partitioning does not take a bundle apart again, and would multiply the searches of its parts.
RULES_BUNDLE_EDGES = 50


class ConstrainedImprovers:
    def __init__(self, part: Part, rules: Rules, has_idle: bool, run: Run) -> None:
        self._part = part
        self._rules = rules
        self._has_idle = has_idle
        self._run = run
        self._searches = searches_under(rules)

    def state(self, is_prover_promising: bool) -> PartState:
        return PartState(is_prover_promising, fits_whole(self._part))

    def step(self, plan: PartPlan, seed: int) -> Step:
        part, rules, work = self._part, self._rules, plan.improver_work
        if not self._has_idle:
            return search_step(part, rules, self._searches[: plan.searches], work, seed, self._run)
        # Local search counts only cliques. It gets a copy that is measured so, and for which the bound is
        # void.
        copy = replace(part, measure=len, bound=0)
        searches = searches_under(rules)[: plan.searches]
        return _OnCopy(part, copy, search_step(copy, rules, searches, work, seed, self._run))


class _OnCopy:
    """A `Step` on a copy of a part. The part judges the result by its own measure."""

    def __init__(self, part: Part, copy: Part, step: Step) -> None:
        self.tasks = step.tasks
        self._part = part
        self._copy = copy
        self._step = step

    def merge(self) -> None:
        self._step.merge()
        self._part.offer(self._copy.cover)


class FewestUnderRules(Search):
    """With singletons, each idle vertex that no clique holds counts as one more clique.

    An idle vertex has edges, but no required one. Isolated vertices are counted apart, and no part's cover
    holds one.
    """

    objective = "cliques"

    def __init__(
        self, instance: Instance, rules: Rules, settings: Settings, run: Run, start: Rows | None, splits: bool
    ) -> None:
        isolated = untouched_count(instance.graph, run) if settings.singletons else 0
        super().__init__(instance, None, isolated, settings, run)
        self.rules = rules
        self._splits = splits
        self._idle: Vertices = np.empty(0, np.int32)
        if start is not None:
            self._whole_cover = self._tidied_start(start)

    @staticmethod
    def measure(cover: Rows) -> int:
        return len(cover)

    def begin(self) -> None:
        run, cap = self.run, self.rules.cap
        reduction, part = first_cover_under(self.rules, self.instance, self.settings.seed, run)
        if self.settings.singletons:
            self._idle = idle_vertices(part.instance, run)
        if len(self._idle):
            part.measure = partial(_cliques_with_singletons, self._idle)
            part.offer(with_spare_vertices(part.instance.graph, part.cover, self._idle, cap, run))
            vertices_to_hold = len(part.names) - self._outside
            part.raise_bound((vertices_to_hold + cap - 1) // cap)
        if self._whole_cover is not None:
            part.offer(self._whole_cover.renamed(inverse(reduction.names, run.meter()), run))
        self._replace_parts(reduction, [part])

    def improve(self) -> None:
        if self.is_decided:
            return
        rounds = Rounds(self, self._solver_for)
        # An idle vertex could join a clique of any part, which ties the parts together.
        if self._splits and not len(self._idle):
            self._split(rounds.side_runner(self.parts[0]), RULES_BUNDLE_EDGES)
        rounds.run()

    def _tidy(self, instance: Instance, cliques: Rows) -> Rows:
        if not len(self._idle):
            return pruned(instance, cliques, self.run)
        return _pruned_keeping_vertices(instance, cliques, self.run)

    def _tidied_start(self, start: Rows) -> Rows:
        """The caller's cover, minimal. With singletons it holds every vertex but the isolated ones."""
        instance, run = self.instance, self.run
        if not self.settings.singletons:
            return pruned(instance, start, run)
        has_edges = degrees(instance.graph, run.meter()) > 0
        start = projected(start, np.where(has_edges, np.arange(len(has_edges), dtype=np.int32), -1), run)
        start = concatenate([start, singleton_rows(np.setdiff1d(flagged(has_edges), start.indices))])
        return _pruned_keeping_vertices(instance, start, run)

    def _solver_for(self, part: Part) -> PartSolver:
        improvers = ConstrainedImprovers(part, self.rules, len(self._idle) > 0, self.run)
        max_entries = share_of_entries(part.instance, self.instance)
        prover = ConstrainedProver(part.instance, self.rules, self._idle, max_entries, self.run)
        return PartSolver(
            part, improvers, prover, PartSchedule(part.instance.graph.total), self.settings.seed
        )


def _cliques_with_singletons(idle: Vertices, cover: Rows) -> int:
    return len(cover) + len(np.setdiff1d(idle, cover.indices))


def _pruned_keeping_vertices(instance: Instance, cliques: Rows, run: Run) -> Rows:
    return cliques.take(Coverage(*instance, cliques, run, True).prune(), run)
