"""One thread's visits in the sweep for sparse graphs, which has no candidate sets or per-edge state.

A live clique lists the later vertices that are in it or could join it, and is filed under the
first of them. So the cliques filed under x are the paper's S_x, less those that can do no more.
"""

cimport cython
from libc.string cimport memcpy, memset

from .._core.bits cimport bit, count_bits, lowest_bit, pop_lowest, prefetch, words_for
from .._core.cache cimport edges_miss_cache
from .._core.meter cimport tick
from .._core.rows cimport length, lower_bound, row
from .live_cliques cimport entries, give_back
from .selection cimport preference
from .sweep_state cimport finish_pair, new_number

# The words in a bitset over places. Most vertices need one, and `char` compiles the loops for that.
ctypedef fused width_t:
    char
    offset_t


@cython.final
cdef class ListLane:
    def __init__(self, LaterRows rows, required, SweepState state, filed, int number, int lane_count):
        """Lanes share `filed`, and each writes to chains of its own."""
        self.rows, self.graph, self.local, self.meter = rows, rows.graph, rows.local, rows.meter
        self.required, self.state, self.filed, self.pool = required, state, filed, Pool()
        self.chain_mask = CHAINS // lane_count - 1
        self.first_chain = number * (self.chain_mask + 1)

    cdef int visit(self, node_t x) except -1 nogil:
        cdef node_t size = length(self.graph, x), open_count = 0
        self.x = x
        if x < self.graph.count - 4:
            look_ahead(self, x)
        collect(self)
        if size == 1 and not self.count:
            if self.required[self.graph.start[x]]:
                self.state.selection.step += 1
                finish_pair(self.state, x, self.graph.start[x])
        elif size:
            self.local.load(row(self.graph, x), size)
            open_count = find_uncovered(self)
        if open_count:
            index_candidates(self, open_count)
            self.rows.prepare(x, self.uncovered.data() + 1)
            if size <= 64:
                cover_edges(self, open_count, <char>1)
            else:
                cover_edges(self, open_count, self.local.words)
        if self.count:
            pass_on(self)
        return tick(self.meter, 16 + size + 8 * self.count)

    cdef int take_over(self) except -1:
        cdef Rows members = self.state.members.finish(), admitted = self.state.admitted.finish()
        cdef const node_t* member
        cdef node_t c, i, v, at
        cdef Live* live
        with nogil:
            for c in range(members.count):
                member = row(members, c)
                at = <node_t>(lower_bound(member, length(members, c), row(admitted, c)[0]) - member)
                live = self.pool.take(at + length(admitted, c))
                live.number, live.size = self.state.live_numbers[c], length(members, c)
                live.settled, live.head, live.end = at, at, at + length(admitted, c)
                memcpy(entries(live), member, at * sizeof(node_t))
                for i in range(length(admitted, c)):
                    v = row(admitted, c)[i]
                    entries(live)[live.head + i] = <uint32_t>v << 1 | (at < live.size and member[at] == v)
                    at += entries(live)[live.head + i] & 1
                file_under_next(self, live)
                tick(self.meter, 8 + live.end)
        self.state.live_numbers.clear()
        return 0

    cdef int hand_over(self, node_t end) except -1:
        cdef vector[node_t] members, admitted
        cdef offset_t chain
        cdef Live* live
        cdef node_t i
        with nogil:
            for chain in range(<offset_t>end * CHAINS, <offset_t>self.graph.count * CHAINS):
                live = <Live*>(&self.filed[0, 0])[chain]
                while live != NULL:
                    members.assign(<node_t*>entries(live), <node_t*>entries(live) + live.settled)
                    admitted.clear()
                    for i in range(live.head, live.end):
                        admitted.push_back(entries(live)[i] >> 1)
                        if entries(live)[i] & 1:
                            members.push_back(admitted.back())
                    self.state.hand_on(live.number, members, admitted)
                    tick(self.meter, 8 + live.end)
                    live = live.next
        self.state.next_vertex = end
        return 0


