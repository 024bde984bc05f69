"""Shrinks the solver's thresholds and budgets, so that graphs of ten nodes take the paths of large ones."""

import importlib
import math
import pkgutil
import random
from collections import Counter
from contextlib import contextmanager
from functools import cache

import pytest
from instances import edge_by_edge

import nx_ecc
from nx_ecc._core.meter import Meter, Stopped
from nx_ecc._core.run import UNLIMITED, Run
from nx_ecc._graph import bit_instance
from nx_ecc._prove.layered_packings import Stage
from nx_ecc._reduce.reduction import Budget
from nx_ecc._solve import rounds, schedule

FOLDERS = ("_solve", "_improve", "_prove", "_reduce")

# Each case draws one value for each tuning number.
SMALL_VALUES = {
    "FEW_EDGES": [0, 0, 12, 20_000],
    # The default
    "SMALL_MATRIX_BITS_PER_EDGE": [0, 128],
    "MATRIX_REDUCTION_WORK_PER_EDGE": [0, 24, 10_000],
    "GROUP_TRIANGLES_PER_EDGE": [0, 64],
    "GROUP_CLUSTERING": [0],
    "TRIAL_WORK_PER_MEMBER": [0, 256],
    "HEAVY_OVERLAP": [0, 8],
    "MAX_EXAMINED_HOLDERS": [0, 512],
    "MAX_OVERLAP_WORDS": [1, 1000],
    "SECOND_SWEEP_TRIANGLES_PER_EDGE": [-1, 512],
    "PASS_PAIRS_TIMES_TRIANGLES": [0.5, 192],
    "PASS_PAIRS_PER_EDGE": [0.25, 2],
    "MAX_UNFIXED_SIZE": [2, 3],
    "PASSES_BEFORE_GROWTH": [2],
    "MAX_REDUCED_DEGREE": [3, 8192],
    "MIN_BATCHED_EDGES": [0, UNLIMITED],
    "MIN_BATCH_QUEUE": [2],
    "DEFAULT_BUDGET": [Budget(0, 0, 0, 0), Budget(1, 10, 5, 5), Budget(max_credit=100, max_work=1000)],
    "DEFAULT_BUDGET_EXTRA_EDGES": [0],
    "QUICK_BOUND_WORK_PER_EDGE": [0, 100],
    "MIN_QUICK_BOUND_WORK": [0, 100],
    "MIN_ANTICHAIN_VERTICES": [4, 2048],
    "BITS_AN_EDGE": [0, 128],
    "EXTRA_SEARCH_WORK": [0],
    "SEARCH_WORK_PER_EDGE": [0, 50],
    "SMALL_SEARCH_WORK_PER_EDGE": [0],
    "RULES_SEARCH_WORK_PER_EDGE": [0, 100],
    "RULES_TINY_WORK_PER_EDGE": [0],
    "DISJOINT_SWEEP_SIZES": [(4, 3), ()],
    "RULES_TAIL_BITS_PER_EDGE": [0, 3, 64],
    # Rounds
    "MIN_ROUND_WORK": [50, 400],
    "FIRST_ROUND_WORK_PER_EDGE": [1, 20],
    "MAX_ROUND_WORK": [300, 3000, 100_000],
    "MAX_ROUND_WORK_PER_EDGE": [0],
    "LISTING_WORK_PER_EDGE": [0, 30],
    "LARGE_COVER_CLIQUES": [4, 3000],
    "BUNDLE_EDGES": [0, 8],
    "RULES_BUNDLE_EDGES": [0, 8],
    "SEARCH_BUDGET": [Budget(0, 0, 0, 0), Budget(5, 50, 50, 20), Budget(max_credit=100, max_work=1000)],
    "SEARCH_BUDGET_EXTRA_EDGES": [0],
    "FULL_MATRIX_REDUCTION_WORK_PER_EDGE": [0, 48],
    "EXTRA_MATRIX_REDUCTION_WORK": [0, 3000],
    "MAX_FREELY_REPLACED_EDGES": [0, 1000],
    # Windows
    "MAX_WHOLE_VERTICES": [0, 20_000],
    "SEARCH_WINDOW_VERTICES": [4, 7],
    "EXACT_WINDOW_VERTICES": [6],
    "EXACT_WINDOW_CLIQUES": [2, 3],
    "EXACT_WINDOW_PERIOD": [2, 4],
    "MIN_PASS_WINDOW_VERTICES": [5, 16_384],
    "SPARSE_PAIRS_PER_EDGE": [0],
    "DENSE_PAIRS_PER_EDGE": [0],
    "ASSIGNMENT_WINDOW_VERTICES": [5, 4096],
    "ASSIGNMENT_WINDOW_CLIQUES": [4, 3000],
    "RULES_WINDOW_VERTICES": [5, 256],
    "RULES_WINDOW_CLIQUES": [4],
    "RULES_WHOLE_CLIQUES": [4, 1000],
    "MAX_VERTEX_PASS_EDGES": [0, 200_000],
    "MIN_HELPED_EDGES_PER_VERTEX": [0, 32],
    # Provers
    "FULL_STAGE": [Stage(layers, edge_share=1, min_step_gain=0.003) for layers in (1, 2, 8)],
    "MAX_EDGES_WITHOUT_OPENING": [0, 1000],
    "MAX_FULLY_COUNTED_EDGES": [0, 1000],
    "MIN_TRIANGLE_LIMIT": [1, 512],
    "FLOORS_HORIZON_WORK": [0, 1000],
    "MIN_COUNTED_EDGES": [0, 1000],
    "EASY_TARGET_WORK": [0, 2000, UNLIMITED],
    "COUNTING_HORIZON_WORK": [1000],
    "MIN_LISTED_ENTRIES": [1, 12],
    "MAX_LISTED_ENTRIES": [1, 12, 40, 10_000, 10_000],
    "MAX_ALLOWED_ENTRIES": [1, 12, 10_000, 10_000],
    "SLICE_WORK_PER_ENTRY": [1, 40],
    "SLICE_WORK_PER_ALLOWED_ENTRY": [1],
    "MAX_BISECTIONS": [0, 2],
    "MEMBERS_PER_BATCH": [3],
    "DOMINANCE_WORK_PER_ENTRY": [0, 0, 30],
    "EXTRA_DOMINANCE_WORK": [0, 0, 100_000],
    "MAX_MEMBERSHIPS": [10, 200_000, 200_000],
    "MAX_STALLED_RELAXATIONS": [0, 2],
    "NUMPY_STEP_WORK": [1000],
    "WORK_BEFORE_HIGHS": [0, UNLIMITED],
    "FIRST_HIGHS_NODES": [1],
}

