"""Each vertex's neighbourhood in a graph that is given by sets, without a list of its edges.

The neighbourhood is the union of the vertex's sets. Vertices come in an order in which those with the same
large sets are together, and only the sets in which they differ are taken off and put on. So a set of a
million vertices is read once, and not once for each.
"""

cimport cython
from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

import numpy as np

from .._core.arrays import flagged
from .._core.rows import concatenate, no_rows
from .._graph.csr import transpose

from .._core.bits cimport bit, lowest_bit, popcount, words_for
from .._core.meter cimport Meter, tick
from .._core.packed_sets cimport PackedSets
from .._core.rows cimport Rows, length, row
from .._core.sparse_bits cimport Word
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t

cdef struct Neighbours:  # one word of them
    word_t by_groups
    word_t by_cliques
    word_t by_two_cliques

cdef struct Saved:
    Neighbours neighbours
    offset_t position

cdef struct Level:  # one set that is on, and the state before it
    node_t number
    offset_t saved_count
    offset_t size
    offset_t differing


@cython.final
@cython.internal
cdef class Walk:
    """The sets are those groups and cliques that have an edge, numbered by falling size."""

    cdef object origin          # by set: its number among the groups and then the cliques
    cdef const flag_t[::1] is_clique
    cdef PackedSets sets
    cdef Rows holders
    cdef const offset_t[::1] order
    cdef Meter meter
    cdef vector[Neighbours] neighbours  # of the vertex at hand, itself among them
    cdef offset_t size                  # their number by the groups
    cdef offset_t differing             # those by the groups alone, or by the cliques alone
    cdef vector[Level] levels
    cdef vector[Saved] saved            # The first `saved_count` undo the sets that are on.
    cdef offset_t saved_count

    def __init__(self, Rows groups, Rows cliques, node_t count, run):
        both = concatenate([groups, cliques])
        with_edges = flagged(both.sizes() > 1)
        self.origin = with_edges[np.argsort(-both.sizes()[with_edges], kind="stable")]
        self.is_clique, self.meter = (self.origin >= groups.count).view(np.uint8), run.meter()
        sets = both.take(self.origin, run)
        self.sets, self.holders = PackedSets(sets, self.meter), transpose(sets, count, run)
        self.order = np.argsort(_keys_by_sets(sets, count, self.meter))
        self.neighbours.resize(words_for(count))

    cdef int move_to(self, node_t v) except -1 nogil:
        cdef const node_t* numbers = row(self.holders, v)
        cdef size_t count = length(self.holders, v), kept = 0, i
        while kept < min(count, self.levels.size()) and self.levels[kept].number == numbers[kept]:
            kept += 1
        if kept < self.levels.size():
            self.go_back(self.levels[kept])
            self.levels.resize(kept)
        for i in range(kept, count):
            self.put_on(numbers[i])
        return tick(self.meter, 8 + count)

    cdef void go_back(self, Level level) noexcept nogil:
        cdef Neighbours* neighbours = self.neighbours.data()
        cdef const Saved* saved = self.saved.data()
        cdef offset_t i
        for i in range(self.saved_count - 1, level.saved_count - 1, -1):
            neighbours[saved[i].position] = saved[i].neighbours
        self.saved_count, self.size, self.differing = level.saved_count, level.size, level.differing

    cdef int put_on(self, node_t number) except -1 nogil:
        cdef const Word* words = self.sets.words + self.sets.start[number]
        cdef offset_t count = self.sets.start[number + 1] - self.sets.start[number], i
        cdef offset_t added = 0, matched = 0
        cdef Neighbours* neighbours = self.neighbours.data()
        cdef bint is_clique = self.is_clique[number]
        cdef Neighbours* here
        cdef Saved* saved
        cdef word_t new
        self.levels.push_back(Level(number, self.saved_count, self.size, self.differing))
        if <offset_t>self.saved.size() < self.saved_count + count:
            self.saved.resize(2 * (self.saved_count + count))
        saved = self.saved.data() + self.saved_count
        for i in range(count):
            here = neighbours + words[i].position
            saved[i].neighbours, saved[i].position = here[0], words[i].position
            if is_clique:
                new = words[i].bits & ~here.by_cliques
                matched += popcount(new & here.by_groups)
                here.by_two_cliques |= words[i].bits & here.by_cliques
                here.by_cliques |= new
            else:
                new = words[i].bits & ~here.by_groups
                matched += popcount(new & here.by_cliques)
                here.by_groups |= new
            added += popcount(new)
        self.saved_count += count
        self.size += 0 if is_clique else added
        self.differing += added - 2 * matched
        return tick(self.meter, 8 + 4 * count)

    cdef bint has_sole_edge(self, node_t number, node_t v) except -1 nogil:
        """Has this clique of the vertex at hand an edge there that no other clique has?"""
        cdef offset_t i, first = self.sets.start[number]
        cdef word_t sole
        cdef Word word
        for i in range(first, self.sets.start[number + 1]):
            word = self.sets.words[i]
            sole = word.bits & ~self.neighbours[word.position].by_two_cliques
            if sole & ~(bit(v) if word.position == v >> 6 else 0):
                return True
        tick(self.meter, self.sets.start[number + 1] - first)
        return False