cdef void look_ahead(ListLane lane, node_t x) noexcept nogil:
    """Start the cache misses of the next vertices. Other lanes may be at those, so this only prefetches."""
    cdef const offset_t* start = &lane.graph.start[0]
    cdef const node_t* items = lane.graph.items
    cdef node_t y, core_start = lane.rows.core_start
    cdef Live* live
    cdef offset_t e
    cdef int chain
    for chain in range(CHAINS):
        prefetch(<void*>lane.filed[x + 3, chain])
        live = <Live*>lane.filed[x + 1, chain]
        prefetch(live.next if live != NULL else NULL)
        prefetch(<void*>(<size_t>live + 64))
    if x >= core_start or lane.rows.from_lists or not edges_miss_cache(lane.graph.total):
        return
    for e in range(start[x + 3], start[x + 4]):
        prefetch(start + items[e])
        prefetch(&lane.local.slot[items[e]])
    for e in range(start[x + 1], start[x + 2]):
        y = min(items[e], core_start)
        prefetch(items + start[y])
        prefetch(items + start[y + 1])


cdef int collect(ListLane lane) except -1 nogil:
    """Take the cliques filed under x, and lay their pending entries end to end.

    Lists are short and of all lengths, so loops over each would mostly wait on mispredicted exits.
    """
    cdef Candidate* candidates
    cdef Live* live
    cdef offset_t c = 0, count = 0, total = 0, i, size
    cdef uint32_t tag
    cdef int chain, j
    if lane.candidates.size() < CHAINS + 1:
        lane.candidates.resize(64)
    candidates = lane.candidates.data()
    for chain in range(CHAINS):
        candidates[count].live = <Live*>lane.filed[lane.x, chain]
        count += candidates[count].live != NULL
    while c < count:
        live = candidates[c].live
        size = live.end - live.head - 1
        if count + 1 >= <offset_t>lane.candidates.size() or total + size + 8 > <offset_t>lane.tags.size():
            make_room(lane, count + 1, total + size + 8)
            candidates = lane.candidates.data()
        prefetch(live.next)
        prefetch(<void*>(<size_t>live.next + 64))
        candidates[count].live = live.next
        count += live.next != NULL
        tag = <uint32_t>c << 1 | (entries(live)[live.head] & 1)
        candidates[c] = Candidate(live, 0, total, live.number, live.size, tag & 1)
        live.head += 1
        prefetch(&lane.filed[entries(live)[live.head] >> 1, 0])
        for i in range(0, size, 8):  # may read past the record, into the pool's padding at worst
            memcpy(lane.pending.data() + total + i, entries(live) + live.head + i, 32)
            for j in range(8):
                lane.tags[total + i + j] = tag
        total, c = total + size, c + 1
    lane.count, lane.pending_count, lane.reread = count, total, lane.reread + total
    return tick(lane.meter, 2 * total)


cdef int make_room(ListLane lane, offset_t candidates, offset_t pending) except -1 nogil:
    if <offset_t>lane.candidates.size() <= candidates:
        lane.candidates.resize(2 * candidates)
    if <offset_t>lane.tags.size() < pending:
        lane.pending.resize(2 * pending)
        lane.tags.resize(2 * pending)
    return 0


cdef node_t find_uncovered(ListLane lane) except -1 nogil:
    """Also turns the vertices of `pending` into slots."""
    cdef node_t size = lane.local.size, total = 0
    cdef const node_t* slot = &lane.local.slot[0]
    cdef const flag_t* required = &lane.required[lane.graph.start[lane.x]]
    cdef const uint32_t* tags = lane.tags.data()
    cdef uint32_t* pending = lane.pending.data()
    cdef node_t* open_places
    cdef flag_t* uncovered
    cdef offset_t i
    if <node_t>lane.uncovered.size() <= size:
        lane.open_places.resize(size + 1)
        lane.uncovered.resize(size + 1)
    uncovered, open_places = lane.uncovered.data(), lane.open_places.data()
    memcpy(uncovered + 1, required, size)
    for i in range(lane.pending_count):
        pending[i] = <uint32_t>slot[pending[i] >> 1] << 1 | (pending[i] & 1)
    for i in range(lane.pending_count):
        uncovered[(pending[i] >> 1) * (pending[i] & tags[i] & 1)] = 0
    for i in range(size):
        open_places[total] = <node_t>i
        total += uncovered[i + 1]
    return total