# Calls that show that a path was taken: a module, a class in it, and a method.
WATCHED = {
    "matrices": ("_reduce.on_matrices", "MatrixReduction", "peeled"),
    "rule on a cover": ("_reduce.on_cover", "CoverReduction", "written"),
    "two sweeps": ("_solve.first_reduction", "FirstReduction", "by_degree"),
    "side task": ("_solve.rounds", "Rounds", "run_beside"),
    "windows": ("_improve.windows", "InWindows", "_improve"),
    "passes": ("_improve.passes", "Passes", "__call__"),
    "vertex passes": ("_improve.vertex_passes", "VertexPasses", "step"),
    "layers": ("_prove.layered_packings", "LayeredPackings", "_resumed"),
    "counting": ("_prove.counting", "Counting", "work"),
    "listing": ("_prove.listed_cliques", "ListedCliques", "_try_listing"),
    "candidates": ("_prove.candidate_bounds", "CliqueCandidates", "work"),
    "branching": ("_prove.set_cover", "Component", "branch"),
    "partitioning": ("_prove.partitioning", "Partitioning", "work"),
    "HiGHS": ("_prove.covering", "Covering", "_is_solution"),
    "relaxed memberships": ("_prove.assignment_prover", "AssignmentProver", "_relax"),
    "integer memberships": ("_prove.assignment_prover", "AssignmentProver", "_solve"),
}


