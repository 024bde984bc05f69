"""From blocks of edges to shards: drops repeats, ranks the nodes by degree, and deals out their rows.

An edge belongs to its end of lower rank, so no row has more than sqrt(2m) entries, not even a hub's. Buckets
hold edges by hash, and homes hold nodes by key. Nothing in a shard depends on how many of those there are.
"""

from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import int_range, prefix_sums
from .._core.audience import option
from .._core.run import Run
from .._graph.csr import degrees, from_pairs
from .._graph.edges import edge_pairs
from .blocks import Block, Keying, batches
from .cuts import ASKED_SHARDS, LOCALITY_BITS, Cuts, Desks, cut, open_desks, thinned
from .key_arrays import by_owner, pair_buckets
from .keys import by_bucket, numbered, part_of
from .local_rows import places_in
from .messages import Mail, dealt, groups, in_teams, joined, narrowed, rows_of
from .shard import Shard
from .stages import Stages

MAX_SHARDS, SAMPLES_A_SHARD = 20_000, 200


class Sharded(NamedTuple):
    node_count: int
    edge_count: int
    waves: list[range]  # of shards


class Sharding:
    def __init__(self, keying: Keying, blocks: list[Block], shard_edges: int) -> None:
        rows = sum(block.rows for block in blocks)
        if rows > MAX_SHARDS * shard_edges:
            raise ValueError(
                f"{rows} edges would make over {MAX_SHARDS} shards; raise {option('shard_edges')} to "
                f"{-(-rows // MAX_SHARDS)} or more"
            )
        self.keying, self.scratch, self.shard_edges = keying, keying.scratch, shard_edges
        self.batches = batches(blocks, 2 * keying.sender_edges(shard_edges))
        self.parts = range(max(1, -(-rows // shard_edges)))  # the buckets, and the homes

    def run(self, stages: Stages) -> Sharded:
        stages.run.stage("counting degrees")
        steps = (self._keep_edges, self.parts), (self._keep_nodes, self.parts)
        tallies = stages.exchange(self._send_edges, dict(enumerate(self.batches)), *steps)
        node_count = sum(int(counts.sum(dtype=np.int64)) for _, counts in tallies)
        edge_count = sum(int(values @ counts) for values, counts in tallies) // 2
        if node_count >= 2**31 - 1:
            raise OverflowError(f"at most {2**31 - 2} nodes are supported")
        if not edge_count:
            return Sharded(0, 0, [])

        stages.run.stage("ordering")
        count = -(-edge_count // self.shard_edges)
        keep = partial(self._keep_ranks, one_in := max(1, edge_count // (SAMPLES_A_SHARD * count)))
        samples = stages.exchange(
            self._send_ranks,
            dict(enumerate(enumerate(_first_ranks(tallies)))),
            (keep, in_teams(self.parts, 2)),
        )
        ranks, localities = thinned(one_in, *map(np.concatenate, zip(*samples)))
        cuts, waves = cut(ranks[0::2].copy(), localities[0::2], count)
        self.scratch.discard("home")

        stages.run.stage("sharding")
        shards = range(waves[-1].stop)
        desks, teams = open_desks(cuts.shards(ranks[1::2].copy(), localities[1::2]), len(shards))
        steps_after = (
            (partial(self._keep_rows, desks), shards),
            (partial(self._give_lengths, desks), teams),
            (partial(self._keep_lengths, desks), in_teams(shards, ASKED_SHARDS)),
        )
        stages.exchange(partial(self._send_rows, cuts), dict(enumerate(self.parts)), *steps_after)
        self.scratch.discard("bucket", "ranks")
        return Sharded(node_count, edge_count, waves)

    def _send_edges(self, blocks: list[Block]) -> Mail:
        pairs = self.keying.of_blocks(blocks).reshape(-1, 2)
        is_edge = pairs[:, 0] != pairs[:, 1]
        return by_bucket(pairs if is_edge.all() else pairs.compress(is_edge, axis=0), len(self.parts))

    def _keep_edges(self, bucket: int, inbox: Mail) -> Mail:
        """Tells each node's home its degree here, and the lowest key among itself and its neighbours."""
        keys, ends = numbered(*joined(inbox, self.keying.kind))
        with Run(1) as run:
            graph = from_pairs(ends.reshape(-1, 2), len(keys), run)
            degree = degrees(graph, run.meter())
        pairs, lowest = edge_pairs(graph), part_of(keys, 1 << LOCALITY_BITS)
        np.minimum.at(lowest, graph.indices, lowest.take(pairs[:, 0]))
        self.scratch.save(f"bucket-{bucket}", pairs.reshape(-1))
        self.scratch.save(f"bucket-keys-{bucket}", keys)
        mail = dealt(part_of(keys, len(self.parts)), keys, degree, lowest)
        return {home: [keys, narrowed(degree), lowest] for home, (keys, degree, lowest) in mail.items()}

    def _keep_nodes(self, home: int, inbox: Mail) -> tuple[NDArray[Any], NDArray[Any]]:
        """Gives the degrees that occur, and how often."""
        keys, shares, lowest = joined(inbox, self.keying.kind, np.int32, np.int32)
        keys, places = numbered(keys)
        degree = np.bincount(places, shares, len(keys)).astype(np.int64)
        locality = np.full(len(keys), 1 << LOCALITY_BITS, np.int32)
        np.minimum.at(locality, places, lowest)
        askers = np.repeat(np.array(list(inbox), np.int16), [len(message[0]) for message in inbox.values()])
        self.scratch.save(f"home-{home}", degree, locality, places, askers)
        return np.unique(degree, return_counts=True)

    def _send_ranks(self, item: tuple[int, NDArray[Any]]) -> Mail:
        home, first_ranks = item
        degree, locality, places, askers = self.scratch.load(f"home-{home}")
        ranks = np.empty(len(degree), np.int32)
        for first, (_, nodes) in zip(first_ranks.tolist(), groups(degree)):
            ranks[nodes] = int_range(first, first + len(nodes))
        return dealt(askers, ranks.take(places), locality.take(places))

    def _keep_ranks(self, one_in: int, bucket: int, inbox: Mail) -> tuple[NDArray[Any], NDArray[Any]]:
        """Gives the ranks and localities of the ends of a sample of edges, each one's owner first."""
        ranks, locality = joined(inbox, np.int32, np.int32)
        self.scratch.save(f"ranks-{bucket}", ranks, locality)
        pairs = self.scratch.load(f"bucket-{bucket}")[0].reshape(-1, 2)
        is_drawn = pair_buckets(ends := ranks.take(pairs), one_in) == 0
        is_drawn[np.flatnonzero(ends == 0) // 2] = True
        drawn = np.take_along_axis(pairs[is_drawn], np.argsort(ends[is_drawn]), axis=1).reshape(-1)
        return ranks[drawn], locality[drawn]

    def _send_rows(self, cuts: Cuts, bucket: int) -> Mail:
        """An edge goes to its owner's shard, with its ends' ranks and keys, and the other end's shard."""
        (ends,), (keys,) = self.scratch.load(f"bucket-{bucket}"), self.scratch.load(f"bucket-keys-{bucket}")
        ranks, locality = self.scratch.load(f"ranks-{bucket}")
        starts, *columns = by_owner(
            ends.reshape(-1, 2), keys, ranks, cuts.shards(ranks, locality), len(cuts.starts)
        )
        return {
            shard: [column[first:end].reshape(-1) for column in columns]
            for shard, (first, end) in enumerate(pairwise(starts.tolist()))
            if first < end
        }

    def _keep_rows(self, desks: Desks, shard: int, inbox: Mail) -> Mail:
        """Asks for the lengths of its nodes' rows, by which it will plan what to fetch."""
        end_ranks, end_keys, others = joined(inbox, np.int32, self.keying.kind, np.int16)
        ranks, places = numbered(end_ranks)
        keys, holders = np.empty_like(ranks, end_keys.dtype), np.full(len(ranks), shard, np.int16)
        keys[places], holders[np.maximum(places[0::2], places[1::2])] = end_keys, others
        with Run(1) as run:
            graph = from_pairs(places.reshape(-1, 2), len(ranks), run)
        sizes = graph.sizes()
        own = rows_of(sizes[sizes > 0], ranks.take(graph.indices))
        Shard(self.scratch, shard).save(ranks[sizes > 0], own, ranks, keys, holders)
        return {desks.of(holder, shard): [ranks.take(nodes)] for holder, nodes in groups(holders)}

    def _give_lengths(self, desks: Desks, desk: int, inbox: Mail) -> Mail:
        owners, rows = Shard(self.scratch, desks.holder(desk)).rows()
        sizes, mail = rows.sizes().astype(np.int32), Mail()
        for asker, (ranks,) in inbox.items():
            at = np.minimum(places_in(owners, ranks), len(owners) - 1)
            mail[asker] = [narrowed(sizes.take(at) * (owners.take(at) == ranks))]
        return mail

    def _keep_lengths(self, desks: Desks, number: int, inbox: Mail) -> None:
        shard = Shard(self.scratch, number)
        holders = shard.nodes()[1]
        lengths = np.empty(len(holders), np.int32)
        for holder, nodes in groups(holders):
            lengths[nodes] = inbox[desks.of(holder, number)][0]
        self.scratch.save(f"lengths-{number}", lengths)


def _first_ranks(tallies: list[tuple[NDArray[Any], NDArray[Any]]]) -> list[NDArray[Any]]:
    """For each home, the rank of its first node of each degree."""
    values, counts = map(np.concatenate, zip(*tallies))
    order, firsts = np.argsort(values, kind="stable"), np.empty(len(values), np.int64)
    firsts[order] = prefix_sums(counts[order]) - counts[order]
    return np.split(firsts, np.cumsum([len(degrees) for degrees, _ in tallies[:-1]], dtype=np.int64))
