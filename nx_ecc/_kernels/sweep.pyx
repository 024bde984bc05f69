"""The greedy framework under a vertex order, without candidate sets or per-edge state.

A live clique lists the later vertices that are in it or could join it, and is filed under the
first of them. So the cliques filed under x are the paper's S_x, less those that can do no more.
"""

cimport cython
from libc.math cimport sqrt
from libc.stdint cimport uint32_t
from libc.string cimport memset
from libcpp.vector cimport vector

import numpy as np

from .adjacency import transpose
from .ordering import inverse

from .bits cimport bit, count_bits, has, pack, pop_lowest, prefetch, put, words_for
from .meter cimport Meter, tick
from .neighbourhood cimport Neighbourhood, neighbours
from .rows cimport Block, Rows, RowsBuilder, length, row
from .selection cimport Rule, Selection, preference
from .typedefs cimport flag_t, node_t, offset_t, word_t

cdef enum:
    LANES = 4            # chains under each vertex, so that their cache misses overlap
    DENSE_WEDGES = 40    # from this many wedges an edge, rows on demand repay a transpose
    MAX_SLAB = 1 << 23

cdef struct Live:
    Live* next
    node_t number   # in order of founding
    node_t size     # members, settled or pending
    node_t settled  # entries[:settled] are the members that the sweep has passed
    node_t head     # entries[head:end] are pending, sorted: vertex << 1 | is a member
    node_t end
    int size_class  # the record takes 32 << size_class bytes

cdef struct Candidate:
    Live* live      # NULL if founded at this vertex
    offset_t bits   # where its two bitsets (may join; members) start, or -1 until it is chosen
    node_t number
    node_t size
    bint holds_x


cdef inline uint32_t* entries(Live* live) noexcept nogil:
    return <uint32_t*>(live + 1)


@cython.final
cdef class Pool:
    """Records of 32 << size_class bytes, cut from slabs and recycled."""

    cdef list slabs
    cdef char* fresh
    cdef offset_t room, slab_size
    cdef Live* spare[40]

    def __init__(self):
        self.slabs, self.slab_size = [], 4096

    cdef Live* take(self, offset_t count) except NULL nogil:
        cdef int size_class = 1
        cdef offset_t size = 64
        cdef Live* live
        while size < <offset_t>(sizeof(Live) + count * sizeof(uint32_t)):
            size_class, size = size_class + 1, 2 * size
        live = self.spare[size_class]
        if live != NULL:
            self.spare[size_class] = live.next
            return live
        if self.room < size:
            with gil:
                self.add_slab(size)
        live = <Live*>self.fresh
        live.size_class = size_class
        self.fresh, self.room = self.fresh + size, self.room - size
        return live

    cdef int add_slab(self, offset_t size) except -1:
        cdef Block slab = Block()
        self.slab_size = min(4 * self.slab_size, <offset_t>MAX_SLAB)
        self.room = max(size, self.slab_size)
        slab.resize(self.room + 64)
        self.slabs.append(slab)
        self.fresh = slab.data + (-<size_t>slab.data & 63)  # one cache line a small record
        return 0

    cdef inline void give_back(self, Live* live) noexcept nogil:
        live.next = self.spare[live.size_class]
        self.spare[live.size_class] = live