cdef int index_candidates(ListLane lane, node_t open_count) except -1 nogil:
    """Also makes room for all that the uncovered edges may need."""
    cdef offset_t words = words_for(lane.count + open_count), i
    cdef offset_t total = (lane.local.size + 1) * words
    cdef const uint32_t* tags = lane.tags.data()
    cdef const uint32_t* pending = lane.pending.data()
    cdef word_t* admitted
    if <offset_t>lane.candidates.size() <= lane.count + open_count:
        make_room(lane, lane.count + open_count, 0)
    if <offset_t>lane.admitted.size() < total:
        lane.admitted.resize(total)
    if <offset_t>lane.bits.size() < (2 * <offset_t>open_count + 1) * lane.local.words:
        lane.bits.resize((2 * <offset_t>open_count + 1) * lane.local.words)
    if <node_t>lane.changed.size() < open_count:
        lane.changed.resize(open_count)
    lane.candidate_words, admitted = words, lane.admitted.data()
    memset(admitted, 0, total * sizeof(word_t))
    if words == 1:
        for i in range(lane.pending_count):
            admitted[pending[i] >> 1] |= bit(tags[i] >> 1)
    else:
        for i in range(lane.pending_count):
            admitted[(pending[i] >> 1) * words + (tags[i] >> 7)] |= bit(tags[i] >> 1)
    return tick(lane.meter, total)


cdef int cover_edges(ListLane lane, node_t open_count, width_t width) except -1 nogil:
    """Cover each edge from x with the preferred candidate, or a new clique."""
    cdef offset_t words = 1 if width_t is char else width, i, best, announced = 0
    cdef const node_t* open_places = lane.open_places.data()
    cdef const flag_t* uncovered = lane.uncovered.data() + 1
    cdef word_t* bits = lane.bits.data()
    cdef node_t place
    for i in range(words):
        bits[i] = ~(<word_t>0)
    lane.changed_count = 0
    for i in range(open_count):
        place = open_places[i]
        if not uncovered[place]:
            continue
        announced = announce_next(lane, i, open_count, announced)
        best = preferred(lane, place, width) if lane.count else -1
        lane.state.selection.step += 1
        if best < 0:
            found(lane, place, width)
        else:
            join(lane, best, place, width)
        if width_t is not char or lane.count > 64:
            tick(lane.meter, 16 + lane.count + 8 * words)
    for i in range(lane.changed_count):
        write_back(lane, &lane.candidates[lane.changed[i]], width)
    return tick(lane.meter, 24 * open_count)


cdef inline offset_t announce_next(ListLane lane, offset_t at, node_t count,
                                   offset_t announced) noexcept nogil:
    """Prefetch the rows of the next uncovered edge after open place `at`. Gives how far that has come."""
    at += 1
    while at < count and not lane.uncovered[lane.open_places[at] + 1]:
        at += 1
    if announced < at < count:
        lane.rows.announce(lane.open_places[at])
    return at


cdef inline offset_t preferred(ListLane lane, node_t place, width_t width) noexcept nogil:
    """Of the candidates that admit this place; -1 if there is none."""
    cdef const word_t* admitted = lane.admitted.data() + (place + 1) * lane.candidate_words
    cdef const Candidate* candidates = lane.candidates.data()
    cdef const word_t* bits = lane.bits.data() + (0 if width_t is char else place >> 6)
    cdef word_t word, value, best_value = ~(<word_t>0)
    cdef offset_t w, c, best = -1
    for w in range(words_for(lane.count)):
        word = admitted[w]
        while word:
            c = pop_lowest(&word, w)
            value = preference(&lane.state.selection, candidates[c].number, candidates[c].size)
            value |= (bits[candidates[c].bits] >> (place & 63) & 1) - 1
            best += (c - best) & -<offset_t>(value < best_value)
            best_value = min(best_value, value)
    return best


cdef inline word_t* spare_bitsets(ListLane lane, offset_t words) noexcept nogil:
    """The next two, empty."""
    cdef word_t* spare = lane.bits.data() + (2 * lane.changed_count + 1) * words
    memset(spare, 0, 2 * words * sizeof(word_t))
    return spare


