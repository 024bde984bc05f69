"""Takes forced cliques from a cover of all edges. It never sees the graph, and its cost follows the cover."""

from typing import NamedTuple

import numpy as np

from .._cliques.pairs import pair_count
from .._core.arrays import Flags, Vertices, flagged, numbering
from .._core.rows import Rows, restrict
from .._core.run import Run
from .._graph.csr import transpose
from .._graph.instance import Instance
from .cover_rest import flag_unfinished, pairs_and_flags
from .cover_rule import flag_forced, trial_edges
from .reduction import Reduction

# Testing cliques may take this much work for each member of the cover. The cheapest tests come first, and
# those succeed most often, since their edges have few neighbours.
TRIAL_WORK_PER_MEMBER = 256
# A vertex in more forced cliques than this is kept without a look, since a look would read them all again for
# each of its other cliques.
MAX_EXAMINED_HOLDERS = 512
# So are the members of a clique whose overlaps with the forced ones take more words of bits than this: 32 MB.
MAX_OVERLAP_WORDS = 4_000_000


class CoverReduction(NamedTuple):
    """Forced cliques, and what they leave. The graph of that is not written out until `written` is called."""

    taken: Rows  # in the problem's vertices
    names: Vertices  # the problem's vertex for each that is left. Every uncovered edge joins two of them.
    cover: Rows  # all cliques of the given cover, cut down to the vertices that are left
    is_forced: Flags  # for each of those

    @property
    def pair_count(self) -> int:
        """A limit on the work of `written`, and on the edges that it writes."""
        return pair_count(self.cover)

    def written(self, run: Run) -> Reduction:
        """The vertices keep their order."""
        holders = transpose(self.cover, len(self.names), run)
        instance = Instance(*pairs_and_flags(self.cover, holders, self.is_forced, run.meter()))
        return Reduction(self.taken, instance, self.names)


def reduced_on_cover(cover: Rows, vertex_count: int, run: Run) -> CoverReduction:
    """The graph is that of all pairs within the cliques, and all its edges are required."""
    meter = run.meter()
    holders = transpose(cover, vertex_count, run)
    ends, costs = trial_edges(cover, holders, meter)
    with_edges = flagged(ends[:, 0] >= 0)
    cheapest_first = with_edges[np.argsort(costs[with_edges], kind="stable")]
    is_affordable = np.cumsum(costs[cheapest_first], dtype=float) <= TRIAL_WORK_PER_MEMBER * cover.total
    is_forced = flag_forced(cover, holders, ends, cheapest_first[is_affordable], meter)

    taken, others = cover.take(flagged(is_forced), run), cover.take(flagged(is_forced == 0), run)
    holders = transpose(taken, vertex_count, run)
    is_left = flag_unfinished(others, taken, holders, MAX_EXAMINED_HOLDERS, MAX_OVERLAP_WORDS, meter)
    cut_down = restrict(cover, np.arange(len(cover), dtype=np.int32), numbering(is_left), meter)
    return CoverReduction(taken, flagged(is_left), cut_down, is_forced)
