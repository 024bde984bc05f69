"""The first step on a graph that is given by groups: they are a cover, so the rule on a cover applies."""

from typing import NamedTuple

import numpy as np

from .._cliques.neighbour_walk import count_edges
from .._cliques.pairs import pair_count
from .._core.arrays import flagged
from .._core.memory import has_room_for
from .._core.rows import Rows, concatenate, no_rows
from .._core.run import UNLIMITED, Run
from .._graph.csr import transpose
from .._prove.cover_packing import pack_in_cover
from .._prove.dominance import Family
from .._reduce.cover_rule import trial_edges
from .._reduce.on_cover import CoverReduction, reduced_on_cover
from .._reduce.reduction import Reduction

# Where a pair of vertices shares more groups than this in the mean, the rule is quicker on the edges,
HEAVY_OVERLAP = 8
# which are few if there are at most this many vertices.
MAX_UNREDUCED_VERTICES = 5000
# The search for groups within others, and the packing, each get this much work for each membership.
GROUP_WORK_PER_MEMBER = 64
# They get this much more, some milliseconds, so that both finish on a small input.
EXTRA_GROUP_WORK = 2_000_000
# A call that should end soon writes out this many edges, which take up to half a minute to cover,
MAX_PROMPT_EDGES = 30_000_000
# or this many for each membership if that is more.
PROMPT_EDGES_PER_MEMBER = 16
# Covering them takes up to about this many bytes for each.
COVERING_BYTES_PER_EDGE = 64


class WrittenRest(NamedTuple):
    reduction: Reduction
    groups: Rows  # a cover of its instance, by the groups that are not forced


class UnwrittenRest(NamedTuple):
    """What the reduction leaves has too many edges to write out."""

    cover: Rows  # of the whole graph
    bound: int


def reduced_groups(groups: Rows, count: int, run: Run, *, is_prompt: bool) -> WrittenRest | UnwrittenRest:
    """The graph has `count` vertices. Unless the call `is_prompt`, only memory limits what is written."""
    run.stage("reducing")
    if count <= MAX_UNREDUCED_VERTICES and pair_count(groups) > HEAVY_OVERLAP * count * count / 2:
        every_vertex = np.arange(count, dtype=np.int32)
        found = CoverReduction(no_rows(), every_vertex, groups, np.zeros(len(groups), np.uint8))
    else:
        groups = _maximal(groups, count, run)
        found = reduced_on_cover(groups, count, run)
    unforced = flagged((found.is_forced == 0) & (found.cover.sizes() > 1))
    max_edges = max(MAX_PROMPT_EDGES, PROMPT_EDGES_PER_MEMBER * groups.total) if is_prompt else UNLIMITED
    if _can_write(found, max_edges, run):
        return WrittenRest(found.written(run), found.cover.take(unforced, run))
    cover = concatenate([found.taken, groups.take(unforced, run)])
    return UnwrittenRest(cover, len(found.taken) + _packing_size(found, run))


def _work_for(groups: Rows) -> int:
    return GROUP_WORK_PER_MEMBER * groups.total + EXTRA_GROUP_WORK


def _maximal(groups: Rows, count: int, run: Run) -> Rows:
    """Without the groups that have no edge, and those that are found to lie within another."""
    groups = groups.take(flagged(groups.sizes() > 1), run)
    family = Family(groups, transpose(groups, count, run), run.meter())
    return groups.take(flagged(family.undominated(False, _work_for(groups))), run)


def _can_write(found: CoverReduction, max_edges: int, run: Run) -> bool:
    def fits(edges: int) -> bool:
        return edges <= max_edges and has_room_for(COVERING_BYTES_PER_EDGE * edges)

    count = len(found.names)
    most_edges = min(pair_count(found.cover), count * count // 2)
    return fits(most_edges) or fits(count_edges(found.cover, count, run, max_edges))


def _packing_size(found: CoverReduction, run: Run) -> int:
    """Of the uncovered edges. Each group offers the edge that seems to have the fewest neighbours."""
    cover, meter = found.cover, run.meter()
    holders = transpose(cover, len(found.names), run)
    ends, costs = trial_edges(cover, holders, meter)
    offered = flagged((ends[:, 0] >= 0) & (found.is_forced == 0))
    pairs = ends[offered[np.argsort(costs[offered], kind="stable")]]
    return pack_in_cover(cover, holders, found.is_forced, pairs, _work_for(cover), meter)
