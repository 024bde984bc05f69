"""Finds what some cliques of a cover leave uncovered, without the graph."""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport bit, count_bits, pop_lowest, popcount, put, words_for
from .._core.meter cimport Meter, tick
from .._core.packed_sets cimport PackedSets
from .._core.rows cimport Rows, RowsBuilder, find, length, row, sort_unique
from .._core.sparse_bits cimport Word, add_words
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t


def flag_unfinished(Rows others, Rows forced, Rows holders, node_t max_holders, offset_t max_words,
                    Meter meter):
    """A flag for each vertex that has an edge in one of the `others` and in no forced clique.

    `holders` is the transpose of `forced`. Two limits flag further vertices, which are too costly to examine:
    those in over `max_holders` forced cliques, and those whose overlaps would take over `max_words` words.
    """
    cdef Overlaps overlaps = Overlaps(forced, holders, max_holders, meter)
    cdef flag_t[::1] is_unfinished = np.zeros(holders.count, np.uint8)
    cdef const node_t* members
    cdef node_t c, size, place, v
    cdef bint is_in_doubt
    with nogil:
        for c in range(others.count):
            members, size, is_in_doubt = row(others, c), length(others, c), False
            if size < 2 or overlaps.count(members, size) == size:
                continue
            for place in range(size):
                v = members[place]
                is_unfinished[v] |= not overlaps.may_cover(v, size)
                is_in_doubt |= not is_unfinished[v]
            if not is_in_doubt:
                continue
            is_in_doubt = not overlaps.fill(members, size, max_words)
            for place in range(size):
                v = members[place]
                is_unfinished[v] = is_unfinished[v] or is_in_doubt or not overlaps.covers(v, size)
    return is_unfinished.base


@cython.final
@cython.internal
cdef class Overlaps:
    """What the forced cliques share with one other clique. A place counts among the members of that one."""

    cdef Rows forced, holders
    cdef node_t max_holders
    cdef Meter meter
    cdef vector[node_t] met     # the forced cliques that hold an examined member
    cdef node_t[::1] shared     # by forced clique: how many members it shares
    cdef offset_t[::1] slot     # by forced clique that shares an edge: where its places begin in `places`
    cdef vector[word_t] places
    cdef vector[word_t] covered

    def __init__(self, Rows forced, Rows holders, node_t max_holders, Meter meter):
        self.forced, self.holders, self.max_holders, self.meter = forced, holders, max_holders, meter
        self.shared, self.slot = np.zeros(forced.count, np.int32), np.empty(forced.count, np.int64)

    cdef inline node_t examined_holders(self, node_t v) noexcept nogil:
        return length(self.holders, v) if length(self.holders, v) <= self.max_holders else 0

    cdef node_t count(self, const node_t* members, node_t size) except -1 nogil:
        """Turn to this clique. Gives the most members that one forced clique shares."""
        cdef node_t place, h, f, most = 0
        for f in self.met:
            self.shared[f] = 0
        self.met.clear()
        for place in range(size):
            for h in range(self.examined_holders(members[place])):
                f = row(self.holders, members[place])[h]
                if not self.shared[f]:
                    self.met.push_back(f)
                self.shared[f] += 1
            tick(self.meter, 4 + 4 * self.examined_holders(members[place]))
        for place in range(size):
            if length(self.holders, members[place]) > self.max_holders:
                for f in self.met:
                    self.shared[f] += find(self.forced, f, members[place]) >= 0
                tick(self.meter, 16 * self.met.size())
        for f in self.met:
            most = max(most, self.shared[f])
        return most

    cdef inline bint may_cover(self, node_t v, node_t size) noexcept nogil:
        """Do the forced cliques of v share enough members to hold all its edges here?"""
        cdef offset_t partners = 0
        cdef node_t h
        for h in range(self.examined_holders(v)):
            partners += self.shared[row(self.holders, v)[h]] - 1
        return partners >= size - 1

    cdef bint fill(self, const node_t* members, node_t size, offset_t max_words) except -1 nogil:
        """Make `places`, unless it would be too large."""
        cdef offset_t total = 0
        cdef node_t place, v, h, f
        for f in self.met:
            self.slot[f] = total
            total += words_for(size) * (self.shared[f] > 1)
        if total > max_words:
            return False
        self.places.assign(total, 0)
        tick(self.meter, total)
        for place in range(size):
            v = members[place]
            for h in range(self.examined_holders(v)):
                self.mark(row(self.holders, v)[h], place)
            if length(self.holders, v) > self.max_holders:
                for f in self.met:
                    if find(self.forced, f, v) >= 0:
                        self.mark(f, place)
                tick(self.meter, 16 * self.met.size())
        return True

    cdef inline void mark(self, node_t f, node_t place) noexcept nogil:
        if self.shared[f] > 1:
            put(&self.places[self.slot[f]], place)

    cdef bint covers(self, node_t v, node_t size) except -1 nogil:
        """Do the forced cliques hold all edges of v here?"""
        cdef offset_t words = words_for(size), w
        cdef const word_t* places
        cdef word_t* covered
        cdef node_t h, f
        self.covered.assign(words, 0)
        covered = self.covered.data()
        for h in range(length(self.holders, v)):
            f = row(self.holders, v)[h]
            if self.shared[f] > 1:
                places = &self.places[self.slot[f]]
                for w in range(words):
                    covered[w] |= places[w]
        tick(self.meter, (2 + length(self.holders, v)) * words)
        return count_bits(covered, words) == size


