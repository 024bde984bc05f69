"""A linear bound for dense graphs, on a set of edges that grows by layers.

Covering only some edges is easier, so a bound on that is a bound on the instance. A layer is a packing, so a
clique holds at most one edge of each. The sets of chosen edges that fit in one clique are therefore small,
and the maximal ones are far fewer than the graph's maximal cliques. They are the columns of a set cover
problem, whose relaxation proves a bound at any stage.
"""

import math
from collections.abc import Iterator
from itertools import chain, repeat
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._cliques.maximal_cliques import Lister
from .._core.arrays import flagged, int_range
from .._core.meter import Meter
from .._core.rows import Rows, no_rows
from .._core.run import Run
from .._graph.bit_instance import Matrix
from .._graph.csr import edge_numbers, from_pairs, transpose
from .._graph.edges import edge_pairs, lower_neighbours
from .._graph.families import projected
from .._graph.instance import Instance
from .._graph.matrix_orders import renamed_matrix
from .._graph.orders import peeled
from .dominance import Family
from .fitting_edges import clear_fitting_edges, fitting_pairs, pack_in_order
from .lp_relaxation import Relaxation


class Stage(NamedTuple):
    layers: int  # that are added before the cliques are listed again
    edge_share: float  # The layers are chosen among this share of the unused edges, the hardest ones.
    min_step_gain: float  # The relaxation ends with a step that raises the bound by less than this share.


# Listing costs about as much as eight layers do. After so small a gain, new edges give more than new steps.
FULL_STAGE = Stage(layers=8, edge_share=1, min_step_gain=0.003)
# On a graph of more edges, a full stage takes many seconds, and the bound rises only at its end.
MAX_EDGES_WITHOUT_OPENING = 2_000_000
# Such a graph begins with short stages. Their hard edges are cheap to pack and to list.
OPENING_STAGES = tuple(Stage(layers=4, edge_share=share, min_step_gain=0.02) for share in (0.2, 0.3, 0.45))
# The penalty of the augmented Lagrangian. It is low, since each stage starts from good duals.
LAYER_PENALTY = 0.08
# A stage's relaxation goes on in steps of this much work an entry, which is some dozens of passes.
LAYER_RELAXATION_WORK_PER_ENTRY = 30
# A column with a share of x is taken to cover all that fits with it, with a chance of x times this.
ROUNDING_FACTOR = 1.5
# The fractional parts of its multiples lie evenly between 0 and 1, and stand in for those chances.
GOLDEN_RATIO = 1.618033988749895
# The bound is worth work if it would be the best after so many more stages that gain as much as the last.
FORECAST_STAGES = 4
# It is not once a stage raises it by less than this share.
MIN_STAGE_GAIN_SHARE = 0.001
# Nor is it if a packing proves under this share of the cover, as on a random graph. Layers seldom double it.
MIN_PACKED_SHARE = 0.03


class Solution(NamedTuple):
    """What one stage's relaxation hands to the next."""

    pairs: NDArray[np.int32]  # the ends of each row's edge
    prices: NDArray[np.float64]  # by row
    columns: Rows  # those that have a share
    shares: NDArray[np.float64]