cdef inline void give_bitsets(ListLane lane, offset_t c, offset_t words) noexcept nogil:
    lane.candidates[c].bits = (2 * lane.changed_count + 1) * words
    lane.changed[lane.changed_count] = c
    lane.changed_count += 1


cdef inline int found(ListLane lane, node_t place, width_t width) except -1 nogil:
    cdef offset_t w, words = 1 if width_t is char else width, c = lane.count
    cdef offset_t own = 0 if width_t is char else place >> 6, stride = lane.candidate_words
    cdef word_t* admitted = lane.admitted.data() + stride + (c >> 6)
    cdef word_t* may_join = spare_bitsets(lane, words)
    cdef offset_t edge = lane.graph.start[lane.x] + place
    cdef word_t word, any_word = 0
    lane.rows.write(place, may_join)
    for w in range(words):
        any_word |= may_join[w]
    if not any_word:
        return finish_pair(lane.state, lane.x, edge)
    for w in range(own, words):
        word = may_join[w] & ~(bit(place) - 1 if w == own else 0)
        while word:
            admitted[pop_lowest(&word, w) * stride] |= bit(c)
    may_join[own] |= bit(place)
    may_join[words + own] = bit(place)
    lane.candidates[c] = Candidate(NULL, 0, 0, new_number(lane.state, edge), 2, True)
    give_bitsets(lane, c, words)
    lane.count += 1
    prefetch(&lane.filed[lane.local.vertices[lowest_bit(may_join[0] | bit(place))], 0])
    return 0


cdef inline int join(ListLane lane, offset_t c, node_t place, width_t width) except -1 nogil:
    cdef offset_t i, words = 1 if width_t is char else width, own = 0 if width_t is char else place >> 6
    cdef Candidate* candidate = &lane.candidates[c]
    cdef flag_t* uncovered = lane.uncovered.data()
    cdef const uint32_t* pending = lane.pending.data() + candidate.pending
    cdef word_t present, allowed = 0, members = 0
    cdef word_t* may_join
    cdef uint32_t entry, at
    if not candidate.bits:
        may_join = spare_bitsets(lane, words)
        give_bitsets(lane, c, words)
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
    may_join = &lane.bits[candidate.bits]
    if not may_join[words + own] & bit(place):
        # Members are adjacent to every place that may join, so only the others need a test.
        for i in range(words):
            may_join[i] &= ~may_join[words + i]
        may_join[own] &= ~bit(place)
        lane.rows.narrow(place, may_join)
        may_join[words + own] |= bit(place)
        for i in range(words):
            may_join[i] |= may_join[words + i]
        candidate.size += 1
    return 0


cdef inline int write_back(ListLane lane, Candidate* candidate, width_t width) except -1 nogil:
    cdef offset_t w, words = 1 if width_t is char else width
    cdef const word_t* may_join = &lane.bits[candidate.bits]
    cdef const node_t* vertices = lane.local.vertices.data()
    cdef Live* live = candidate.live
    cdef word_t word, members
    cdef uint32_t* entry
    cdef node_t place
    if live == NULL:
        live = candidate.live = lane.pool.take(1 + count_bits(may_join, words))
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


cdef int pass_on(ListLane lane) except -1 nogil:
    """File each candidate under its next vertex, or finish it."""
    cdef const Candidate* candidates = lane.candidates.data()
    cdef node_t x = lane.x
    cdef Live* live
    cdef offset_t c
    for c in range(lane.count):
        live = candidates[c].live
        entries(live)[live.settled] = x
        live.settled += candidates[c].holds_x
        if live.end - live.head >= 2:
            file_under_next(lane, live)
            continue
        if live.settled < live.size:
            entries(live)[live.settled] = entries(live)[live.head] >> 1
        lane.state.finished.append(<node_t*>entries(live), live.size)
        lane.state.numbers.push_back(live.number)
        give_back(lane.pool, live)
    return 0


cdef inline void file_under_next(ListLane lane, Live* live) noexcept nogil:
    cdef size_t* chain = &lane.filed[entries(live)[live.head] >> 1, lane.first_chain]
    chain += live.number & lane.chain_mask
    live.next = <Live*>chain[0]
    chain[0] = <size_t>live
