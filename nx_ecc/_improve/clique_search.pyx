"""Edge-weighting local search for a cover with one clique fewer.

It gives up a cheap clique, and then takes a random uncovered edge at each step. The edge goes into
the clique where that costs least, which evicts the members that do not fit and then grows again.
An edge that is costly to cover gains weight, until covering it pays.
"""

cimport cython
from libcpp.vector cimport vector

from .._core.bits cimport has, intersect, pop_lowest, prefetch, random_below
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows
from .._core.typedefs cimport MAX_NODES, flag_t, node_t, offset_t, word_t
from .editable_cover cimport EditableCover, Hole, Member, Membership, adjacent_to, raise_weight

cdef enum:
    SAMPLES = 32        # cliques looked at, to find one that is cheap to empty for an edge
    DROP_SAMPLES = 512  # the same, to find one to give up for good
    SCREENED = 256      # cliques looked at for each end of the edge
    TRIES = 48          # those of them that are priced in full
    KEY_MEMBERS = 4     # of a clique, by which it is screened
    TENURE = 8          # a changed clique rests for a random number of steps below this
    FEW_WORDS = 64     # with these in a row, or with
    MANY_MEMBERS = 16  # these in a clique, its room is found by words and not from a list

cdef offset_t NEVER = (<offset_t>1) << 60

cdef struct KeyMembers:  # those of a clique that stood to lose the most, when it was last looked at
    node_t[KEY_MEMBERS] vertices
    node_t[KEY_MEMBERS] losses

cdef struct Move:
    offset_t cost  # weight uncovered, less weight covered
    offset_t age   # when the clique's rest ended; the older wins a tie
    node_t clique