@cache
def solver_modules():
    return [
        importlib.import_module(f"nx_ecc.{folder}.{module.name}")
        for folder in FOLDERS
        for module in pkgutil.iter_modules([f"{nx_ecc.__path__[0]}/{folder}"])
    ]


@cache
def modules_with(name):
    found = [module for module in [*solver_modules(), bit_instance] if hasattr(module, name)]
    assert found, f"the solver has no tuning number {name}"
    return found


@contextmanager
def shrunken(rng, max_rounds, may_stop=True):
    """Within this block, the solver has small thresholds, and each call stops after so many rounds.

    Good improvers would hide a bound that is too high, by ending the search before it gets there. So most
    cases also start from a clique for each edge, or give the improvers no work. With `may_stop`, some are
    also stopped as by a deadline, at any point at which work is counted.
    """
    with pytest.MonkeyPatch.context() as patch:
        seed = rng.random()  # Each name has a stream of its own, so that a new one changes no other's value.
        for name, values in SMALL_VALUES.items():
            value = random.Random(f"{seed} {name}").choice(values)
            for module in modules_with(name):
                patch.setattr(module, name, value)
        if rng.random() < 0.7:
            _start_from_single_edges(patch)
        if rng.random() < 0.5:
            _starve_the_improvers(patch)
        if may_stop and rng.random() < 0.4:
            _stop_after(patch, ticks=int(10 ** rng.uniform(0, 3.5)))
        _limit_rounds(patch, max_rounds)
        yield


@contextmanager
def paths_taken():
    """Counts the calls of `WATCHED`, the planned methods, and listings of only some of the edges."""
    counts = Counter()

    def counting(name, method):
        def counted(self, *args, **options):
            result = method(self, *args, **options)
            counts[name] += 1
            counts["some edges"] += name == "listing" and result and not self.is_complete
            return result

        return counted

    def plan(self, *args):
        made = plan_part(self, *args)
        counts[made.method.name] += 1
        return made

    plan_part = schedule.PartSchedule.plan
    with pytest.MonkeyPatch.context() as patch:
        for name, (module, owner, method) in WATCHED.items():
            owner = getattr(importlib.import_module(f"nx_ecc.{module}"), owner)
            patch.setattr(owner, method, counting(name, getattr(owner, method)))
        patch.setattr(schedule.PartSchedule, "plan", plan)
        yield counts


def _start_from_single_edges(patch):
    def single_edges(instance, run, prune=False, names=None):
        cover = edge_by_edge(instance, run)
        return cover if names is None else cover.renamed(names, run)

    patch.setattr("nx_ecc._solve.default.cover_by_vertex", single_edges)
    patch.setattr("nx_ecc._solve.assignment_default.cover_by_vertex", single_edges)
    patch.setattr("nx_ecc._solve.default._improve", lambda *_: None)
    patch.setattr(
        "nx_ecc._solve.constrained_default._sweep", lambda _, given, __: [edge_by_edge(given, Run(1))]
    )


def _starve_the_improvers(patch):
    tasks = rounds.PartSolver.tasks
    patch.setattr(rounds.PartSolver, "tasks", lambda self, plan: tasks(self, plan._replace(improver_work=0)))
    patch.setattr("nx_ecc._solve.clique_improvers.LONGEST_PASS_WORK_PER_EDGE", 0)


def _stop_after(patch, ticks):
    counts, new_meter = Counter(), Run.meter

    def meter(run, **options):
        def count_tick(_done):
            counts[run] += 1
            if counts[run] > ticks and run._searching:
                raise Stopped

        if not run._searching:
            return new_meter(run, **options)
        made = Meter(run._switch, math.inf, 0, count_tick)
        made.poll_work = 0
        return made

    patch.setattr(Run, "meter", meter)


def _limit_rounds(patch, max_rounds):
    run_round, counts = rounds.Rounds._run_round, Counter()

    def limited(self, *args):
        counts[self] += 1
        if counts[self] > max_rounds:
            raise Stopped
        run_round(self, *args)

    patch.setattr(rounds.Rounds, "_run_round", limited)
