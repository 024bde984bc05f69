"""The greedy framework under a vertex order, without candidate sets or per-edge state.

A live clique lists the later vertices that are in it or could join it, and is filed under the
first of them. So the cliques filed under x are the paper's S_x, less those that can do no more.
"""

cimport cython
from libc.math cimport sqrt
from libc.stdint cimport uint32_t
from libc.string cimport memcpy, memset
from libcpp.vector cimport vector

import numpy as np

from .._graph.permutations import inverse

from .._cliques.neighbourhood cimport Neighbourhood
from .._core.bits cimport bit, count_bits, lowest_bit, pop_lowest, prefetch, words_for
from .._core.cache cimport edges_miss_cache
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, length, row
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t
from .later_neighbours cimport LaterRows
from .live_cliques cimport Live, Pool, entries, give_back
from .selection cimport Rule, Selection, preference

cdef enum:
    LANES = 4  # chains under each vertex, so that their cache misses overlap

# The words in a bitset over places. Most vertices need one, and `char` compiles the loops for that.
ctypedef fused width_t:
    char
    offset_t

cdef struct Candidate:
    Live* live      # NULL if founded at this vertex
    offset_t bits   # where its two bitsets (may join; members) start; until it is chosen 0, all ones
    offset_t pending  # where its entries start in `pending`
    node_t number
    node_t size
    bint holds_x


