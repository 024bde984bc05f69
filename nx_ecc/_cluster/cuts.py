"""From a sample of the edges: where waves and shards begin, and how many tasks must answer for each shard."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import int_range, prefix_sums
from .key_arrays import count_up_to, pair_buckets
from .messages import dealt, packed_runs

WAVES = 8
LOCALITY_BITS, RANK_BITS = 27, 31  # with the wave, they make a node's code
ASKED_SHARDS = 6  # a task gives lengths for as many edges as so many shards have


class Cuts(NamedTuple):
    """Where each wave but the first starts among the ranks, and each shard among the codes."""

    ranks: NDArray[Any]
    starts: NDArray[np.int64]

    def codes(self, ranks: NDArray[Any], localities: NDArray[Any]) -> NDArray[np.int64]:
        codes = np.left_shift(count_up_to(self.ranks, ranks), LOCALITY_BITS, dtype=np.int64)
        codes |= localities
        codes <<= RANK_BITS
        codes |= ranks
        return codes

    def shards(self, ranks: NDArray[Any], localities: NDArray[Any]) -> NDArray[np.int16]:
        return count_up_to(self.starts[1:], self.codes(ranks, localities)).astype(np.int16)


def cut(ranks: NDArray[Any], localities: NDArray[Any], count: int) -> tuple[Cuts, list[range]]:
    """Into about `count` shards of equal size, from the owners of a sample of the edges."""
    wave_count = min(WAVES, count)
    shares = int_range(1, wave_count) * count // wave_count
    firsts = np.unique(np.sort(ranks)[shares * len(ranks) // count])
    cuts = Cuts(firsts[firsts > ranks.min()], np.empty(0, np.int64))
    codes, starts, shift = np.sort(cuts.codes(ranks, localities)), [], LOCALITY_BITS + RANK_BITS
    for wave, (own,) in dealt(codes >> shift, codes).items():
        width = max(1, round(count * len(own) / len(codes)))
        inner = np.unique(own[int_range(width) * len(own) // width])[1:]
        starts.append(np.concatenate([[wave << shift], inner]))
    ends = prefix_sums([0, *map(len, starts)]).tolist()
    return cuts._replace(starts=np.concatenate(starts)), [range(*pair) for pair in pairwise(ends)]


class Desks(NamedTuple):
    """Nodes that own few edges may crowd into one shard, which all others ask. So it has several desks."""

    counts: NDArray[np.int64]  # by shard
    firsts: NDArray[np.int64]

    def of(self, holder: int, asker: int) -> int:
        return int(self.firsts[holder] + asker % self.counts[holder])

    def holder(self, desk: int) -> int:
        return int(np.searchsorted(self.firsts, desk, "right")) - 1


def open_desks(asked: NDArray[Any], count: int) -> tuple[Desks, list[list[int]]]:
    """`asked` has the shards of a sample of the edges' later ends. Also gives teams of like loads."""
    loads = np.bincount(asked, minlength=count) * count / len(asked)
    counts = 1 + (loads // ASKED_SHARDS).astype(np.int64)
    shares = np.repeat(np.ceil(10 * loads / counts).clip(5).astype(np.int64), counts).tolist()  # in tenths
    teams = packed_runs(range(len(shares)), shares.__getitem__, 10 * ASKED_SHARDS)
    return Desks(counts, prefix_sums(counts) - counts), teams


def thinned(one_in: int, ranks: NDArray[Any], localities: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """All edges of rank 0 were sent, so that the sample is never empty. One of them is enough for that."""
    pairs = ranks.reshape(-1, 2)
    is_drawn = pair_buckets(pairs, one_in) == 0
    is_drawn[np.lexsort(pairs.T[::-1])[0]] = True
    return ranks[np.repeat(is_drawn, 2)], localities[np.repeat(is_drawn, 2)]
