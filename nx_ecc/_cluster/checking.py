"""Checks a cover: the edges, and the pairs that share a clique, meet in buckets by hash and must be the same.

A node that is alone in its set claims the pair of itself with itself, which is true if the graph has it.
"""

from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .._cliques.pairs import Pairs
from .._core.arrays import int_range, prefix_sums
from .._core.rows import Rows
from .._core.run import Run
from .._graph.edges import edge_pairs
from .blocks import Block, Keying, batches
from .key_arrays import first_equal, pairs_within
from .keys import Keys, by_bucket, numbered
from .messages import Mail, joined, rows_of
from .names import Names
from .stages import Stages


class Verdict(NamedTuple):
    fault: str | None
    clique_count: int
    edge_count: int


class Slice(NamedTuple):
    """The pairs in these blocks of cliques whose lower key has this place, or one soon after."""

    blocks: list[Block]
    first: int | None  # None for all pairs
    pairs: int  # at most


class Comparison(NamedTuple):
    edge_count: int
    false: list[list[int]]  # the first, if there is any
    missing: list[list[int]]


class Checking:
    def __init__(self, keying: Keying, task_edges: int, rows: int) -> None:
        self.keying, self.slice_pairs, self.rows = keying, 2 * task_edges, rows

    def _sizes(self, blocks: list[Block]) -> Any:
        return np.concatenate(
            [np.empty(0, np.int64), *(self.keying.scratch.load(b.name)[-1] for b in blocks)]
        )

    def _cliques(self, blocks: list[Block], run: Run) -> tuple[Keys, Rows]:
        keys, members = numbered(self.keying.of_blocks(blocks))
        return keys, rows_of(self._sizes(blocks), members).sort(run)

    def slices(self, blocks: list[Block]) -> list[Slice]:
        """Past as many pairs as there are edges, a false one is among them, and the rest are not needed."""
        sizes = self._sizes(blocks)
        if (most := int(sizes @ (sizes - 1)) // 2) <= self.slice_pairs:
            return [Slice(blocks, None, most)]
        found, first = list[Slice](), 0
        with Run(1) as run:
            keys, cliques = self._cliques(blocks, run)
            pairs = Pairs(cliques, len(keys), run)
            while first < len(keys) and sum(part.pairs for part in found) <= self.rows:
                rows = pairs.rows(first, self.slice_pairs + 1)
                found.append(Slice(blocks, first, rows.total))
                first += len(rows)
        return found

    def send(self, buckets: int, item: Slice | list[Block]) -> Mail:
        if isinstance(item, Slice):
            return _sent(self._claims(item), buckets, True)
        return _sent(self.keying.of_blocks(item).reshape(-1, 2), buckets, False)

    def _claims(self, part: Slice) -> Keys:
        if part.first is None:
            return pairs_within(self._sizes(part.blocks), self.keying.of_blocks(part.blocks), part.pairs)
        with Run(1) as run:
            keys, cliques = self._cliques(part.blocks, run)
            pairs = edge_pairs(Pairs(cliques, len(keys), run).rows(part.first, self.slice_pairs + 1))
        pairs[:, 0] += part.first
        return keys[pairs]

    def send_nodes(self, buckets: int, item: tuple[list[Block], bool]) -> Mail:
        blocks, is_cover = item
        keys = np.unique(self.lone_nodes(blocks) if is_cover else self.keying.of_blocks(blocks))
        return _sent(np.stack([keys, keys], axis=1), buckets, is_cover)

    def lone_nodes(self, blocks: list[Block]) -> Keys:
        keys, sizes = self.keying.of_blocks(blocks), self._sizes(blocks)
        starts = (prefix_sums(sizes) - sizes)[sizes > 0]
        lowest, highest = np.minimum.reduceat(keys, starts), np.maximum.reduceat(keys, starts)
        return lowest[lowest == highest]

    def survey(self, blocks: list[Block]) -> tuple[list[Slice], bool]:
        return self.slices(blocks), bool(len(self.lone_nodes(blocks)))


def _sent(pairs: Keys, buckets: int, is_claim: bool) -> Mail:
    """The second array of a message says whether its pairs are the cover's."""
    flag = np.array([is_claim], np.uint8)
    return {bucket: [*ends, flag] for bucket, ends in by_bucket(pairs, buckets).items()}


def _compare(kind: type, _bucket: int, inbox: Mail) -> Comparison:
    """The edges come from the earlier senders, and so stand first among equal pairs."""
    pairs = joined(inbox, kind)[0].reshape(-1, 2)
    listed = sum(len(ends) for ends, is_claim in inbox.values() if not is_claim[0]) // 2
    firsts, is_claimed = first_equal(pairs), np.zeros(len(pairs), np.bool_)
    is_claimed[firsts[listed:]] = True
    is_required = (firsts[:listed] == int_range(listed)) & (pairs[:listed, 0] != pairs[:listed, 1])
    false, missing = (
        listed + np.flatnonzero(is_claimed[listed:]),
        np.flatnonzero(is_required & ~is_claimed[:listed]),
    )
    return Comparison(
        int(np.count_nonzero(is_required)), *(np.sort(pairs[at[:1]]).tolist() for at in (false, missing))
    )


def check(stages: Stages, names: Names, edges: list[Block], cover: list[Block], shard_edges: int) -> Verdict:
    stages.run.stage("checking")
    rows, task_edges = sum(block.rows for block in edges), names.keying.sender_edges(shard_edges)
    checking = Checking(names.keying, task_edges, rows)
    edge_parts, cover_parts = batches(edges, 2 * task_edges), batches(cover, task_edges)
    surveys = stages.map(checking.survey, cover_parts)
    slices = [part for found, _ in surveys for part in found]
    buckets = range(1 + (rows + sum(part.pairs for part in slices)) // (2 * shard_edges))
    comparing = partial(_compare, names.keying.kind), buckets
    senders = dict(enumerate([*edge_parts, *slices]))
    results = stages.exchange(partial(checking.send, len(buckets)), senders, comparing)
    if any(has_lone_nodes for _, has_lone_nodes in surveys):
        parts = [(blocks, False) for blocks in edge_parts] + [(blocks, True) for blocks in cover_parts]
        results += stages.exchange(
            partial(checking.send_nodes, len(buckets)), dict(enumerate(parts)), comparing
        )

    false, missing = (min((pair for result in results for pair in result[i]), default=None) for i in (1, 2))
    fault = None
    if (keys := false or missing) is not None:
        (ends,) = names.give(stages, partial(np.array, dtype=names.keying.kind), _sorted_ids, {0: keys})
        if not false:
            fault = f"the cover leaves the edge {ends} uncovered"
        elif keys[0] == keys[1]:
            fault = f"the cover holds {ends[0]!r}, which is not a node of the graph"
        else:
            fault = f"a set of the cover is not a clique: {ends} is not an edge"
    return Verdict(fault, sum(block.rows for block in cover), sum(result.edge_count for result in results))


def _sorted_ids(_keys: Any, ids: Any) -> tuple[Any, ...]:
    return tuple(sorted(ids.to_pylist()))