@cython.final
cdef class Sweep:
    cdef Rows graph, lower          # `lower` is the transpose, or None if rows are never built on demand
    cdef bint has_lower
    cdef const flag_t[::1] required
    cdef Meter meter
    cdef Selection selection
    cdef Pool pool
    cdef size_t[:, ::1] filed       # for each vertex, the heads of its chains of Live
    cdef RowsBuilder finished
    cdef vector[node_t] numbers     # of the finished cliques
    cdef node_t founded

    # The state at one vertex x. A "place" counts among x's later neighbours; a "slot" is a place + 1.
    cdef node_t x
    cdef Neighbourhood local
    cdef vector[Candidate] candidates
    cdef vector[flag_t] uncovered   # by slot; slot 0 absorbs writes for other vertices
    cdef vector[word_t] admitted    # by slot: a bitset of the candidates that admitted it on arrival
    cdef offset_t candidate_words
    cdef vector[word_t] bits
    cdef bint on_demand
    cdef vector[flag_t] row_flags   # by slot; zero between uses
    cdef vector[word_t] row_bits

    cdef int visit(self, node_t x) except -1 nogil:
        cdef node_t size = length(self.graph, x), place, open_count
        cdef size_t c
        self.x = x
        self.collect()
        self.local.load(row(self.graph, x), size)
        open_count = self.find_uncovered()
        if open_count:
            self.index_candidates(open_count)
            self.prepare_rows()
            for place in range(size):
                if self.uncovered[place + 1]:
                    self.cover(place)
        for c in range(self.candidates.size()):
            self.pass_on(&self.candidates[c])
        return tick(self.meter, 16 + size + 8 * self.candidates.size())

    cdef void look_ahead(self, node_t x) noexcept nogil:
        """Start the cache misses of the next vertices."""
        cdef offset_t e
        cdef int lane
        for lane in range(LANES):
            prefetch(<void*>self.filed[x + 2, lane])
        for e in range(self.graph.start[x + 2], self.graph.start[x + 3]):
            prefetch(&self.graph.start[self.graph.items[e]])
            prefetch(&self.local.slot[self.graph.items[e]])
        for e in range(self.graph.start[x + 1], self.graph.start[x + 2]):
            prefetch(row(self.graph, self.graph.items[e]))
            prefetch(&self.filed[self.graph.items[e], 0])

    cdef int collect(self) except -1 nogil:
        cdef Candidate found
        cdef Live* live
        cdef size_t c = 0
        cdef int lane
        self.candidates.clear()
        found.bits = -1
        for lane in range(LANES):
            found.live = <Live*>self.filed[self.x, lane]
            if found.live != NULL:
                self.candidates.push_back(found)
        while c < self.candidates.size():
            live = self.candidates[c].live
            self.candidates[c].number, self.candidates[c].size = live.number, live.size
            self.candidates[c].holds_x = entries(live)[live.head] & 1
            live.head += 1
            if live.next != NULL:
                prefetch(live.next)
                found.live = live.next
                self.candidates.push_back(found)
            c += 1
        return 0

    cdef node_t find_uncovered(self) except -1 nogil:
        cdef node_t size = self.local.size, i, total = 0
        cdef const node_t* slot = &self.local.slot[0]
        cdef flag_t* uncovered
        cdef const uint32_t* pending
        cdef Live* live
        cdef size_t c
        if <node_t>self.uncovered.size() <= size:
            self.uncovered.resize(size + 1)
        uncovered = self.uncovered.data()
        for i in range(size):
            uncovered[i + 1] = self.required[self.graph.start[self.x] + i]
        for c in range(self.candidates.size()):
            if self.candidates[c].holds_x:
                live = self.candidates[c].live
                pending = entries(live)
                for i in range(live.head, live.end):
                    uncovered[slot[pending[i] >> 1] * (pending[i] & 1)] = 0
                tick(self.meter, live.end - live.head)
        for i in range(size):
            total += uncovered[i + 1]
        return total

    cdef int index_candidates(self, node_t open_count) except -1 nogil:
        cdef offset_t words = words_for(self.candidates.size() + open_count), c
        cdef const node_t* slot = &self.local.slot[0]
        cdef const uint32_t* pending
        cdef word_t* column
        cdef word_t mark
        cdef Live* live
        cdef node_t i
        self.candidate_words = words
        self.admitted.assign((self.local.size + 1) * words, 0)
        self.bits.clear()
        for c in range(<offset_t>self.candidates.size()):
            live = self.candidates[c].live
            pending, column, mark = entries(live), self.admitted.data() + (c >> 6), bit(c)
            for i in range(live.head, live.end):
                column[slot[pending[i] >> 1] * words] |= mark
            tick(self.meter, live.end - live.head)
        return tick(self.meter, self.admitted.size())

    cdef int prepare_rows(self) except -1 nogil:
        """Build the whole local matrix, unless the rows of the uncovered edges alone cost less."""
        cdef offset_t whole = 0, some = 0
        cdef node_t place, y
        if self.has_lower:
            for place in range(self.local.size):
                y = self.local.vertices[place]
                whole += length(self.graph, y)
                some += self.uncovered[place + 1] * <offset_t>(length(self.graph, y) + length(self.lower, y))
        self.on_demand = some < 6 * whole
        if not self.on_demand:
            return self.local.fill(NULL)
        if <offset_t>self.row_bits.size() < self.local.words:
            self.row_bits.resize(self.local.words)
            self.row_flags.resize(64 * self.local.words + 1)
        return 0

    cdef const word_t* neighbours_of(self, node_t place) except NULL nogil:
        cdef node_t y = self.local.vertices[place], i, size, x = self.x
        cdef const node_t* slot = &self.local.slot[0]
        cdef flag_t* flags = self.row_flags.data()
        cdef const node_t* items
        cdef offset_t w
        if not self.on_demand:
            return neighbours(self.local, place)
        items, size = row(self.graph, y), length(self.graph, y)
        for i in range(size):
            flags[slot[items[i]]] = 0x80
        items, i = row(self.lower, y), length(self.lower, y) - 1
        while items[i] != x:
            flags[slot[items[i]]] = 0x80
            i -= 1
        for w in range(self.local.words):
            self.row_bits[w] = pack(flags + 1 + 64 * w)
        memset(flags, 0, self.local.size + 1)
        tick(self.meter, size + length(self.lower, y) - i)
        return self.row_bits.data()

    cdef int cover(self, node_t place) except -1 nogil:
        """Cover the edge from x to this place with the preferred candidate, or a new clique."""
        cdef const word_t* admitted = self.admitted.data() + (place + 1) * self.candidate_words
        cdef Candidate* best = NULL
        cdef Candidate* candidate
        cdef word_t word, value, best_value = ~(<word_t>0)
        cdef offset_t w, words = words_for(self.candidates.size()), tried = 0
        for w in range(words):
            word = admitted[w]
            while word:
                candidate = &self.candidates[pop_lowest(&word, w)]
                tried += 1
                if candidate.bits < 0 or has(&self.bits[candidate.bits], place):
                    value = preference(&self.selection, candidate.number, candidate.size)
                    if value < best_value:
                        best, best_value = candidate, value
        self.selection.step += 1
        if best == NULL:
            self.found(place)
        else:
            self.join(best, place)
        return tick(self.meter, 16 + words + 4 * tried + self.local.words)

    cdef word_t* add_bitsets(self, Candidate* candidate) except NULL nogil:
        cdef offset_t _
        candidate.bits = self.bits.size()
        for _ in range(2 * self.local.words):
            self.bits.push_back(0)
        return &self.bits[candidate.bits]

    cdef int found(self, node_t place) except -1 nogil:
        cdef Candidate candidate = Candidate(NULL, 0, self.founded, 2, True)
        cdef const word_t* adjacent = self.neighbours_of(place)
        cdef offset_t w, c = self.candidates.size()
        cdef word_t* may_join
        cdef word_t word = 0
        cdef node_t[2] pair
        self.founded += 1
        for w in range(self.local.words):
            word |= adjacent[w]
        if not word:
            pair[0], pair[1] = self.x, self.local.vertices[place]
            self.numbers.push_back(candidate.number)
            return self.finished.append(pair, 2)
        may_join = self.add_bitsets(&candidate)
        for w in range(self.local.words):
            word = may_join[w] = adjacent[w]
            while word:
                put(&self.admitted[(pop_lowest(&word, w) + 1) * self.candidate_words], c)
        put(may_join, place)
        put(may_join + self.local.words, place)
        self.candidates.push_back(candidate)
        return 0

    cdef int join(self, Candidate* candidate, node_t place) except -1 nogil:
        cdef offset_t w, words = self.local.words
        cdef Live* live = candidate.live
        cdef const word_t* adjacent
        cdef word_t* may_join
        cdef uint32_t entry
        cdef node_t i, at
        if candidate.bits < 0:
            may_join = self.add_bitsets(candidate)
            for i in range(live.head, live.end):
                entry = entries(live)[i]
                at = self.local.slot[entry >> 1] - 1
                if at >= 0:
                    put(may_join, at)
                    may_join[words + (at >> 6)] |= <word_t>(entry & 1) << (at & 63)
                    self.uncovered[at + 1] &= ~entry & 1  # x is in the clique from here on
            candidate.size += not candidate.holds_x
            candidate.holds_x = True
        may_join = &self.bits[candidate.bits]
        if not has(may_join + words, place):
            adjacent = self.neighbours_of(place)
            for w in range(words):
                may_join[w] &= adjacent[w]
            put(may_join, place)
            put(may_join + words, place)
            candidate.size += 1
        return 0

    cdef int pass_on(self, Candidate* candidate) except -1 nogil:
        """Write back what happened at x, and file the clique under its next vertex or finish it."""
        cdef Live* live = candidate.live
        cdef offset_t w, words = self.local.words
        cdef const word_t* may_join
        cdef size_t* chain
        cdef word_t word
        cdef node_t place
        if candidate.bits >= 0:
            may_join = &self.bits[candidate.bits]
            if live == NULL:
                live = self.pool.take(1 + count_bits(may_join, words))
                live.number, live.settled, live.head = candidate.number, 0, 1
            live.end, live.size = live.head, candidate.size
            for w in range(words):
                word = may_join[w]
                while word:
                    place = pop_lowest(&word, w)
                    entries(live)[live.end] = (
                        <uint32_t>self.local.vertices[place] << 1 | <uint32_t>has(may_join + words, place)
                    )
                    live.end += 1
        entries(live)[live.settled] = self.x
        live.settled += candidate.holds_x
        if live.end - live.head >= 2:
            chain = &self.filed[entries(live)[live.head] >> 1, live.number & (LANES - 1)]
            live.next = <Live*>chain[0]
            chain[0] = <size_t>live
            return 0
        if live.settled < live.size:
            entries(live)[live.settled] = entries(live)[live.head] >> 1
        self.finished.append(<node_t*>entries(live), live.size)
        self.numbers.push_back(live.number)
        self.pool.give_back(live)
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