@cython.final
cdef class CliqueSearch:
    """Edges start at `weight`: the higher, the less a gain of 1 matters. With 0, none ever gains."""

    cdef readonly node_t best         # the size of `cliques()`
    cdef EditableCover state
    cdef bint weighting
    cdef word_t random
    cdef offset_t step
    cdef vector[node_t] alive         # the cliques in use
    cdef vector[offset_t] rests_until
    cdef vector[KeyMembers] key_members
    cdef vector[offset_t] pull        # by vertex: the weight it would cover; zero between uses
    cdef vector[node_t] room          # the vertices that could join the growing clique
    cdef vector[word_t] common
    cdef vector[flag_t] inside        # by vertex; zero between uses

    def __init__(self, Rows graph, required, Rows cover, node_t weight, word_t seed, Meter meter):
        cdef node_t c
        self.state = EditableCover(graph, required, cover, max(weight, 1), meter)
        self.weighting, self.random, self.best = weight > 0, seed, cover.count
        for c in range(cover.count):
            self.alive.push_back(c)
        self.rests_until.assign(cover.count, -1)
        self.key_members.resize(cover.count)
        with nogil:
            for c in range(cover.count):
                self.find_key_members(c)
                tick(meter, 8)
        self.pull.resize(graph.count)
        self.common.resize(self.state.words)
        self.inside.resize(graph.count)

    def cliques(self):
        """The latest of the smallest covers seen. Valid after an interrupt too."""
        return self.state.saved_cliques()

    def run(self, offset_t work, node_t goal, Meter meter):
        """Search until this much work is spent, or the cover is down to `goal` cliques."""
        cdef offset_t end = meter.work + work
        cdef node_t at, size
        with nogil:
            while True:
                size = <node_t>(self.alive.size() + self.state.holes.size())  # each hole as a clique
                if size <= self.best:
                    self.state.save()
                    self.best = size
                if self.best <= max(goal, 1) or meter.work >= end:
                    break
                if self.state.holes.empty():
                    at = self.cheapest(DROP_SAMPLES)
                    self.state.clear(self.alive[at])
                    self.alive[at] = self.alive.back()
                    self.alive.pop_back()
                else:
                    self.advance()
                work, self.state.work = self.state.work, 0
                tick(meter, work)

    cdef node_t cheapest(self, node_t samples) noexcept nogil:
        """A position in `alive`."""
        cdef node_t size = <node_t>self.alive.size(), at = random_below(&self.random, size), best = at, c, _
        cdef Move move = Move(NEVER, 0, 0)
        for _ in range(min(samples, size)):
            c = self.alive[at]
            if self.consider(&move, c, self.state.loss[c]):
                best = at
            at = at + 1 if at + 1 < size else 0
        self.state.work += 3 * min(samples, size)
        return best

    cdef inline bint consider(self, Move* move, node_t c, offset_t cost) noexcept nogil:
        if cost > move.cost or self.rests_until[c] >= self.step:
            return False
        if cost == move.cost and self.rests_until[c] >= move.age:
            return False
        move[0] = Move(cost, self.rests_until[c], c)
        return True

    cdef int advance(self) except -1 nogil:
        cdef Hole hole = self.state.holes[random_below(&self.random, <node_t>self.state.holes.size())]
        cdef node_t c = self.alive[self.cheapest(SAMPLES)], u, v
        cdef node_t weight = self.state.edges[hole.edge].weight
        cdef Move move = Move(self.state.loss[c] - weight, self.rests_until[c], c)
        self.step += 1
        # The end with fewer cliques goes first. It usually has the better move, which screens out more.
        u, v = hole.u, hole.v
        if self.state.cliques_of[u].size() > self.state.cliques_of[v].size():
            u, v = v, u
        self.try_cliques(u, v, &move)
        self.try_cliques(v, u, &move)
        if self.weighting and move.cost >= 0:
            raise_weight(self.state, hole)
        self.state.place_edge(move.clique, hole.u, hole.v)
        self.rests_until[move.clique] = self.step + random_below(&self.random, TENURE)
        self.state.work += 100 + 6 * self.state.holes.size()
        self.grow(move.clique, hole.u, hole.v)
        self.find_key_members(move.clique)
        self.find_key_members(self.alive[self.step % self.alive.size()])  # Losses drift as others change.
        return 0

    cdef void find_key_members(self, node_t c) noexcept nogil:
        cdef const Membership* memberships = self.state.memberships.data()
        cdef word_t[KEY_MEMBERS] best
        cdef word_t key
        cdef Member member
        cdef int i
        for i in range(KEY_MEMBERS):
            best[i] = 0
        for member in self.state.members[c]:
            key = <word_t>min(memberships[member.membership].loss, <offset_t>MAX_NODES) << 32 | member.vertex
            for i in range(KEY_MEMBERS):
                best[i], key = max(best[i], key), min(best[i], key)
        for i in range(KEY_MEMBERS):
            self.key_members[c].vertices[i], self.key_members[c].losses[i] = <node_t>best[i], best[i] >> 32
        self.state.work += 8 + 4 * self.state.members[c].size()

    cdef inline node_t screen(self, node_t u, node_t v, offset_t max_loss, node_t* passed) noexcept nogil:
        """List cliques of u whose key members would lose at most this much if v came in. Gives how many."""
        cdef const word_t* adjacent = adjacent_to(self.state, v)
        cdef const node_t* cliques = self.state.cliques_of[u].data()
        cdef const KeyMembers* all_keys = self.key_members.data()
        cdef const KeyMembers* keys
        cdef node_t size = <node_t>self.state.cliques_of[u].size(), looks = 0, count = 0, i
        cdef node_t at = random_below(&self.random, size)
        cdef offset_t loss
        while looks < min(size, <node_t>SCREENED) and count < TRIES:
            keys, loss = all_keys + cliques[at], 0
            for i in range(KEY_MEMBERS):
                loss += keys.losses[i] & (<node_t>has(adjacent, keys.vertices[i]) - 1)
            passed[count] = cliques[at]
            count += loss <= max_loss
            at, looks = at + 1 if at + 1 < size else 0, looks + 1
        self.state.work += 6 * looks
        return count

    cdef void try_cliques(self, node_t u, node_t v, Move* move) noexcept nogil:
        """Price v's entry into the cliques of u."""
        cdef const word_t* adjacent = adjacent_to(self.state, v)
        cdef const Membership* memberships = self.state.memberships.data()
        cdef offset_t* pull = self.pull.data()
        cdef node_t tries, i
        cdef node_t tried[TRIES]
        cdef offset_t cost, most_gain = 0, work = 0
        cdef Member member
        cdef Hole hole
        for hole in self.state.holes:
            if hole.u == v or hole.v == v:
                pull[hole.u ^ hole.v ^ v] = self.state.edges[hole.edge].weight
                most_gain += self.state.edges[hole.edge].weight
        tries = self.screen(u, v, move.cost + most_gain, tried)
        for i in range(tries):
            prefetch(self.state.members[tried[i]].data())
        for i in range(tries):
            cost = 0
            for member in self.state.members[tried[i]]:
                cost += memberships[member.membership].loss & (<offset_t>has(adjacent, member.vertex) - 1)
                cost -= pull[member.vertex]
            work += 10 + 2 * self.state.members[tried[i]].size()
            self.consider(move, tried[i], cost)
        for hole in self.state.holes:
            pull[hole.u] = pull[hole.v] = 0
        self.state.work += work

    cdef int grow(self, node_t c, node_t u, node_t v) except -1 nogil:
        """Make the clique maximal. Members that cover nothing new let other cliques shed theirs."""
        cdef offset_t w, words = self.state.words
        cdef word_t* common = self.common.data()
        cdef bint by_words = words <= FEW_WORDS or self.state.members[c].size() > MANY_MEMBERS
        cdef bint has_room = intersect(common, adjacent_to(self.state, u), adjacent_to(self.state, v), words)
        cdef Member member
        cdef node_t z
        for member in self.state.members[c]:
            if by_words and has_room:
                has_room = intersect(common, common, adjacent_to(self.state, member.vertex), words)
                self.state.work += 2 + words // 4
        if not has_room:
            return 0
        self.room.clear()
        for w in range(words):
            while common[w]:
                self.room.push_back(pop_lowest(&common[w], w))
        self.state.work += words + 2 * self.room.size()
        for member in self.state.members[c]:
            self.inside[member.vertex] = 1
            if not by_words and member.vertex != u and member.vertex != v:
                self.narrow(member.vertex)
        while not self.room.empty():
            z = self.most_pulled()
            self.state.add(c, z)
            self.inside[z] = 1
            self.narrow(z)
        for member in self.state.members[c]:
            self.inside[member.vertex] = 0
        return 0

    cdef inline int narrow(self, node_t v) except -1 nogil:
        cdef const word_t* adjacent = adjacent_to(self.state, v)
        cdef node_t* room = self.room.data()
        cdef size_t i, kept = 0
        for i in range(self.room.size()):
            room[kept] = room[i]
            kept += has(adjacent, room[i])
        self.state.work += 4 + 2 * self.room.size()
        self.room.resize(kept)
        return 0

    cdef node_t most_pulled(self) noexcept nogil:
        """The vertex of `room` that covers the most weight; a random one if none covers any."""
        cdef node_t best = self.room[random_below(&self.random, <node_t>self.room.size())], z
        cdef Hole hole
        for hole in self.state.holes:
            if self.inside[hole.u] != self.inside[hole.v]:
                self.pull[hole.v if self.inside[hole.u] else hole.u] += self.state.edges[hole.edge].weight
        for z in self.room:
            if self.pull[z] > self.pull[best]:
                best = z
        for hole in self.state.holes:
            self.pull[hole.u] = self.pull[hole.v] = 0
        self.state.work += 4 * self.state.holes.size() + self.room.size()
        return best
