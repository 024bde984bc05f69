"""Passes that trim, extend and prune a cover, a clique at a time.

Each required edge is owned by the first clique that covers it. A pass takes the cliques from last to first.
It keeps of each only the ends of its own edges that the pass has not covered yet, and drops it if there are
none. Then it extends it toward the edges whose owners have the fewest left, since those may then go.
"""

cimport cython
from libc.stdint cimport uint32_t
from libc.string cimport memcpy
from libcpp.algorithm cimport nth_element, sort
from libcpp.vector cimport vector

from math import isqrt

from .._core.bits cimport bit, has, pop_lowest, prefetch, words_for
from .._core.cache cimport edges_miss_cache
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, RowsBuilder, length, row, sort_unique
from .._core.sparse_bits cimport Word
from .._core.typedefs cimport MAX_NODES, flag_t, node_t, offset_t, word_t
from .edge_cells cimport (
    Cell,
    EdgeCells,
    Ownership,
    Row,
    cell_at,
    if_present,
    owner_of_lowest,
    ownership_of,
    row_of,
    spans_of,
)

cdef enum:
    MOST_LEFT = 1023  # an owner with more edges left pulls as one with so many
    VERTEX_BITS = 22  # a gain and a vertex are compared as one word
    LAST = (1 << VERTEX_BITS) - 1
    GATHERED = 256    # entries of `found` in a batch
    LOOKS = 8         # candidates searched for an uncovered edge, when none has one into the clique
    # Among more candidates with a gain, finding the best one for each place costs more than all else.
    MANY_PULLED = 192
    NEARLY_BEST = 4      # Then all join whose gain is short of the best by at most one part in so many,
    JOINED_AT_ONCE = 32  # up to this many.

