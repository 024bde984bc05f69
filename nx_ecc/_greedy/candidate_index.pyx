"""The paper's candidate sets as a matrix of bits: a row for each vertex, and a column for each clique.

Columns come in blocks of one cache line, which begin at the vertex that founded their first clique.
Each clique also keeps its own column, as the non-zero words of a bitset, to know which bits it loses.
A bitset that is passed in begins at the word of the vertex at hand, x.
"""

cimport cython
from libc.string cimport memcpy, memset

from .._core.bits cimport bit, pop_lowest, popcount, prefetch, put, words_for
from .._core.meter cimport tick
from .._core.typedefs cimport MAX_NODES

cdef enum:
    VISIT_COST = 24  # of reaching a clique's record, in words read


@cython.final
cdef class CandidateIndex:
    def __init__(self, node_t count):
        self.pool, self.count = Pool(), count
        self.holders.resize(count)
        self.is_covered.resize(count)
        self.covered.resize(count)
        self.open_bits.resize(words_for(count))
        self.open_place.resize(count)
        self.first_hit.resize(count)
        self.scratch.resize(words_for(count) + 1)

    cdef int add(self, const node_t* members, node_t size, const word_t* admitted, node_t x,
                 Meter meter) except -1 nogil:
        """Give the next slot to a clique that admits these vertices. The sweep has reached x."""
        cdef offset_t slot = self.records.size(), first = (x + 1) >> 6, end = words_for(self.count)
        cdef offset_t w, room = 0, work = 0, length
        cdef word_t* column
        cdef Record* record
        cdef word_t word
        cdef node_t i
        if slot % BLOCK == 0:
            length = <offset_t>(self.count - x) * BLOCK_WORDS * sizeof(word_t)
            column = <word_t*>memset(self.pool.cut(length), 0, length)
            self.blocks.push_back(<size_t>column - <size_t>(x + 1) * BLOCK_WORDS * sizeof(word_t))
            self.size += length
        admitted += first - (max(x, 0) >> 6)
        for w in range(end - first):
            room, work = room + (admitted[w] != 0), work + popcount(admitted[w])
        length = sizeof(Record) + room * (sizeof(word_t) + sizeof(node_t))
        record = <Record*>self.pool.cut(length)
        record[0] = Record(NULL, 0, 0, 0, 0, 0, <node_t>room)
        make_room(self, record, size)
        record.size = size
        self.records.push_back(record)
        self.size, self.record_words = self.size + length, self.record_words + room
        column = column_of(self, slot)
        for w in range(first, end):
            word = admitted[w - first] & ~(bit(x + 1) - 1 if w == first else 0)
            if word:
                words_of(record)[record.end], positions_of(record)[record.end] = word, <node_t>w
                record.end += 1
            while word:
                word_at(column, pop_lowest(&word, w))[0] |= bit(slot)
        memcpy(record.members, members, size * sizeof(node_t))
        for i in range(size):
            if members[i] > x:
                self.holders[members[i]].push_back(record)
            else:
                record.settled += 1
        return tick(meter, end - first + 2 * work)

    cdef int grow(self, node_t slot, const node_t* newcomers, node_t count, const word_t* allowed, node_t x,
                  Meter meter) except -1 nogil:
        """Add these sorted members, from x on, and admit only the allowed vertices from now on."""
        cdef Record* record = self.records[slot]
        cdef word_t* words = words_of(record)
        cdef node_t* positions = positions_of(record)
        cdef node_t* members = make_room(self, record, record.size + count)
        cdef word_t* column = column_of(self, slot)
        cdef Word* lost = self.scratch.data()
        cdef node_t i, position, kept = 0, losses = 0, first = x >> 6, at = record.size
        cdef word_t word, narrowed
        for i in range(skip_passed(record, x), record.end):
            word, position = words[i], positions[i]
            narrowed = words[kept] = word & allowed[position - first]
            positions[kept] = position
            kept += narrowed != 0
            lost[losses].bits, lost[losses].position = word ^ narrowed, position
            losses += word != narrowed
        tick(meter, 16 + record.end - record.head + 4 * losses + 4 * count)
        record.head, record.end = 0, kept
        for i in range(losses):
            word = lost[i].bits
            while word:
                word_at(column, pop_lowest(&word, lost[i].position))[0] &= ~bit(slot)
        for i in range(count - 1, -1, -1):
            while at > record.settled and members[at - 1] > newcomers[i]:
                members[at + i] = members[at - 1]
                at -= 1
            members[at + i] = newcomers[i]
            if newcomers[i] > x:
                self.holders[newcomers[i]].push_back(record)
        record.size, record.settled = record.size + count, record.settled + (newcomers[0] == x)
        return 0

    cdef int mark_covered(self, node_t x, const node_t* later, node_t size, node_t shift,
                          Meter meter) except -1 nogil:
        """Reach x, and flag the later neighbours, `later[i] - shift`, that share a clique with it."""
        cdef flag_t* is_covered = self.is_covered.data()
        cdef flag_t* covered = self.covered.data()
        cdef vector[Record*] holders
        cdef offset_t h, count, work = size
        cdef const node_t* members
        cdef Record* record
        cdef node_t i, end
        holders.swap(self.holders[x])
        count = holders.size()
        for h in range(count):
            prefetch(holders[h])
        for h in range(count):
            record = holders[min(h + 6, count - 1)]
            prefetch(record.members + record.settled)
            prefetch(record.members + (record.settled + record.size) // 2)
            prefetch(record.members + record.size - 1)
            record = holders[h]
            record.settled += 1
            members, end = record.members + record.settled, record.size - record.settled
            for i in range(end):
                is_covered[members[i]] = 1
            work += 8 + end // 2
        for i in range(size):
            covered[i], is_covered[later[i] - shift] = is_covered[later[i] - shift], 0
        return tick(meter, work)

    cdef int find(self, node_t x, const node_t* open_vertices, node_t count, Meter meter) except -1 nogil:
        """For each open vertex y, list the slots in both S_x and S_y, by the cheaper of two ways."""
        cdef offset_t b, w, words = 0, before, cliques = 0
        cdef const word_t* column
        cdef word_t word
        if self.own.size() <= BLOCK_WORDS * self.blocks.size():
            self.own.resize(BLOCK_WORDS * self.blocks.size() + 1)
            self.scratch.resize(max(self.own.size(), self.scratch.size()))
        self.own_blocks.clear()
        self.hits.clear()
        memset(self.first_hit.data(), -1, count * sizeof(node_t))
        for b in range(<offset_t>self.blocks.size()):
            before = words
            prefetch(word_at(<word_t*>self.blocks[b], x + 1))
            for w in range(BLOCK_WORDS):
                column = <word_t*>self.blocks[b] + w
                word = word_at(column, x)[0]
                self.own[words] = SetWord(word, column, BLOCK * b + 64 * w)
                words, cliques = words + (word != 0), cliques + popcount(word)
            if words > before:
                self.own_blocks.push_back(self.blocks[b])
        tick(meter, BLOCK_WORDS * self.blocks.size())
        if not words:
            return 0
        if count * (words + 4 * <offset_t>self.own_blocks.size()) > cliques * (
            VISIT_COST + self.record_words // <offset_t>self.records.size()
        ):
            return self.scan_records(words, x, open_vertices, count, meter)
        return self.intersect_sets(words, open_vertices, count, meter)

    cdef int intersect_sets(self, offset_t words, const node_t* open_vertices, node_t count,
                            Meter meter) except -1 nogil:
        """Reads the non-zero words of S_x once for each uncovered edge."""
        cdef const SetWord* own = self.own.data()
        cdef Word* shared = self.scratch.data()
        cdef offset_t w, found
        cdef word_t word
        cdef size_t block
        cdef node_t i, y
        for i in range(count):
            y = open_vertices[min(i + 1, count - 1)]
            for block in self.own_blocks:
                prefetch(word_at(<word_t*>block, y))
            y, found = open_vertices[i], 0
            for w in range(words):
                word = shared[found].bits = own[w].bits & word_at(own[w].column, y)[0]
                shared[found].position = w
                found += word != 0
            for w in range(found):
                word = shared[w].bits
                while word:
                    add_hit(self, i, <node_t>own[shared[w].position].first_slot + pop_lowest(&word, 0))
            tick(meter, words + 4 * found)
        return 0

    cdef int scan_records(self, offset_t words, node_t x, const node_t* open_vertices, node_t count,
                          Meter meter) except -1 nogil:
        """Reads each clique of S_x once, which is less where cliques are many and small."""
        cdef word_t* open_bits = self.open_bits.data()
        cdef Word* shared = self.scratch.data()
        cdef vector[node_t] slots
        cdef offset_t w, s, found
        cdef Record* record
        cdef word_t word
        cdef node_t i
        for i in range(count):
            put(open_bits, open_vertices[i])
            self.open_place[open_vertices[i]] = i
        for w in range(words):
            word = self.own[w].bits
            while word:
                slots.push_back(pop_lowest(&word, self.own[w].first_slot >> 6))
                prefetch(&self.records[slots.back()])
        for s in range(<offset_t>slots.size()):
            prefetch(self.records[slots[min(<size_t>s + 8, slots.size() - 1)]])
            record = self.records[slots[min(<size_t>s + 4, slots.size() - 1)]]
            prefetch(words_of(record) + record.end - 1)
            prefetch(positions_of(record) + record.head)
            record, found = self.records[slots[s]], 0
            for i in range(skip_passed(record, x), record.end):
                word = shared[found].bits = words_of(record)[i] & open_bits[positions_of(record)[i]]
                shared[found].position = positions_of(record)[i]
                found += word != 0
            for w in range(found):
                word = shared[w].bits
                while word:
                    add_hit(self, self.open_place[pop_lowest(&word, shared[w].position)], slots[s])
            tick(meter, 8 + record.end - record.head + 4 * found)
        for i in range(count):
            open_bits[open_vertices[i] >> 6] = 0
        return 0


cdef inline node_t* make_room(CandidateIndex index, Record* record, node_t size) except NULL nogil:
    """For this many members. Gives where they are."""
    cdef node_t* moved
    if size > record.capacity:
        record.capacity = (size + size // 2 + 15) & -16
        moved = <node_t*>index.pool.cut(record.capacity * sizeof(node_t))
        if record.size:
            memcpy(moved, record.members, record.size * sizeof(node_t))
        record.members, index.size = moved, index.size + record.capacity * sizeof(node_t)
    return record.members


cdef inline word_t* column_of(CandidateIndex index, offset_t slot) noexcept nogil:
    return <word_t*>(index.blocks[slot // BLOCK] + (slot % BLOCK >> 6) * sizeof(word_t))


cdef inline word_t* word_at(const word_t* column, node_t v) noexcept nogil:
    return <word_t*>(<size_t>column + <size_t>v * BLOCK_WORDS * sizeof(word_t))


cdef inline node_t skip_passed(Record* record, node_t x) noexcept nogil:
    """Drop the words before that of x, which the clique must admit. Gives the new `head`."""
    while positions_of(record)[record.head] < x >> 6:
        record.head += 1
    return record.head


cdef inline int add_hit(CandidateIndex index, node_t place, node_t slot) except -1 nogil:
    if index.hits.size() == MAX_NODES:
        with gil:
            raise MemoryError("too many cliques could take the edges of one vertex")
    index.hits.push_back(Hit(slot, index.first_hit[place]))
    index.first_hit[place] = <node_t>index.hits.size() - 1
    return 0
