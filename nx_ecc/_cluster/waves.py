"""Covers the shards in waves of rising degree. Those of one round work at once, and then compare results.

An edge is flagged only by a clique that is kept for good, and the work ends when all edges are flagged.
"""

from collections import Counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._cliques.coverage import Coverage
from .._core.arrays import Flags, flagged, prefix_sums
from .._core.rows import Rows
from .._core.run import Run
from .._graph.csr import edge_numbers, keep_edges
from .local_cover import Room, cover_rows, local_graph, pair_graph, rows_to_fetch
from .local_rows import Places, mark_entries, places_in
from .messages import Mail, as_message, groups, in_teams, packed_runs, rows_of
from .scratch import Scratch
from .shard import Shard
from .stages import Stages

TURNS = 6  # in its last, a shard covers all that it has left, and drops nothing
THOROUGH_TURNS = 3  # until then it waits for whole neighbourhoods, and not just the ends of open edges
LIGHT_TEAM = 4  # shards that share a task, where they have little to do
ASKERS_A_TASK = 8  # all may want the same rows, so no task answers more


class Round:
    """`turns` says of each working shard how many it has had; `versions` is for every shard."""

    def __init__(
        self,
        scratch: Scratch,
        number: int,
        turns: dict[int, int],
        versions: NDArray[Any],
        unfinished: list[int],
        room: Room,
        seed: int,
    ) -> None:
        self.scratch, self.number, self.turns, self.versions = scratch, number, turns, versions
        self.unfinished, self.room, self.seed = unfinished, room, seed
        self.working = sorted(turns)
        self.desks = -(-len(turns) // ASKERS_A_TASK)  # that each shard has

    def run(self, stages: Stages) -> dict[int, tuple[int, int]]:
        """For each shard that may have changed: how many edges are open, and how many cliques it kept."""
        fresh = [shard for shard in self.working if not self.turns[shard]]
        again = [shard for shard in self.working if self.turns[shard]]  # mostly for a few edges
        planners = [*in_teams(fresh, 1), *in_teams(again, LIGHT_TEAM)]
        loads, stores, fetches = Counter[int](), Counter[int](), Counter[int]()
        for plans in stages.map(self._plans, planners):
            for shard, asked in plans.items():
                loads.update(asked)
                fetches[shard] = sum(asked.values())
        for desk in loads:
            stores[desk // self.desks] += loads[desk]
        holders = sorted(stores.keys() & self.unfinished)
        results = stages.exchange(
            self._ask,
            {shard: shard for shard in self.working},
            (self._answer, self._shared(sorted(loads), loads)),
            (self._draft, [*in_teams(fresh, 1), *self._shared(again, fetches, LIGHT_TEAM)]),
            (self._prune, [*in_teams(fresh, 1), *self._shared(again, fetches + stores, LIGHT_TEAM)]),
            (self._flag, self._shared(holders, stores)),  # a shard marks only rows that it has fetched
            senders_a_task=LIGHT_TEAM,
        )
        return dict(zip(holders, results))

    def _shared(self, receivers: list[int], loads: Counter[int], most: int = 20) -> list[list[int]]:
        """Teams of at most so many, that get half of what a shard may fetch."""
        room = self.room.fetched // 2
        return packed_runs(receivers, lambda number: loads[number] + room // (most + 1) + 1, room)

    def _shard(self, number: int) -> Shard:
        return Shard(self.scratch, number, int(self.versions[number]))

    def _file(self, kind: str, shard: int) -> str:
        return f"{kind}-{shard}-{self.number}"

    def _is_last(self, shard: int) -> bool:
        return self.turns[shard] == TURNS - 1

    def _plans(self, team: list[int]) -> dict[int, dict[int, int]]:
        return {number: self._plan(number) for number in team}

    def _plan(self, number: int) -> dict[int, int]:
        """Gives the entries that it will ask of each desk: a shard, as it answers a few of the askers."""
        shard = self._shard(number)
        (owners, rows), (ranks, holders) = shard.rows(), shard.nodes()
        is_open = ~shard.covered(rows.total)
        has_work = np.logical_or.reduceat(is_open, rows.indptr[:-1])
        is_vital = is_open[np.repeat(has_work, rows.sizes())] | (self.turns[number] < THOROUGH_TURNS)
        with Run(1) as run:
            rows = Places(ranks).restrict(rows.take(flagged(has_work), run), run.meter())
        own = places_in(ranks, owners[has_work])
        (lengths,) = self.scratch.load(f"lengths-{number}")
        taken, wanted = rows_to_fetch(own, rows, is_vital, lengths, self.room.fetched, self._is_last(number))
        desks = holders[wanted].astype(np.int32) * self.desks + self.working.index(number) // ASKERS_A_TASK
        self.scratch.save(self._file("plan", number), taken, desks, ranks[wanted])
        return {desk: int(lengths[wanted[at]].sum(dtype=np.int64)) for desk, at in groups(desks)}

    def _ask(self, number: int) -> Mail:
        _, desks, ranks = self.scratch.load(self._file("plan", number))
        return {desk: [ranks[at]] for desk, at in groups(desks)}

    def _answer(self, desk: int, inbox: Mail) -> Mail:
        """A covered edge to v is sent as ~v."""
        shard = self._shard(desk // self.desks)
        owners, rows = shard.rows()
        rows = Rows(rows.indptr, rows.indices ^ -shard.covered(rows.total).view(np.int8))
        with Run(1) as run:
            return {
                asker: [ranks, *as_message(rows.take(places_in(owners, ranks), run))]
                for asker, (ranks,) in inbox.items()
            }

    def _draft(self, number: int, inbox: Mail) -> Mail:
        """Tells the other working shards which of their edges it would cover."""
        ranks, taken = self._shard(number).nodes()[0], self.scratch.load(self._file("plan", number))[0]
        with Run(1) as run:
            cliques = cover_rows(*local_graph(ranks, inbox, run), taken, self.room.at_once, self.seed, run)
            graph = pair_graph(cliques, len(ranks), run)
            self.scratch.save(self._file("draft", number), *as_message(cliques), *as_message(graph))
            others = [shard for shard in self.working if shard != number]
            return self._marks(number, graph, others, run)

    def _prune(self, number: int, inbox: Mail) -> Mail:
        """Drops what the others' drafts make needless. If they drop that too, its next turn makes it good."""
        shard, draft = self._shard(number), self.scratch.load(self._file("draft", number))
        cliques, graph = rows_of(*draft[:2]), rows_of(*draft[2:])
        with Run(1) as run:
            if inbox and not self._is_last(number):
                coverage = Coverage(graph, required := _left_to(shard, inbox, graph, run), cliques, run)
                cliques = cliques.take(coverage.prune(), run)
                graph = keep_edges(graph, coverage.held(required), run.meter())
            self.scratch.save(self._file("cliques", number), *as_message(cliques))
            return self._marks(number, graph, self.unfinished, run)

    def _marks(self, number: int, graph: Rows, receivers: list[int], run: Run) -> Mail:
        """The rows of `graph`, to their shards. Another shard gets only a share of what it can hold."""
        (ranks, holders), sizes, mail = self._shard(number).nodes(), graph.sizes(), Mail()
        is_receiver, share = np.zeros(len(self.versions), np.bool_), self.room.fetched // len(self.working)
        is_receiver[receivers] = True
        nodes = flagged((sizes > 0) & is_receiver.take(holders))
        for holder, at in groups(holders[nodes]):
            chosen = nodes[at] if holder == number else nodes[at][prefix_sums(sizes[nodes[at]]) <= share]
            mail[holder] = [ranks[chosen], *as_message(graph.take(chosen, run, ranks))]
        return mail

    def _flag(self, number: int, inbox: Mail) -> tuple[int, int]:
        covered = _with_marks(self._shard(number), inbox)
        Shard(self.scratch, number, self.number + 1).save_covered(covered)
        kept = len(self.scratch.load(self._file("cliques", number))[0]) if number in self.turns else 0
        return len(covered) - int(np.count_nonzero(covered)), kept


def _with_marks(shard: Shard, inbox: Mail) -> NDArray[np.bool_]:
    owners, rows = shard.rows()
    covered = shard.covered(rows.total)
    for marked, *marks in inbox.values():
        mark_entries(rows, places_in(owners, marked), rows_of(*marks), covered.view(np.uint8))
    return covered


def _left_to(shard: Shard, inbox: Mail, graph: Rows, run: Run) -> Flags:
    """Which edges of `graph` are the shard's own, and neither covered nor marked."""
    ranks, (owners, rows) = shard.nodes()[0], shard.rows()
    lower = np.repeat(places_in(ranks, owners), rows.sizes())
    pairs = np.stack([lower, Places(ranks).restrict(rows, run.meter()).indices], axis=1)
    numbers = edge_numbers(graph, pairs.compress(~_with_marks(shard, inbox), axis=0), run.meter())
    flags = np.zeros(graph.total, np.uint8)
    flags[numbers[numbers >= 0]] = 1
    return flags


def cover_in_waves(
    stages: Stages, scratch: Scratch, waves: list[range], edge_count: int, shard_edges: int, seed: int
) -> dict[int, list[str]]:
    """For each shard that has cliques, the files that hold them."""
    versions, turns = np.zeros(waves[-1].stop if waves else 0, np.int64), dict[int, int]()
    left = dict.fromkeys(range(len(versions)), shard_edges)  # open edges: a guess, until a shard is heard of
    files, number = dict[int, list[str]](), 0
    stages.run.stage("covering", edge_count)
    while left:
        begun = waves[min(number, len(waves) - 1)].stop
        turns = {shard: turns.get(shard, -1) + 1 for shard in left if shard < begun}
        if turns:
            assert max(turns.values()) < TURNS
            round = Round(scratch, number, turns, versions, list(left), Room.for_shards(shard_edges), seed)
            for shard, (count, kept) in round.run(stages).items():
                left[shard], versions[shard] = count, number + 1
                if kept:
                    files.setdefault(shard, []).append(f"cliques-{shard}-{number}")
            left = {shard: count for shard, count in left.items() if count}
            stages.run.report(edge_count - sum(left.values()))
            scratch.discard("plan", "draft")
        number += 1
    return dict(sorted(files.items()))