@cython.final
@cython.internal
cdef class Sweep:
    cdef Rows graph
    cdef LaterRows rows
    cdef const flag_t[::1] required
    cdef Meter meter
    cdef Selection selection
    cdef Pool pool
    cdef size_t[:, ::1] filed       # for each vertex, the heads of its chains of Live
    cdef RowsBuilder finished
    cdef vector[node_t] numbers     # of the finished cliques
    cdef vector[node_t] founders    # by number: the upper end of the edge that founded it

    # The state at one vertex x. A "place" counts among x's later neighbours; a "slot" is a place + 1.
    cdef node_t x
    cdef Neighbourhood local
    cdef vector[Candidate] candidates
    cdef offset_t count             # of the candidates in use
    cdef vector[uint32_t] pending   # their entries, end to end
    cdef vector[uint32_t] tags      # for each of those: its candidate << 1 | that holds x
    cdef offset_t pending_count
    cdef vector[flag_t] uncovered   # by slot; slot 0 absorbs writes for other vertices
    cdef vector[word_t] admitted    # by slot: a bitset of the candidates that admitted it on arrival
    cdef offset_t candidate_words
    cdef vector[word_t] bits
    cdef vector[offset_t] changed   # the candidates that have bitsets, in the order of those
    cdef offset_t changed_count
    cdef vector[node_t] open_places

    cdef int visit(self, node_t x) except -1 nogil:
        cdef node_t size = length(self.graph, x), open_count = 0
        self.x = x
        self.collect()
        if size == 1 and not self.count:
            if self.required[self.graph.start[x]]:
                self.selection.step += 1
                self.add_pair(row(self.graph, x)[0])
        elif size:
            self.local.load(row(self.graph, x), size)
            open_count = self.find_uncovered()
        if open_count:
            self.index_candidates(open_count)
            self.rows.prepare(x, self.uncovered.data() + 1)
            if size <= 64:
                self.cover_edges(open_count, <char>1)
            else:
                self.cover_edges(open_count, self.local.words)
        if self.count:
            self.pass_on()
        return tick(self.meter, 16 + size + 8 * self.count)

    cdef void look_ahead(self, node_t x) noexcept nogil:
        """Start the cache misses of the next vertices."""
        cdef const offset_t* start = &self.graph.start[0]
        cdef const node_t* items = self.graph.items
        cdef node_t y, core_start = self.rows.core_start
        cdef Live* live
        cdef offset_t e
        cdef int lane
        for lane in range(LANES):
            prefetch(<void*>self.filed[x + 3, lane])
            live = <Live*>self.filed[x + 1, lane]
            prefetch(live.next if live != NULL else NULL)
        if x >= core_start:
            return
        for e in range(start[x + 3], start[x + 4]):
            prefetch(start + items[e])
            prefetch(&self.local.slot[items[e]])
        for e in range(start[x + 1], start[x + 2]):
            y = min(items[e], core_start)
            prefetch(items + start[y])
            prefetch(items + start[y + 1])

    cdef int collect(self) except -1 nogil:
        """Take the cliques filed under x, and lay their pending entries end to end.

        Lists are short and of all lengths, so loops over each would mostly wait on mispredicted exits.
        """
        cdef Candidate* candidates
        cdef Live* live
        cdef offset_t c = 0, count = 0, total = 0, i, size
        cdef uint32_t tag
        cdef int lane, j
        if self.candidates.size() < LANES + 1:
            self.candidates.resize(64)
        candidates = self.candidates.data()
        for lane in range(LANES):
            candidates[count].live = <Live*>self.filed[self.x, lane]
            count += candidates[count].live != NULL
        while c < count:
            live = candidates[c].live
            size = live.end - live.head - 1
            if count + 1 >= <offset_t>self.candidates.size() or total + size + 8 > <offset_t>self.tags.size():
                self.make_room(count + 1, total + size + 8)
                candidates = self.candidates.data()
            prefetch(live.next)
            candidates[count].live = live.next
            count += live.next != NULL
            tag = <uint32_t>c << 1 | (entries(live)[live.head] & 1)
            candidates[c] = Candidate(live, 0, total, live.number, live.size, tag & 1)
            live.head += 1
            prefetch(&self.filed[entries(live)[live.head] >> 1, 0])
            for i in range(0, size, 8):  # may read past the record, into the pool's padding at worst
                memcpy(self.pending.data() + total + i, entries(live) + live.head + i, 32)
                for j in range(8):
                    self.tags[total + i + j] = tag
            total, c = total + size, c + 1
        self.count, self.pending_count = count, total
        return tick(self.meter, 2 * total)

    cdef int make_room(self, offset_t candidates, offset_t pending) except -1 nogil:
        if <offset_t>self.candidates.size() <= candidates:
            self.candidates.resize(2 * candidates)
        if <offset_t>self.tags.size() < pending:
            self.pending.resize(2 * pending)
            self.tags.resize(2 * pending)
        return 0

    cdef node_t find_uncovered(self) except -1 nogil:
        """Also turns the vertices of `pending` into slots."""
        cdef node_t size = self.local.size, total = 0
        cdef const node_t* slot = &self.local.slot[0]
        cdef const flag_t* required = &self.required[self.graph.start[self.x]]
        cdef const uint32_t* tags = self.tags.data()
        cdef uint32_t* pending = self.pending.data()
        cdef node_t* open_places
        cdef flag_t* uncovered
        cdef offset_t i
        if <node_t>self.uncovered.size() <= size:
            self.open_places.resize(size + 1)
            self.uncovered.resize(size + 1)
        uncovered, open_places = self.uncovered.data(), self.open_places.data()
        memcpy(uncovered + 1, required, size)
        for i in range(self.pending_count):
            pending[i] = <uint32_t>slot[pending[i] >> 1] << 1 | (pending[i] & 1)
        for i in range(self.pending_count):
            uncovered[(pending[i] >> 1) * (pending[i] & tags[i] & 1)] = 0
        for i in range(size):
            open_places[total] = <node_t>i
            total += uncovered[i + 1]
        return total

    cdef int index_candidates(self, node_t open_count) except -1 nogil:
        """Also makes room for all that the uncovered edges may need."""
        cdef offset_t words = words_for(self.count + open_count), i
        cdef offset_t total = (self.local.size + 1) * words
        cdef const uint32_t* tags = self.tags.data()
        cdef const uint32_t* pending = self.pending.data()
        cdef word_t* admitted
        if <offset_t>self.candidates.size() <= self.count + open_count:
            self.make_room(self.count + open_count, 0)
        if <offset_t>self.admitted.size() < total:
            self.admitted.resize(total)
        if <offset_t>self.bits.size() < (2 * <offset_t>open_count + 1) * self.local.words:
            self.bits.resize((2 * <offset_t>open_count + 1) * self.local.words)
        if <node_t>self.changed.size() < open_count:
            self.changed.resize(open_count)
        self.candidate_words, admitted = words, self.admitted.data()
        memset(admitted, 0, total * sizeof(word_t))
        if words == 1:
            for i in range(self.pending_count):
                admitted[pending[i] >> 1] |= bit(tags[i] >> 1)
        else:
            for i in range(self.pending_count):
                admitted[(pending[i] >> 1) * words + (tags[i] >> 7)] |= bit(tags[i] >> 1)
        return tick(self.meter, total)

    cdef int cover_edges(self, node_t open_count, width_t width) except -1 nogil:
        """Cover each edge from x with the preferred candidate, or a new clique."""
        cdef offset_t words = 1 if width_t is char else width, i, best
        cdef const node_t* open_places = self.open_places.data()
        cdef const flag_t* uncovered = self.uncovered.data() + 1
        cdef word_t* bits = self.bits.data()
        cdef node_t place
        for i in range(words):
            bits[i] = ~(<word_t>0)
        self.changed_count = 0
        for i in range(open_count):
            place = open_places[i]
            if not uncovered[place]:
                continue
            if self.rows.from_lists:
                self.rows.announce(open_places[min(i + 1, open_count - 1)])
            best = self.preferred(place, width) if self.count else -1
            self.selection.step += 1
            if best < 0:
                self.found(place, width)
            else:
                self.join(best, place, width)
            if width_t is not char or self.count > 64:
                tick(self.meter, 16 + self.count + 8 * words)
        for i in range(self.changed_count):
            self.write_back(&self.candidates[self.changed[i]], width)
        return tick(self.meter, 24 * open_count)

    cdef inline offset_t preferred(self, node_t place, width_t width) noexcept nogil:
        """Of the candidates that admit this place; -1 if there is none."""
        cdef const word_t* admitted = self.admitted.data() + (place + 1) * self.candidate_words
        cdef const Candidate* candidates = self.candidates.data()
        cdef const word_t* bits = self.bits.data() + (0 if width_t is char else place >> 6)
        cdef word_t word, value, best_value = ~(<word_t>0)
        cdef offset_t w, c, best = -1
        for w in range(words_for(self.count)):
            word = admitted[w]
            while word:
                c = pop_lowest(&word, w)
                value = preference(&self.selection, candidates[c].number, candidates[c].size)
                value |= (bits[candidates[c].bits] >> (place & 63) & 1) - 1
                best += (c - best) & -<offset_t>(value < best_value)
                best_value = min(best_value, value)
        return best

    cdef inline word_t* spare_bitsets(self, offset_t words) noexcept nogil:
        """The next two, empty."""
        cdef word_t* spare = self.bits.data() + (2 * self.changed_count + 1) * words
        memset(spare, 0, 2 * words * sizeof(word_t))
        return spare

    cdef inline void give_bitsets(self, offset_t c, offset_t words) noexcept nogil:
        self.candidates[c].bits = (2 * self.changed_count + 1) * words
        self.changed[self.changed_count] = c
        self.changed_count += 1

    cdef inline int add_pair(self, node_t y) except -1 nogil:
        cdef node_t* pair = self.finished.reserve(2)
        pair[0], pair[1] = self.x, y
        self.numbers.push_back(<node_t>self.founders.size())
        self.founders.push_back(y)
        return self.finished.commit(2)

    cdef inline int found(self, node_t place, width_t width) except -1 nogil:
        cdef offset_t w, words = 1 if width_t is char else width, c = self.count
        cdef offset_t own = 0 if width_t is char else place >> 6, stride = self.candidate_words
        cdef word_t* admitted = self.admitted.data() + stride + (c >> 6)
        cdef word_t* may_join = self.spare_bitsets(words)
        cdef word_t word, any_word = 0
        self.rows.write(place, may_join)
        for w in range(words):
            any_word |= may_join[w]
        if not any_word:
            return self.add_pair(self.local.vertices[place])
        for w in range(own, words):
            word = may_join[w] & ~(bit(place) - 1 if w == own else 0)
            while word:
                admitted[pop_lowest(&word, w) * stride] |= bit(c)
        may_join[own] |= bit(place)
        may_join[words + own] = bit(place)
        self.candidates[c] = Candidate(NULL, 0, 0, <node_t>self.founders.size(), 2, True)
        self.give_bitsets(c, words)
        self.count += 1
        self.founders.push_back(self.local.vertices[place])
        prefetch(&self.filed[self.local.vertices[lowest_bit(may_join[0] | bit(place))], 0])
        return 0

    cdef inline int join(self, offset_t c, node_t place, width_t width) except -1 nogil:
        cdef offset_t i, words = 1 if width_t is char else width, own = 0 if width_t is char else place >> 6
        cdef Candidate* candidate = &self.candidates[c]
        cdef flag_t* uncovered = self.uncovered.data()
        cdef const uint32_t* pending = self.pending.data() + candidate.pending
        cdef word_t present, allowed = 0, members = 0
        cdef word_t* may_join
        cdef uint32_t entry, at
        if not candidate.bits:
            may_join = self.spare_bitsets(words)
            self.give_bitsets(c, words)
            for i in range(candidate.live.end - candidate.live.head):
                entry = pending[i]
                present = entry > 1
                at = (entry >> 1) - <uint32_t>present
                uncovered[entry >> 1] &= ~entry & 1  # x is in the clique from here on
                if width_t is char:
                    allowed, members = allowed | present << at, members | <word_t>(entry & 1) << at
                else:
                    may_join[at >> 6] |= present << (at & 63)
                    may_join[words + (at >> 6)] |= <word_t>(entry & 1) << (at & 63)
            if width_t is char:
                may_join[0], may_join[1] = allowed, members
            candidate.size += not candidate.holds_x
            candidate.holds_x = True
        may_join = &self.bits[candidate.bits]
        if not may_join[words + own] & bit(place):
            # Members are adjacent to every place that may join, so only the others need a test.
            for i in range(words):
                may_join[i] &= ~may_join[words + i]
            may_join[own] &= ~bit(place)
            self.rows.narrow(place, may_join)
            may_join[words + own] |= bit(place)
            for i in range(words):
                may_join[i] |= may_join[words + i]
            candidate.size += 1
        return 0

    cdef inline int write_back(self, Candidate* candidate, width_t width) except -1 nogil:
        cdef offset_t w, words = 1 if width_t is char else width
        cdef const word_t* may_join = &self.bits[candidate.bits]
        cdef const node_t* vertices = self.local.vertices.data()
        cdef Live* live = candidate.live
        cdef word_t word, members
        cdef uint32_t* entry
        cdef node_t place
        if live == NULL:
            live = candidate.live = self.pool.take(1 + count_bits(may_join, words))
            live.number, live.settled, live.head = candidate.number, 0, 1
        entry = entries(live) + live.head
        for w in range(words):
            word, members = may_join[w], may_join[words + w]
            while word:
                place = pop_lowest(&word, w)
                entry[0] = <uint32_t>vertices[place] << 1 | <uint32_t>(members >> (place & 63) & 1)
                entry += 1
        live.end, live.size = <node_t>(entry - entries(live)), candidate.size
        return 0

    cdef int pass_on(self) except -1 nogil:
        """File each candidate under its next vertex, or finish it."""
        cdef const Candidate* candidates = self.candidates.data()
        cdef size_t* filed = &self.filed[0, 0]
        cdef node_t x = self.x
        cdef size_t* chain
        cdef Live* live
        cdef offset_t c
        for c in range(self.count):
            live = candidates[c].live
            entries(live)[live.settled] = x
            live.settled += candidates[c].holds_x
            if live.end - live.head >= 2:
                chain = filed + <offset_t>(entries(live)[live.head] >> 1) * LANES
                chain += live.number & (LANES - 1)
                live.next = <Live*>chain[0]
                chain[0] = <size_t>live
                continue
            if live.settled < live.size:
                entries(live)[live.settled] = entries(live)[live.head] >> 1
            self.finished.append(<node_t*>entries(live), live.size)
            self.numbers.push_back(live.number)
            give_back(self.pool, live)
        return 0


