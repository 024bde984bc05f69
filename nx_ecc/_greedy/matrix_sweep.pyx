"""The sweep over the last vertices of an order, where they are dense enough for matrices of bits.

Each vertex x takes three steps: find its uncovered edges and the cliques that admit both ends; choose a
clique for each edge in turn; and tell the index what changed. The cliques are dealt out to lanes, each with
an index of its own, so that threads can share the first step and the last. Vertices count from `first`.
"""

cimport cython
from libc.string cimport memset
from libcpp.algorithm cimport reverse
from libcpp.vector cimport vector

from .._graph.bit_matrix import adjacency_matrix

from .._core.bits cimport intersect, pop_lowest, prefetch, put
from .._core.crew cimport Crew, job_t
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, find, length, row
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t
from .candidate_index cimport BLOCK, CandidateIndex, Hit, Record, positions_of, words_of
from .selection cimport preference
from .sweep_state cimport SweepState, finish_pair, new_number

cdef enum:
    UNSET = -2

cdef struct Clique:
    node_t number
    node_t size
    node_t change  # its place in `changes`; 0 unless it has changed at this vertex

cdef struct Change:  # what a clique has gained at this vertex
    node_t lane
    node_t slot      # in that lane; -1 - its place in `fresh` for a clique founded here
    node_t last      # the place in `open` of its last new member, or -1; UNSET while it has no bitset
    bint gained_x


