"""The assignment objective as a set cover problem.

Two cliques within one maximal clique can be merged at no cost. So a cover is a choice of
memberships x[v, C] in maximal cliques C, and edge uv is covered if the sum over C of
min(x[u, C], x[v, C]) is at least 1. That holds exactly if every way of picking u or v in each C
gives a sum of at least 1: a set cover problem, whose rows are generated as they are violated.
"""

import numpy as np
from numpy.typing import NDArray

from .._cliques.maximal_cliques import Lister
from .._cliques.redundancy import trimmed
from .._core.arrays import flagged, int_range, prefix_sums
from .._core.meter import Meter
from .._core.rows import Rows, concatenate, restrict
from .._core.run import Run
from .._graph.csr import edge_numbers, transpose
from .._graph.families import grouped
from .._graph.instance import Instance
from .dominance import Family

# The maximal cliques may have this many members, and this many pairs of members, in all. With more, one
# search for violated rows takes a whole round.
MAX_MEMBERSHIPS = 200_000
MAX_MEMBER_PAIRS = 2_000_000
# Shares are rounded to so many steps between 0 and 1, so that their sums are the same on every machine.
SHARE_STEPS = 1 << 16
# A row is violated if its shares add up to less than this. Rows that are nearly met would raise no bound.
VIOLATED_BELOW = 0.995
# Equal shares are ordered by a hash with this many values. It takes the high bits of a product with an odd
# multiplier, which is 2¹⁶ over the golden ratio, so that neighbouring memberships differ.
TIE_BREAKS = 256
TIE_BREAK_MULTIPLIER = 40503
TIE_BREAK_SHIFT = 7


class Formulation:
    """The memberships, numbered as the entries of `cliques`, and the pairs that cover each edge."""

    def __init__(self, instance: Instance, cliques: Rows, meter: Meter, run: Run) -> None:
        self.instance = instance
        self.cliques = cliques
        self._run = run
        # Each membership is paired with every later one of its clique.
        later = np.repeat(cliques.indptr[1:], cliques.sizes()) - int_range(cliques.total) - 1
        low = np.repeat(np.arange(cliques.total, dtype=np.int32), later)
        high = (low + 1 + int_range(len(low)) - np.repeat(prefix_sums(later) - later, later)).astype(np.int32)
        edges = edge_numbers(instance.graph, cliques.indices[np.stack([low, high], axis=1)], meter)
        by_edge = grouped(edges.astype(np.int32), instance.graph.total, run).take(
            flagged(instance.required), run
        )
        # For each required edge, the memberships of its lower and of its higher end, a pair for each clique.
        self._starts = by_edge.indptr
        self._low = low[by_edge.indices]
        self._high = high[by_edge.indices]
        self.pairs = len(self._low)

    def first_rows(self) -> Rows:
        """Each end of an edge is in some clique on the edge."""
        return concatenate([Rows(self._starts, self._low), Rows(self._starts, self._high)])

    def violated_rows(self, shares: NDArray[np.float64], seed: int) -> Rows:
        """For each edge that is not covered, the row that falls shortest. `seed` breaks ties."""
        scaled = (shares * SHARE_STEPS).astype(np.int64)
        hashes = int_range(len(scaled)) * (TIE_BREAK_MULTIPLIER + 2 * seed) >> TIE_BREAK_SHIFT
        keys = scaled * TIE_BREAKS + hashes % TIE_BREAKS
        picked = np.where(keys[self._low] < keys[self._high], self._low, self._high)
        short = np.add.reduceat(scaled[picked], self._starts[:-1]) < VIOLATED_BELOW * SHARE_STEPS
        return Rows(self._starts, picked).take(flagged(short), self._run)

    def memberships(self, cover: Rows, meter: Meter) -> NDArray[np.int32]:
        """The solution in which each clique of the cover lies in one maximal clique."""
        count = len(self.instance.graph)
        homes = Family(self.cliques, transpose(self.cliques, count, self._run), meter).supersets(cover)
        keys = np.repeat(int_range(len(self.cliques)), self.cliques.sizes()) * count + self.cliques.indices
        wanted = np.repeat(homes.astype(np.int64), cover.sizes()) * count + cover.indices
        return np.unique(np.searchsorted(keys, wanted)).astype(np.int32)

    def cover(self, chosen: NDArray[np.bool_], meter: Meter) -> Rows:
        """The cover that a solution stands for. It must violate no row."""
        entries = Rows(self.cliques.indptr, np.arange(self.cliques.total, dtype=np.int32))
        every = np.arange(len(entries), dtype=np.int32)
        names = np.where(chosen, self.cliques.indices, np.int32(-1))
        return trimmed(self.instance, restrict(entries, every, names, meter), self._run)


def formulate(instance: Instance, lower: Rows, meter: Meter, run: Run) -> Formulation | None:
    """None if the maximal cliques are too many."""
    cliques = Lister(instance.graph, lower, meter).next_cliques(MAX_MEMBERSHIPS)
    if cliques.total >= MAX_MEMBERSHIPS or (cliques.sizes() ** 2).sum() > 2 * MAX_MEMBER_PAIRS:
        return None
    return Formulation(instance, cliques, meter, run)