def _keys_by_sets(Rows sets, node_t count, Meter meter):
    """Keys that sort the vertices by their first set, then by their second, and so on."""
    cdef offset_t[::1] key = np.arange(count, dtype=np.int64)
    cdef vector[node_t] keyed  # the vertex that each key from `count` on was given to
    cdef vector[offset_t] keys
    cdef offset_t old
    cdef node_t s, i, v
    with nogil:
        for s in range(sets.count - 1, -1, -1):
            keys.clear()
            for i in range(length(sets, s)):
                keys.push_back(key[row(sets, s)[i]])
            sort(keys.begin(), keys.end())
            for old in keys:
                v = <node_t>old if old < count else keyed[old - count]
                key[v] = count + keyed.size()
                keyed.push_back(v)
            tick(meter, 8 + 24 * keys.size())
    return key.base


def count_edges(Rows groups, node_t count, run, offset_t enough=2**61):
    """The pairs of vertices that share a group. Once they are more than `enough`, it may give fewer."""
    cdef Walk walk = Walk(groups, no_rows(), count, run)
    cdef offset_t ends = 0, i
    with nogil:
        for i in range(count - 1, -1, -1):  # The vertices of the largest group have the last keys.
            walk.move_to(<node_t>walk.order[i])
            ends += max(walk.size - 1, <offset_t>0)
            if ends // 2 > enough:
                break
    return ends // 2


def compare(Rows groups, Rows cliques, node_t count, run):
    """Do the same pairs share a group as share a clique?

    Gives a pair that shares only one of the two, or None, and a flag for each clique that is the only one on
    some pair. The flags are complete only with None.
    """
    cdef Walk walk = Walk(groups, cliques, count, run)
    cdef flag_t[::1] is_settled = np.asarray(walk.is_clique) ^ 1  # by set: a group, or a needed clique
    cdef node_t v = 0, number, h, other = -1
    cdef offset_t i, w
    cdef word_t differing
    with nogil:
        for i in range(count):
            v = <node_t>walk.order[i]
            walk.move_to(v)
            for w in range(<offset_t>walk.neighbours.size() if walk.differing else 0):
                differing = walk.neighbours[w].by_groups ^ walk.neighbours[w].by_cliques
                differing &= ~(bit(v) if w == v >> 6 else 0)
                if differing and other < 0:
                    other = <node_t>(64 * w) + lowest_bit(differing)
            if other >= 0:
                break
            for h in range(length(walk.holders, v)):
                number = row(walk.holders, v)[h]
                is_settled[number] = is_settled[number] or walk.has_sole_edge(number, v)
    is_needed = np.zeros(groups.count + <offset_t>cliques.count, np.uint8)
    is_needed[walk.origin] = is_settled
    return (None if other < 0 else (min(v, other), max(v, other))), is_needed[groups.count:]