cdef bint is_dense(Rows graph) noexcept nogil:
    """Judged on an even sample of the edges."""
    cdef offset_t i, wedges = 0, samples = min(graph.total, <offset_t>1024)
    for i in range(samples):
        wedges += length(graph, graph.items[i * graph.total // samples])
    return wedges > DENSE_WEDGES * samples


def sweep(Rows graph, const flag_t[::1] required, int rule, word_t seed, run, Meter meter):
    """A locally minimal cover of the required edges, taking vertices by number."""
    cdef Sweep state = Sweep()
    cdef node_t[::1] numbers
    cdef node_t x
    state.graph, state.required, state.meter = graph, required, meter
    state.selection = Selection(<Rule>rule, seed, 0)
    state.has_lower = is_dense(graph)
    state.lower = transpose(graph, graph.count, run) if state.has_lower else None
    state.pool, state.finished, state.local = Pool(), RowsBuilder(), Neighbourhood(graph, meter)
    state.filed = np.zeros((graph.count, LANES), np.uintp)
    with nogil:
        for x in range(graph.count):
            if x < graph.count - 3:
                state.look_ahead(x)
            state.visit(x)
            meter.done = graph.start[x + 1]
    finished = state.finished.finish()
    if not state.founded:
        return finished
    numbers = <node_t[:state.founded]>state.numbers.data()
    order = inverse(numbers, meter)
    numbers = state = None
    return finished.take(order, run)