@cython.final
@cython.internal
cdef class MatrixSweep:
    cdef Rows graph
    cdef const flag_t[::1] required
    cdef SweepState state
    cdef Meter meter
    cdef Crew crew
    cdef node_t first, count
    cdef word_t[:, ::1] adjacent
    cdef list indexes               # by lane
    cdef vector[void*] lanes        # the same, for use without the GIL
    cdef vector[vector[Clique]] cliques  # by lane and slot
    cdef offset_t dealt             # cliques, so far
    cdef node_t x                   # the vertex that the lanes reach next
    cdef vector[node_t] open        # the far ends of its uncovered edges
    cdef node_t open_count
    cdef vector[node_t] joined_before  # by place in `open`: the new member before it in its clique, or -1
    cdef vector[node_t] covered_at  # by vertex: the last x at which a change covered its edge
    cdef vector[Change] changes     # the first stands for no change
    cdef vector[word_t] allowed     # for each, from the word of x on: the common neighbours of new members
    cdef vector[Clique] fresh

    cdef int visit(self) except -1 nogil:
        cdef offset_t start = self.graph.start[self.first + self.x]
        cdef node_t i, size = length(self.graph, self.first + self.x), count = 0
        cdef const node_t* later = row(self.graph, self.first + self.x)
        cdef const flag_t* covered
        cdef node_t* open = self.open.data()
        cdef void* lane
        self.share(advance)
        for i in range(size):
            open[i] = self.required[start + i]
        for lane in self.lanes:
            covered = (<CandidateIndex>lane).covered.data()
            for i in range(size):
                open[i] &= ~covered[i]
        for i in range(size):
            open[count], count = later[i] - self.first, count + open[i]
        self.open_count = count
        self.changes.resize(1)
        if count:
            self.share(find_candidates)
            self.cover_edges()
        self.x += 1
        return tick(self.meter, 16 + size)

    cdef inline int share(self, job_t job) except -1 nogil:
        return self.crew.share(job, <void*>self, <node_t>self.lanes.size(), self.meter)

    cdef int cover_edges(self) except -1 nogil:
        cdef offset_t w, skipped = self.x >> 6, words = self.adjacent.shape[1] - skipped
        cdef node_t i, y, change
        cdef Change* made
        if <offset_t>self.allowed.size() < (self.open_count + 1) * words:
            self.allowed.resize((self.open_count + 1) * words)
        memset(self.allowed.data(), -1, words * sizeof(word_t))
        self.fresh.clear()
        for i in range(self.open_count):
            y = self.open[i]
            if self.covered_at[y] == self.x:
                continue
            for w in range(0, min(words, <offset_t>256), 8):
                prefetch(&self.adjacent[self.open[min(i + 1, self.open_count - 1)], skipped + w])
            change = self.preferred(i, words)
            self.state.selection.step += 1
            if change:
                self.join(change, i, words)
            else:
                self.found(i, words)
            tick(self.meter, 32 + words // 4 + self.fresh.size())
        for i in range(1, <node_t>self.changes.size()):
            made = &self.changes[i]
            if made.slot < 0:
                self.fresh[-1 - made.slot].change = 0
                made.lane = self.deal(self.fresh[-1 - made.slot])
            else:
                self.cliques[made.lane][made.slot].change = 0
        return 0

    cdef node_t deal(self, Clique clique) except -1 nogil:
        """Gives the lane whose next slot is the clique's. Whole blocks keep like cliques together."""
        cdef node_t lane = <node_t>(self.dealt // BLOCK % <offset_t>self.lanes.size())
        self.cliques[lane].push_back(clique)
        self.dealt += 1
        return lane

    cdef inline node_t preferred(self, node_t place, offset_t words) except -1 nogil:
        """The change of the clique that takes this edge, begun if need be; 0 if none can take it."""
        cdef node_t y = self.open[place], lane, hit, best_lane = 0, best_slot = 0, i
        cdef const word_t* allowed = self.allowed.data() + (y >> 6) - (self.x >> 6)
        cdef word_t value, best_value = ~(<word_t>0)
        cdef const Clique* cliques
        cdef const Clique* clique
        cdef const Hit* hits
        for lane in range(<node_t>self.lanes.size()):
            cliques, hits = self.cliques[lane].data(), (<CandidateIndex>self.lanes[lane]).hits.data()
            hit = (<CandidateIndex>self.lanes[lane]).first_hit[place]
            while hit >= 0:
                clique = &cliques[hits[hit].slot]
                value = preference(&self.state.selection, clique.number, clique.size)
                value |= (allowed[clique.change * words] >> (y & 63) & 1) - 1
                best_slot += (hits[hit].slot - best_slot) & -<node_t>(value < best_value)
                best_lane += (lane - best_lane) & -<node_t>(value < best_value)
                best_value, hit = min(best_value, value), hits[hit].next
        for i in range(<node_t>self.fresh.size()):
            clique = &self.fresh[i]
            value = preference(&self.state.selection, clique.number, clique.size)
            value |= (allowed[clique.change * words] >> (y & 63) & 1) - 1
            best_slot += (-1 - i - best_slot) & -<node_t>(value < best_value)
            best_value = min(best_value, value)
        if best_value == ~(<word_t>0):
            return 0
        if best_slot < 0:
            return self.fresh[-1 - best_slot].change
        return self.cliques[best_lane][best_slot].change or self.begin_change(best_lane, best_slot)

    cdef node_t begin_change(self, node_t lane, node_t slot) except -1 nogil:
        """Put x in the clique, unless it is there."""
        cdef Record* record = (<CandidateIndex>self.lanes[lane]).records[slot]
        cdef Clique* clique = &self.cliques[lane][slot]
        cdef const node_t* members = record.members
        cdef bint gains_x = members[record.settled - 1] != self.x
        cdef node_t* covered_at = self.covered_at.data()
        cdef node_t i, x = self.x
        for i in range(record.settled, record.size if gains_x else 0):
            covered_at[members[i]] = x
        clique.size, clique.change = clique.size + gains_x, <node_t>self.changes.size()
        self.changes.push_back(Change(lane, slot, UNSET, gains_x))
        return clique.change

    cdef inline int join(self, node_t change, node_t place, offset_t words) except -1 nogil:
        """Put the edge's far end in the clique, which holds x by now."""
        cdef Change* made = &self.changes[change]
        cdef word_t* allowed = self.allowed.data() + change * words
        cdef node_t y = self.open[place], skipped = self.x >> 6
        cdef const word_t* so_far = allowed if made.last != UNSET else &self.adjacent[self.x, skipped]
        made.last = max(made.last, -1)
        if self.covered_at[y] == self.x:  # it is a member already
            intersect(allowed, so_far, so_far, words)
            return 0
        intersect(allowed, so_far, &self.adjacent[y, skipped], words)
        put(allowed, y - 64 * skipped)
        self.joined_before[place], made.last = made.last, place
        if made.slot < 0:
            self.fresh[-1 - made.slot].size += 1
        else:
            self.cliques[made.lane][made.slot].size += 1
        return 0

    cdef inline int found(self, node_t place, offset_t words) except -1 nogil:
        cdef node_t y = self.open[place], skipped = self.x >> 6, change = <node_t>self.changes.size()
        cdef word_t* allowed = self.allowed.data() + change * words
        cdef offset_t edge = find(self.graph, self.first + self.x, self.first + y)
        if not intersect(allowed, &self.adjacent[self.x, skipped], &self.adjacent[y, skipped], words):
            return finish_pair(self.state, self.first + self.x, edge)
        put(allowed, y - 64 * skipped)
        self.joined_before[place] = -1
        self.changes.push_back(Change(0, -1 - <node_t>self.fresh.size(), place, True))
        self.fresh.push_back(Clique(new_number(self.state, edge), 2, change))
        return 0

    cdef int record_changes(self, node_t lane, Meter meter) except -1 nogil:
        """Tell one lane's index of its changes at the vertex before."""
        cdef vector[node_t] newcomers
        cdef node_t x = self.x - 1, i, place
        cdef offset_t words = self.adjacent.shape[1] - (x >> 6)
        cdef const word_t* allowed
        cdef Change made
        for i in range(1, <node_t>self.changes.size()):
            made, allowed = self.changes[i], self.allowed.data() + i * words
            if made.lane != lane:
                continue
            newcomers.clear()
            place = made.last
            while place >= 0:
                newcomers.push_back(self.open[place])
                place = self.joined_before[place]
            if made.gained_x:
                newcomers.push_back(x)
            reverse(newcomers.begin(), newcomers.end())
            if made.slot < 0:
                (<CandidateIndex>self.lanes[lane]).add(newcomers.data(), newcomers.size(), allowed, x, meter)
            else:
                (<CandidateIndex>self.lanes[lane]).grow(
                    made.slot, newcomers.data(), newcomers.size(), allowed, x, meter
                )
        return 0

    cdef int take_over(self) except -1:
        cdef Rows members = self.state.members.finish(), admitted = self.state.admitted.finish()
        cdef vector[word_t] bits
        cdef vector[node_t] shifted
        cdef void* index
        cdef node_t c, i, lane
        with nogil:
            for c in range(members.count):
                bits.assign(self.adjacent.shape[1], 0)
                for i in range(length(admitted, c)):
                    put(bits.data(), row(admitted, c)[i] - self.first)
                shifted.clear()
                for i in range(length(members, c)):
                    shifted.push_back(row(members, c)[i] - self.first)
                lane = self.deal(Clique(self.state.live_numbers[c], length(members, c), 0))
                index = self.lanes[lane]
                (<CandidateIndex>index).add(shifted.data(), shifted.size(), bits.data(), -1, self.meter)
        self.state.live_numbers.clear()
        return 0

    cdef int hand_over(self) except -1 nogil:
        cdef vector[node_t] members, admitted
        cdef node_t lane, slot, i, v
        cdef Record* record
        cdef word_t word
        for lane in range(<node_t>self.lanes.size()):
            self.record_changes(lane, self.meter)
            for slot in range(<node_t>self.cliques[lane].size()):
                record = (<CandidateIndex>self.lanes[lane]).records[slot]
                members.clear()
                admitted.clear()
                for i in range(record.size):
                    members.push_back(self.first + record.members[i])
                for i in range(record.head, record.end if self.x < self.count else 0):
                    word = words_of(record)[i]
                    while word:
                        v = pop_lowest(&word, positions_of(record)[i])
                        if v >= self.x:
                            admitted.push_back(self.first + v)
                self.state.hand_on(self.cliques[lane][slot].number, members, admitted)
                tick(self.meter, 8 + members.size() + admitted.size())
        self.state.next_vertex = self.first + self.x
        return 0

    cdef offset_t size(self) noexcept nogil:
        cdef offset_t total = 0
        cdef void* lane
        for lane in self.lanes:
            total += (<CandidateIndex>lane).size
        return total

    cdef int advance_lane(self, node_t lane, Meter meter) except -1 nogil:
        cdef node_t x = self.first + self.x
        self.record_changes(lane, meter)
        return (<CandidateIndex>self.lanes[lane]).mark_covered(
            self.x, row(self.graph, x), length(self.graph, x), self.first, meter
        )

    cdef int search_lane(self, node_t lane, Meter meter) except -1 nogil:
        return (<CandidateIndex>self.lanes[lane]).find(self.x, self.open.data(), self.open_count, meter)

    def run(self, offset_t max_bytes):
        with nogil:
            while self.x < self.count and self.size() <= max_bytes:
                self.visit()
                self.meter.done = self.graph.start[self.first + self.x]


cdef int advance(void* sweep, node_t lane, Meter meter) except -1 nogil:
    return (<MatrixSweep>sweep).advance_lane(lane, meter)


cdef int find_candidates(void* sweep, node_t lane, Meter meter) except -1 nogil:
    return (<MatrixSweep>sweep).search_lane(lane, meter)


def sweep_with_matrices(Rows graph, required, SweepState state, offset_t max_bytes, int lanes, run):
    """Go on from `state` to the last vertex, or until the index is larger than `max_bytes`."""
    cdef MatrixSweep sweep = MatrixSweep()
    sweep.graph, sweep.required, sweep.state = graph, required, state
    sweep.meter, sweep.crew = run.meter(), Crew()
    sweep.first, sweep.count = state.next_vertex, graph.count - state.next_vertex
    sweep.adjacent = adjacency_matrix(graph, sweep.first, run)
    sweep.indexes = [CandidateIndex(sweep.count) for _ in range(lanes)]
    for index in sweep.indexes:
        sweep.lanes.push_back(<void*>index)
    sweep.cliques.resize(lanes)
    sweep.open.resize(sweep.count)
    sweep.joined_before.resize(sweep.count)
    sweep.covered_at.assign(sweep.count, -1)
    sweep.take_over()
    run.lead(sweep.crew, lanes - 1, sweep.run, max_bytes)
    with nogil:
        sweep.hand_over()