def pairs_and_flags(Rows cover, Rows holders, const flag_t[::1] is_forced, Meter meter):
    """The graph of the cliques' edges, and a flag for each edge that lies in no forced one."""
    cdef PackedSets cliques = PackedSets(cover, meter)
    cdef vector[word_t] partners = vector[word_t](words_for(holders.count))  # of x; zero between uses
    cdef vector[word_t] covered = vector[word_t](partners.size())            # those in a forced clique with x
    cdef vector[node_t] filled = vector[node_t](partners.size() + 1)         # the words that have one
    cdef RowsBuilder built = RowsBuilder()
    cdef vector[flag_t] flags
    cdef vector[node_t] scratch
    cdef const Word* word
    cdef offset_t[::1] first = np.array(cliques.start)  # by clique: its first word that is not before x
    cdef offset_t words = partners.size(), count, size, work, i, at, w
    cdef word_t bits, is_covered
    cdef bint is_dense
    cdef flag_t* flag
    cdef node_t x, h, c, z
    cdef node_t* out
    with nogil:
        for x in range(holders.count):
            count = size = work = 0
            for h in range(length(holders, x)):
                c = row(holders, x)[h]
                while cliques.words[first[c]].position < x >> 6:
                    first[c] += 1
                work += cliques.start[c + 1] - first[c]
            # Where the cliques have more words than a row, it is quicker not to note which they fill.
            is_dense = work > words - (x >> 6)
            for h in range(length(holders, x)):
                c = row(holders, x)[h]
                word, size = cliques.words + first[c], cliques.start[c + 1] - first[c]
                for i in range(0 if is_dense else size):
                    filled[count] = <node_t>word[i].position
                    count += partners[word[i].position] == 0
                add_words(partners.data(), word, size)
                add_words(covered.data(), word, size * is_forced[c])
            for w in range(x >> 6, words if is_dense else 0):
                filled[count] = <node_t>w
                count += partners[w] != 0
            partners[x >> 6] &= ~(bit(x) | (bit(x) - 1))
            sort_unique(filled.data(), 0 if is_dense else count, scratch)
            size = 0
            for i in range(count):
                size += popcount(partners[filled[i]])
            flags.resize(built.total + size)
            out, flag, at = built.reserve(size), flags.data() + built.total, 0
            for i in range(count):
                w = filled[i]
                bits, is_covered = partners[w], covered[w]
                partners[w] = covered[w] = 0
                while bits:
                    z = out[at] = pop_lowest(&bits, w)
                    flag[at] = not is_covered & bit(z)
                    at += 1
            built.commit(size)
            tick(meter, 4 + 8 * length(holders, x) + work + 2 * size)
    if flags.empty():
        return built.finish(), np.empty(0, np.uint8)
    return built.finish(), np.array(<flag_t[:flags.size()]>flags.data())