class LayeredPackings:
    """Each stage drops the rows that have no price, and adds layers of edges that the solution may miss."""

    def __init__(self, instance: Instance, order: NDArray[np.int64], max_entries: int, run: Run) -> None:
        """`order` has the required edges, those with the fewest common neighbours first."""
        self.bound = 0
        self.entries_per_row = 0.0  # in the latest stage
        self._run = run
        self._max_entries = max_entries
        self._meter = run.meter()  # that of the present slice
        self._stage_bounds: list[int] = []  # the bound after each finished stage
        self._steps: Iterator[bool] | None = self._all_steps(instance, order)

    def could_pass(self, bound: int) -> bool:
        if self._steps is None or len(self._stage_bounds) < 2:
            return self._steps is not None
        gain = self._stage_bounds[-1] - self._stage_bounds[-2]
        return gain > MIN_STAGE_GAIN_SHARE * self.bound and self.bound + FORECAST_STAGES * gain > bound

    def work(self, goal: int, work: int, meter: Meter) -> None:
        """Spend about this much work, or less if the bound is at its end. `goal` is the size of a cover."""
        self._meter = meter
        end = meter.work + work
        while self._steps is not None and meter.work < end and self.bound < goal:
            if not next(self._steps, False) or self.bound < MIN_PACKED_SHARE * goal:
                self._steps = None

    def _all_steps(self, instance: Instance, order: NDArray[np.int64]) -> Iterator[bool]:
        """Yields True wherever the work may pause."""
        graph, same_names = instance.graph, np.arange(len(instance.graph), dtype=np.int32)
        adjacent = renamed_matrix(graph, same_names, None, self._run)
        required = renamed_matrix(graph, same_names, instance.required, self._run)
        unused = edge_pairs(graph).take(order, axis=0)  # the edges that have been in no layer
        solution = Solution(unused[:0].copy(), np.empty(0), no_rows(), np.empty(0))
        halvings = 0  # of the number of layers, one for each listing that was too long
        opening = OPENING_STAGES if graph.total > MAX_EDGES_WITHOUT_OPENING else ()
        for stage in chain(opening, repeat(FULL_STAGE)):
            if not (layer_count := stage.layers >> halvings):
                return
            allowed = self._likely_uncovered(adjacent, required, solution)
            hardest = unused[: math.ceil(stage.edge_share * len(unused))]
            is_new = np.zeros(len(unused), np.uint8)
            for _ in range(layer_count):
                is_packed = pack_in_order(adjacent, allowed, hardest, self._meter)
                self.bound = max(self.bound, int(np.count_nonzero(is_packed)))
                is_new[: len(hardest)] |= is_packed
                yield True
            if not is_new.any():
                if stage is FULL_STAGE:
                    return
                continue
            pairs = np.concatenate([solution.pairs[solution.prices > 0], unused[flagged(is_new)]])
            edges = from_pairs(pairs, len(graph), self._run)
            columns = self._columns(adjacent, edges)
            if columns is None:
                halvings += 1
                continue
            self.entries_per_row = columns.total / edges.total
            unused = unused.compress(is_new == 0, axis=0)
            relaxation = self._resumed(columns, edges, solution)
            yield from self._relax(relaxation, columns, stage.min_step_gain)
            shares, prices = relaxation.state()
            used = flagged(shares > 0)
            solution = Solution(edge_pairs(edges), prices, columns.take(used, self._run), shares[used])
            del relaxation, columns
            self._stage_bounds.append(self.bound)

    def _likely_uncovered(self, adjacent: Matrix, required: Matrix, solution: Solution) -> Matrix:
        """The edges that fit with no column of a rounded solution. This only guides the choice of rows."""
        chances = int_range(len(solution.shares)) * GOLDEN_RATIO % 1
        rounded = solution.columns.take(flagged(chances < ROUNDING_FACTOR * solution.shares), self._run)
        cliques = Rows(2 * rounded.indptr, solution.pairs[rounded.indices].reshape(-1))
        uncovered = required.copy()
        clear_fitting_edges(adjacent, uncovered, cliques, self._meter)
        return uncovered

    def _columns(self, adjacent: Matrix, edges: Rows) -> Rows | None:
        """All maximal sets of these edges that fit in one clique, or None if they have too many entries."""
        run = self._run
        if (fitting := fitting_pairs(adjacent, edges, self._max_entries, self._meter)) is None:
            return None
        names, fitting = peeled(fitting, run)
        cliques = Lister(fitting, lower_neighbours(fitting, run), self._meter).next_cliques(self._max_entries)
        # With fewer entries than it was asked for, the lister has come to its end.
        return cliques.renamed(names, run) if cliques.total < self._max_entries else None

    def _resumed(self, columns: Rows, edges: Rows, solution: Solution) -> Relaxation:
        """A relaxation that starts from the old prices. Each old share goes to a column with its rows."""
        run, meter = self._run, self._meter
        new_row = edge_numbers(edges, solution.pairs, meter).astype(np.int32)  # It is -1 for a dropped one.
        prices = np.zeros(edges.total)
        prices[new_row[new_row >= 0]] = solution.prices[new_row >= 0]
        family = Family(columns, transpose(columns, edges.total, run), meter)
        homes = family.supersets(projected(solution.columns, new_row, run))
        shares = np.bincount(homes[homes >= 0], solution.shares[homes >= 0], len(columns))
        relaxation = Relaxation(columns, edges.total, LAYER_PENALTY)
        relaxation.resume(np.minimum(shares, 1.0), prices)
        return relaxation

    def _relax(self, relaxation: Relaxation, columns: Rows, min_step_gain: float) -> Iterator[bool]:
        has_gained = True
        while has_gained:
            value_before = relaxation.bound
            try:
                relaxation.improve(LAYER_RELAXATION_WORK_PER_ENTRY * columns.total, len(columns), self._meter)
            finally:
                self.bound = max(self.bound, relaxation.proved)
            has_gained = relaxation.bound > (1 + min_step_gain) * value_before
            yield True