cdef uint32_t[MOST_LEFT + 1] PULL  # of an edge, by how many its owner has left
PULL[:] = [isqrt(2**40 // (left + 1) ** 3) for left in range(MOST_LEFT + 1)]

cdef struct Found:  # some uncovered edges of a vertex
    word_t bits
    Cell* cell
    node_t position
    node_t vertex

cdef struct Owner:
    node_t left    # the uncovered edges that it owns
    uint32_t pull  # of each


@cython.final
cdef class Regrowth:
    cdef readonly node_t best     # the size of `cliques()`, at most
    cdef bint is_trimmed          # the old cliques are our own
    cdef EdgeCells matrix         # an edge's owner is an old clique while it is uncovered, and then a new one
    cdef bint is_large
    cdef Rows fixed               # the cliques that passes leave as they are
    cdef Rows old                 # the first `waiting` are still to be taken
    cdef node_t waiting
    cdef vector[Owner] owners     # by old clique
    cdef vector[node_t] owned     # by old clique: what it had left when the pass began
    cdef RowsBuilder made         # the new cliques, trimmed to the ends of their own edges
    cdef vector[node_t] now_owned  # by new clique

    cdef vector[node_t] members   # the first `size` are the clique at hand
    cdef node_t size
    cdef vector[Word] room        # the first `room_size` hold the vertices that could join it
    cdef offset_t room_size
    cdef vector[word_t] room_bits  # the same, where they are or were
    cdef vector[word_t] gain      # by vertex: the pull of its uncovered edges into it; zero between uses
    cdef vector[node_t] pulled    # the first `pulled_count` are those with a gain
    cdef offset_t pulled_count
    cdef vector[word_t] ranked
    cdef vector[Word] packed
    cdef vector[Found] found
    cdef vector[word_t] inside    # zero between uses
    cdef vector[flag_t] is_kept   # by vertex; zero between uses
    cdef offset_t work            # since it was last counted

    def __init__(self, Rows graph, required, Rows cover, Rows fixed, Meter meter, run):
        """`cover` and `fixed` together are a cover. The threads of `run` share some of the setting up."""
        cdef offset_t words = words_for(graph.count)
        cdef node_t[::1] owned
        cdef node_t c
        if graph.total >= MAX_NODES or graph.count > LAST:
            raise OverflowError("the graph is too large for local search in one piece")
        self.matrix = EdgeCells(graph, required, fixed, meter, run)
        self.made, self.old = RowsBuilder(), cover
        self.fixed, self.best = fixed, cover.count + fixed.count
        self.is_large, self.waiting = edges_miss_cache(graph.total), cover.count
        owned = self.matrix.give_to_first(cover, run)
        with nogil:
            self.members.resize(graph.count + 1)
            self.pulled.resize(graph.count + 1)
            self.ranked.resize(graph.count + 1)
            self.gain.resize(graph.count)
            self.is_kept.resize(graph.count)
            self.room.resize(words + 1)
            self.packed.resize(words + 1)
            self.found.resize(GATHERED + words + 1)
            self.room_bits.resize(words)
            self.inside.resize(words)
            for c in range(cover.count):
                self.owners.push_back(owner_of(owned[c]))

    def cliques(self):
        """Valid after an interrupt too, though no further pass is."""
        cdef RowsBuilder built = RowsBuilder()
        cdef vector[node_t] scratch
        cdef const node_t* items = <node_t*>self.made.items.data
        cdef const offset_t* start = <offset_t*>self.made.starts.data
        cdef node_t c
        with nogil:
            for c in range(self.made.count):
                append_sorted(built, items + start[c], start[c + 1] - start[c], scratch)
            for c in range(self.waiting):
                if self.owners[c].left:
                    append_sorted(built, row(self.old, c), length(self.old, c), scratch)
            for c in range(self.fixed.count):
                built.append(row(self.fixed, c), length(self.fixed, c))
        return built.finish()

    def run_pass(self, offset_t work, Meter meter):
        """Go on to the end of the pass, or until this much work is spent."""
        cdef offset_t end = meter.work + work
        with nogil:
            while self.waiting and meter.work < end:
                if self.owners[self.waiting - 1].left:
                    self.trim(self.waiting - 1)
                    self.extend()
                    self.settle()
                else:
                    self.best -= 1
                self.waiting -= 1
                work, self.work = self.work, 0
                tick(meter, 4 + work)
        if not self.waiting:
            self.turn(meter)

    cdef int turn(self, Meter meter) except -1:
        """Begin a pass."""
        cdef node_t c
        self.old, self.is_trimmed = self.made.finish(), True
        with nogil:
            self.owned.swap(self.now_owned)
            self.now_owned.clear()
            self.waiting = self.old.count
            for c in range(self.waiting):
                self.owners[c] = owner_of(self.owned[c])
            self.matrix.uncover(meter)
        return 0

    cdef inline offset_t pack(self, const node_t* vertices, node_t size) noexcept nogil:
        """Put the set in `packed`, and give the number of its words."""
        cdef word_t* inside = self.inside.data()
        cdef Word* packed = self.packed.data()
        cdef offset_t i, count = 0
        for i in range(size):
            packed[count].position = vertices[i] >> 6
            count += inside[vertices[i] >> 6] == 0
            inside[vertices[i] >> 6] |= bit(vertices[i])
        for i in range(count):
            packed[i].bits, inside[packed[i].position] = inside[packed[i].position], 0
        return count

    cdef inline offset_t find_uncovered(self, node_t v, const Word* among, offset_t count,
                                        offset_t kept) noexcept nogil:
        """Put v's uncovered edges to these vertices in `found`, after `kept` entries. Gives how many."""
        cdef Row own = row_of(self.matrix, v)
        cdef Found* found = self.found.data()
        cdef offset_t i, w
        cdef word_t word
        cdef Cell* cell
        for i in range(count):
            w = among[i].position
            cell = cell_at(own, w)
            word = cell.uncovered & among[i].bits & if_present(own, w)
            found[kept] = Found(word, cell, <node_t>w, v)
            kept += word != 0
        self.work += 8 + 2 * count
        return kept

    cdef inline offset_t gather(self, node_t* member, const Word* among, offset_t count) noexcept nogil:
        """The same for a batch of members from this one on, so that their cache misses overlap."""
        cdef offset_t kept = 0, i
        while member[0] < self.size and kept < GATHERED:
            kept = self.find_uncovered(self.members[member[0]], among, count, kept)
            member[0] += 1
        if self.is_large:
            for i in range(kept):
                prefetch(ownership_of(self.matrix, self.found[i].cell))
            for i in range(kept):
                prefetch(owner_of_lowest(ownership_of(self.matrix, self.found[i].cell), self.found[i].bits))
        return kept

    cdef void trim(self, node_t c) noexcept nogil:
        cdef const node_t* old = row(self.old, c)
        cdef node_t size = length(self.old, c), left = self.owners[c].left, i, v
        cdef offset_t count, j
        for i in range(length(self.old, c - 1) if c and self.is_large and not self.matrix.full_row else 0):
            for j in range(0, self.matrix.width, 4):
                prefetch(spans_of(self.matrix, row(self.old, c - 1)[i]) + j)
        if size == 2 or (self.is_trimmed and left == self.owned[c]):
            self.size = size
            memcpy(self.members.data(), old, size * sizeof(node_t))
            return
        count = self.pack(old, size)
        for i in range(size if self.is_large else 0):
            for j in range(count):
                prefetch(cell_at(row_of(self.matrix, old[i]), self.packed[j].position))
        self.size = 0
        for i in range(size):
            v = self.members[self.size] = old[i]
            if not self.is_kept[v] and left:
                left -= self.keep_own_edge(c, v, count)
            self.size += self.is_kept[v]
        for i in range(size):
            self.is_kept[old[i]] = 0

    cdef inline bint keep_own_edge(self, node_t c, node_t v, offset_t count) noexcept nogil:
        """Mark both ends of an uncovered edge at v that c owns, if there is one."""
        cdef const Found* found = self.found.data()
        cdef offset_t i
        cdef word_t word
        for i in range(self.find_uncovered(v, self.packed.data(), count, 0)):
            word = found[i].bits
            while word:
                if owner_of_lowest(ownership_of(self.matrix, found[i].cell), word)[0] == c:
                    self.is_kept[v] = self.is_kept[pop_lowest(&word, found[i].position)] = 1
                    return True
                word &= word - 1
        return False

    cdef void extend(self) noexcept nogil:
        cdef const node_t* members = self.members.data()
        cdef node_t i, v
        self.begin_room(members[0], members[1])
        for i in range(2, self.size):
            if not self.room_size:
                return
            if self.is_large and i + 1 < self.size:
                self.prefetch_room(members[i + 1])
            self.narrow(members[i])
        i = 0
        while self.room_size:
            while i < self.size:
                self.draw(self.gather(&i, self.room.data(), self.room_size))
            v = self.most_pulled()
            if v < 0:
                v = self.with_uncovered_edge()
                if v < 0:
                    break
            if self.pulled_count > MANY_PULLED:
                self.join_best(self.gain[v] - self.gain[v] // NEARLY_BEST)
            else:
                self.join(v)
        for i in range(<node_t>self.pulled_count):
            self.gain[self.pulled[i]] = 0
        self.pulled_count = 0

    cdef inline void join(self, node_t v) noexcept nogil:
        self.members[self.size] = v
        self.size += 1
        self.narrow(v)

    cdef void join_best(self, word_t least_gain) noexcept nogil:
        """The candidates with at least this gain join in order of it, as long as each still fits."""
        cdef word_t* ranked = self.ranked.data()
        cdef offset_t i, count = 0
        cdef node_t z
        for i in range(self.pulled_count):
            z = self.pulled[i]
            ranked[count] = ~(self.gain[z] << VERTEX_BITS | <word_t>(LAST - z))
            count += self.gain[z] >= least_gain
        self.work += 2 * self.pulled_count + 16 * min(count, <offset_t>JOINED_AT_ONCE)
        if count > JOINED_AT_ONCE:
            nth_element(ranked, ranked + JOINED_AT_ONCE, ranked + count)
            count = JOINED_AT_ONCE
        sort(ranked, ranked + count)
        for i in range(count):
            if i + 1 < count and has(self.room_bits.data(), ranked[i + 1] & LAST):
                self.prefetch_room(ranked[i + 1] & LAST)
            if has(self.room_bits.data(), ranked[i] & LAST):
                self.join(ranked[i] & LAST)

    cdef inline void prefetch_room(self, node_t v) noexcept nogil:
        cdef Row own = row_of(self.matrix, v)
        cdef offset_t i
        for i in range(0, self.room_size, 2):
            prefetch(cell_at(own, self.room[i].position))

    cdef inline void begin_room(self, node_t u, node_t v) noexcept nogil:
        cdef Row of_u = row_of(self.matrix, u), of_v = row_of(self.matrix, v)
        cdef word_t* bits = self.room_bits.data()
        cdef Word* room = self.room.data()
        cdef offset_t s, w, kept = 0, read = 0
        cdef word_t shared, word
        for s in range(self.matrix.width):
            shared = spans_of(self.matrix, u)[s].present & spans_of(self.matrix, v)[s].present
            while shared:
                w = pop_lowest(&shared, s)
                word = bits[w] = cell_at(of_u, w).adjacent & cell_at(of_v, w).adjacent
                room[kept] = Word(word, w)
                kept, read = kept + (word != 0), read + 1
        self.work, self.room_size = self.work + self.matrix.width + 4 * read, kept

    cdef inline void narrow(self, node_t v) noexcept nogil:
        cdef Row own = row_of(self.matrix, v)
        cdef word_t* bits = self.room_bits.data()
        cdef Word* room = self.room.data()
        cdef offset_t i, w, kept = 0
        cdef word_t word
        for i in range(self.room_size):
            w = room[i].position
            word = bits[w] = room[i].bits & cell_at(own, w).adjacent & if_present(own, w)
            room[kept] = Word(word, w)
            kept += word != 0
        self.work, self.room_size = self.work + 8 + 2 * self.room_size, kept

    cdef inline void draw(self, offset_t entries) noexcept nogil:
        """Add the pull of the edges in `found` to the gains of their other ends."""
        cdef offset_t i, count = self.pulled_count, edges = 0
        cdef const Found* found = self.found.data()
        cdef const Owner* owners = self.owners.data()
        cdef node_t* pulled = self.pulled.data()
        cdef word_t* gain = self.gain.data()
        cdef const Ownership* ownership
        cdef node_t z, owner
        cdef word_t word
        for i in range(entries):
            word, ownership = found[i].bits, ownership_of(self.matrix, found[i].cell)
            while word:
                owner = owner_of_lowest(ownership, word)[0]
                z = pulled[count] = pop_lowest(&word, found[i].position)
                count, edges = count + (gain[z] == 0), edges + 1
                gain[z] += owners[owner].pull
        self.pulled_count, self.work = count, self.work + 4 * edges

    cdef inline node_t most_pulled(self) noexcept nogil:
        """The first among equals; -1 if none has a gain. Forgets those that are candidates no more."""
        cdef const word_t* room = self.room_bits.data()
        cdef node_t* pulled = self.pulled.data()
        cdef word_t* gain = self.gain.data()
        cdef offset_t i, kept = 0
        cdef word_t best = 0, stays
        cdef node_t z
        for i in range(self.pulled_count):
            z = pulled[kept] = pulled[i]
            stays = has(room, z)
            gain[z] &= -stays
            kept += stays
            best = max(best, gain[z] << VERTEX_BITS | <word_t>(LAST - z))
        self.work, self.pulled_count = self.work + 2 * self.pulled_count, kept
        return <node_t>(~best & LAST) if kept else -1

    cdef node_t with_uncovered_edge(self) noexcept nogil:
        """A candidate that has one to another, or -1."""
        cdef offset_t i, looks = 0
        cdef word_t word
        cdef node_t v
        for i in range(self.room_size):
            word = self.room[i].bits
            while word:
                v, looks = pop_lowest(&word, self.room[i].position), looks + 1
                if self.find_uncovered(v, self.room.data() + i, self.room_size - i, 0):
                    return v
                if looks == LOOKS:
                    return -1
        return -1

    cdef int settle(self) except -1 nogil:
        """The clique at hand is finished, and owns its uncovered edges."""
        cdef offset_t count = self.pack(self.members.data(), self.size), i, ends = 0, kept = 0
        cdef node_t* out = self.made.reserve(self.size + 1)
        cdef const Found* found = self.found.data()
        cdef node_t number = self.made.count, member = 0, last = -1
        cdef Owner* owners = self.owners.data()
        cdef Owner* owner
        cdef const Ownership* ownership
        cdef node_t* place
        cdef word_t word
        while member < self.size:
            for i in range(self.gather(&member, self.packed.data(), count)):
                out[kept], kept, last = found[i].vertex, kept + (found[i].vertex != last), found[i].vertex
                word, ownership = found[i].bits, ownership_of(self.matrix, found[i].cell)
                found[i].cell.uncovered ^= word
                while word:
                    place = owner_of_lowest(ownership, word)
                    owner, place[0], ends = owners + place[0], number, ends + 1
                    owner[0] = owner_of(owner.left - (pop_lowest(&word, found[i].position) > last))
        self.now_owned.push_back(<node_t>(ends // 2))
        self.work += 100 + 6 * ends
        return self.made.commit(kept)


cdef inline Owner owner_of(node_t edges) noexcept nogil:
    return Owner(edges, PULL[min(edges, MOST_LEFT)])


cdef inline int append_sorted(RowsBuilder built, const node_t* items, offset_t size,
                              vector[node_t]& scratch) except -1 nogil:
    cdef node_t* out = <node_t*>memcpy(built.reserve(size), items, size * sizeof(node_t))
    return built.commit(sort_unique(out, size, scratch))
