"""One shard's turn in memory: which rows to fetch, and the cliques for its own edges among them."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._cliques.pairs import Pairs
from .._cliques.redundancy import trimmed
from .._core.arrays import Flags, Vertices, flagged, int_range, pair_rows, prefix_sums
from .._core.rows import Rows, concatenate
from .._core.run import Run
from .._graph.csr import degrees, flag_edges, from_pairs, keep_edges
from .._graph.edges import edge_pairs
from .._graph.instance import Instance
from .._graph.integer_ids import without_gaps
from .._graph.permutations import by_key
from .._greedy.gain import grown_by_gain
from .._solve.default import first_cover
from .key_arrays import pairs_within
from .local_rows import Places, edges_around, places_in
from .messages import Mail, rows_of

# For each of a shard's own edges: the edges that it fetches, and those that the kernels get at once.
FETCHED, AT_ONCE = 20, 4
LEAST_EDGES = 100_000  # a smaller shard gets as much room, which is little beside the interpreter's


class Room(NamedTuple):
    fetched: int
    at_once: int

    @classmethod
    def for_shards(cls, edges: int) -> "Room":
        return cls(FETCHED * max(edges, LEAST_EDGES), AT_ONCE * max(edges, LEAST_EDGES))


def rows_to_fetch(
    own: Vertices, rows: Rows, is_vital: NDArray[np.bool_], lengths: NDArray[Any], room: int, takes_all: bool
) -> tuple[Vertices, Vertices]:
    """The first of `own` for which the rows at their vital edges fit, or else all; and the rows to fetch.

    Those of their other neighbours come next, as far as there is room.
    """
    count = len(own)
    needed_by, users = np.full(len(lengths), 2 * count), np.repeat(int_range(count), rows.sizes())
    needed_by[own] = int_range(count)
    np.minimum.at(needed_by, rows.indices, np.where(is_vital, users, users + count))
    lengths_by_user = np.bincount(needed_by, lengths, count)[:count]
    fitting = np.searchsorted(np.cumsum(lengths_by_user, dtype=np.float64), room, "right")
    taken = own if takes_all else own[: max(fitting, 1)]
    is_wanted = np.zeros(len(lengths), np.bool_)
    is_wanted[rows.indices[: rows.indptr[len(taken)]]] = is_wanted[taken] = True
    if lengths.sum(where=is_wanted, dtype=np.int64) > room:
        order = np.flatnonzero(is_wanted)[np.argsort(needed_by[is_wanted], kind="stable")]
        is_wanted[order[prefix_sums(lengths[order]) > room]] = False
        is_wanted[taken] = True
    return taken, flagged(is_wanted & (lengths > 0))


def local_graph(ranks: Vertices, inbox: Mail, run: Run) -> tuple[Rows, Flags]:
    """The fetched rows as a graph on the shard's nodes, and which of its edges are uncovered."""
    places, meter = Places(ranks), run.meter()
    rows = concatenate([places.restrict(rows_of(*message[1:]), meter) for message in inbox.values()])
    owners = np.concatenate([places_in(ranks, message[0]) for message in inbox.values()])
    sizes, row_of = np.zeros(len(ranks), np.int32), np.full(len(ranks), -1, np.int32)
    sizes[owners], row_of[owners] = rows.sizes(), np.arange(len(owners), dtype=np.int32)
    items = rows.take(row_of[row_of >= 0], run).indices
    is_open = items >= 0
    items ^= items >> 31
    return rows_of(sizes, items), is_open.view(np.uint8)


def pair_graph(cliques: Rows, count: int, run: Run) -> Rows:
    """The edges in the cliques. Where those are small, listing all pairs is quicker."""
    sizes = cliques.sizes()
    if (most := int(sizes @ (sizes - 1)) // 2) <= 2 * cliques.total:
        return from_pairs(pairs_within(sizes, cliques.indices, most), count, run)
    return Pairs(cliques, count, run).rows()


def cover_rows(graph: Rows, is_open: Flags, own: Vertices, room: int, seed: int, run: Run) -> Rows:
    """Cliques on the open edges of `own`, in batches. This changes `is_open`."""
    found = list[Rows]()
    while len(own):
        taken, flags = edges_around(graph, is_open, own, room, run.meter())
        lone, own = keep_edges(graph, (flags == 2) & is_open, run.meter()), own[taken:]
        near, in_triangle = keep_edges(graph, flags & np.uint8(1), run.meter()), flagged(flags & 1)
        cliques = _covered(near, is_open[in_triangle], flags[in_triangle] >> np.uint8(1), seed, run)
        found.append(concatenate([pair_rows(edge_pairs(lone)), cliques]))
        if len(own):
            is_open &= ~flag_edges(graph, pair_graph(found[-1], len(graph), run), run.meter())
    return concatenate(found)


def _covered(graph: Rows, is_open: Flags, is_own: Flags, seed: int, run: Run) -> Rows:
    """The default cover of the open own edges, grown toward the other open ones. This uses up `graph`."""
    vertices = flagged(degrees(graph, run.meter()))
    graph = without_gaps(graph, vertices, run)
    reduction, rest, _ = first_cover(Instance(graph, is_open & is_own), seed, run, needs_bound=False)
    cliques = reduction.lift(trimmed(reduction.instance, rest, run), run)
    cliques = cliques.take(by_key(cliques.indices[cliques.indptr[:-1]], run.meter()), run)
    return grown_by_gain(graph, is_open & ~is_own, cliques, run.meter()).renamed(vertices, run)