def suits(Rows graph):
    """Are the local matrices, of (later neighbours)^2 bits each, cheap for this vertex order?

    Always so in degree or degeneracy order, where no vertex has over sqrt(2m) later neighbours.
    """
    cdef double square, total = 0, largest = 0
    cdef node_t x
    for x in range(graph.count):
        square = <double>length(graph, x) * length(graph, x)
        total, largest = total + square, max(largest, square)
    return largest <= 1e9 + 2.0 * graph.total and total <= 1e10 + graph.total * sqrt(2.0 * graph.total)


def sweep(Rows graph, const flag_t[::1] required, int rule, word_t seed, bint doubt, run):
    """A locally minimal cover of the required edges, taking vertices by number.

    Gives its cliques, their order of founding and, with `doubt`, flags on those that may be needless.
    """
    cdef Meter meter = run.meter()
    cdef Sweep state = Sweep()
    cdef vector[node_t] numbers, founders
    cdef node_t x
    state.graph, state.required, state.meter = graph, required, meter
    state.selection = Selection(<Rule>rule, seed, 0)
    state.pool, state.finished, state.rows = Pool(), RowsBuilder(), LaterRows(graph, run, meter)
    state.local = state.rows.local
    state.filed = np.zeros((graph.count, LANES), np.uintp)
    with nogil:
        for x in range(graph.count):
            if edges_miss_cache(graph.total) and x < graph.count - 4:
                state.look_ahead(x)
            state.visit(x)
            meter.done = graph.start[x + 1]
    finished = state.finished.finish()
    numbers.swap(state.numbers)
    founders.swap(state.founders)
    state = None
    if numbers.empty():
        return finished, np.empty(0, np.int32), None
    order = inverse(<node_t[:numbers.size()]>numbers.data(), meter)
    doubtful = find_doubtful(finished, order, founders.data(), graph.count, meter) if doubt else None
    return finished, order, doubtful


cdef find_doubtful(Rows cliques, const node_t[::1] order, const node_t* founders, node_t count, Meter meter):
    """Flag the cliques whose founding edge lies in another. Algorithm 2 keeps all the rest.

    No earlier clique could take that edge, and none founded at a later vertex holds its lower end.
    """
    cdef flag_t[::1] doubtful = np.zeros(cliques.count, np.uint8)
    cdef node_t[::1] founded_by = np.full(count, -1, np.int32)  # the latest number, by upper end
    cdef node_t number, first_at_x = 0, x = -1, i
    cdef const node_t* clique
    with nogil:
        for number in range(cliques.count):
            if length(cliques, order[number]) > 2:
                clique = row(cliques, order[number])
                if clique[0] != x:
                    x, first_at_x = clique[0], number
                for i in range(1, length(cliques, order[number]) if number > first_at_x else 0):
                    if founded_by[clique[i]] >= first_at_x:
                        doubtful[order[founded_by[clique[i]]]] = 1
                founded_by[founders[number]] = number
            tick(meter, 16)
    return doubtful.base
