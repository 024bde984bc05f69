"""Adjacency among one vertex's later neighbours, a row at a time, by the cheapest of three ways.

The last vertices of the order, the core, have the most triangles; they get one matrix of bits for
the whole sweep. Rows of other vertices are built all at once from their short lists or, where lists
are long and few rows are wanted, one by one.
"""

cimport cython
from libc.math cimport sqrt
from libc.stdint cimport uint32_t
from libc.string cimport memcpy, memset

from .._graph.bit_matrix import adjacency_matrix
from .._graph.csr import transpose

from .._cliques.neighbourhood cimport neighbours
from .._core.bits cimport bit, count_bits, has, pack, pop_lowest, prefetch
from .._core.meter cimport tick
from .._core.rows cimport find_each, length, lower_bound, row

cdef enum:
    MAX_CORE = 8192      # vertices: 8 MB
    CORE_BITS = 48       # of its matrix, for each edge of the graph, at most
    SEARCH_COST = 3      # of looking for one vertex in a row, in entries scanned
    DENSE_WEDGES = 40    # from this many wedges outside the core for each edge, a transpose pays


@cython.final
cdef class LaterRows:
    def __init__(self, Rows graph, core, Rows lower, Meter meter):
        """`core` and `lower` come from `shared_adjacency`."""
        self.graph, self.meter, self.local = graph, meter, Neighbourhood(graph, meter)
        self.core_start, self.core = graph.count - len(core), core
        self.has_lower, self.lower = lower is not None, lower

    cdef int prepare(self, node_t x, const flag_t* wanted) except -1 nogil:
        """Call once `local` is loaded. `wanted` flags the places whose rows may be asked for."""
        cdef const node_t* vertices = self.local.vertices.data()
        cdef offset_t whole = 0, some = 0
        cdef node_t place, y
        self.x = x
        self.first_in_core = <node_t>(lower_bound(vertices, self.local.size, self.core_start) - vertices)
        place = 0
        while self.has_lower and place < self.local.size:  # on a sample of the places
            whole += length(self.graph, vertices[place]) if place < self.first_in_core else 0
            some += self.degree(vertices[place]) if wanted[place] else 0
            place += 1 + self.local.size // 16
        self.from_lists = some < 4 * whole
        if self.from_lists:
            if <offset_t>self.flags.size() <= 64 * self.local.words:
                self.flags.resize(64 * self.local.words + 1)
            for place in range(self.local.size):
                y = vertices[place] * wanted[place]
                prefetch(&self.graph.start[y])
                prefetch(&self.lower.start[y])
        elif self.first_in_core:
            self.local.fill_from(self.first_in_core, NULL)
        return 0

    cdef void announce(self, node_t place) noexcept nogil:
        """This row is likely to be asked for next."""
        cdef node_t y = self.local.vertices[place], i
        cdef const node_t* vertices = self.local.vertices.data()
        cdef offset_t above_x, first = self.first_in_core, size = self.local.size, w
        cdef const word_t* adjacent
        if not self.from_lists:
            if place < first:
                return
            adjacent = &self.core[y - self.core_start, 0]
            if 8 * (size - first) < self.core.shape[1]:  # fewer places than cache lines
                for w in range(first, size):
                    prefetch(adjacent + ((vertices[w] - self.core_start) >> 6))
            else:
                for w in range((vertices[first] - self.core_start) >> 6, self.core.shape[1] + 7, 8):
                    prefetch(adjacent + min(w, <offset_t>self.core.shape[1] - 1))
            return
        above_x = <offset_t>(length(self.lower, y) * (1 - <float>self.x / y))  # about
        for i in range(0, min(length(self.graph, y), 256), 16):
            prefetch(row(self.graph, y) + i)
        for i in range(0, min(<node_t>above_x + 16, length(self.lower, y), 256), 16):
            prefetch(row(self.lower, y + 1) - 1 - i)

    cdef int write(self, node_t place, word_t* out) except -1 nogil:
        """Put the places that are adjacent to this one in an empty bitset."""
        cdef const node_t* vertices = self.local.vertices.data()
        cdef node_t start = self.core_start
        cdef const word_t* adjacent
        cdef offset_t w, i, end, first = self.first_in_core, size = self.local.size
        cdef word_t word
        if self.from_lists:
            return self.from_both_lists(place, out, False)
        if first:
            memcpy(out, neighbours(self.local, place), self.local.words * sizeof(word_t))
        if place < first:
            return 0
        adjacent = &self.core[vertices[place] - start, 0]
        while first < size:
            w, word = first >> 6, 0
            end = min((w << 6) + 64, size)
            for i in range(end - 1, first - 1, -1):
                word = 2 * word + has(adjacent, <uint32_t>(vertices[i] - start))
            out[w] |= word << (first & 63)
            first = end
        return 0

    cdef int narrow(self, node_t place, word_t* bits) except -1 nogil:
        """Keep the places that are adjacent to this one."""
        cdef const node_t* vertices = self.local.vertices.data()
        cdef node_t start = self.core_start, i
        cdef const word_t* adjacent
        cdef offset_t w
        cdef word_t word, kept
        if self.from_lists:
            if count_bits(bits, self.local.words) * SEARCH_COST < self.degree(vertices[place]):
                return self.by_search(place, bits)
            return self.from_both_lists(place, bits, True)
        adjacent = &self.core[vertices[place] - start, 0] if place >= self.first_in_core else NULL
        for w in range(self.local.words):
            kept = neighbours(self.local, place)[w] if self.first_in_core else 0
            if adjacent != NULL and w >= self.first_in_core >> 6:
                word = bits[w] & ~(bit(self.first_in_core) - 1 if w == self.first_in_core >> 6 else 0)
                while word:
                    i = pop_lowest(&word, w)
                    kept |= <word_t>has(adjacent, <uint32_t>(vertices[i] - start)) << (i & 63)
            bits[w] &= kept
        return 0

    cdef offset_t degree(self, node_t v) noexcept nogil:
        return <offset_t>length(self.graph, v) + length(self.lower, v)

    cdef int by_search(self, node_t place, word_t* bits) except -1 nogil:
        cdef node_t y = self.local.vertices[place], count, below, i
        cdef offset_t w, tested = 0, size = length(self.lower, y)
        cdef const node_t* lower = row(self.lower, y)
        cdef const node_t* upper = row(self.graph, y)
        cdef node_t[64] places, sought
        cdef word_t word, found
        size = lower + size - gallop_down(lower, size, self.x)
        lower = row(self.lower, y + 1) - size
        for w in range(self.local.words):
            word, count, below = bits[w], 0, 0
            while word:
                places[count] = pop_lowest(&word, w)
                sought[count] = self.local.vertices[places[count]]
                count, below = count + 1, below + (places[count] < place)
            found = find_each(lower, size, sought, below)
            if below < count:
                found |= find_each(upper, length(self.graph, y), sought + below, count - below) << below
            for i in range(count):
                word |= (found >> i & 1) << (places[i] & 63)
            bits[w], tested = word, tested + count
        return tick(self.meter, 16 + SEARCH_COST * tested)

    cdef int from_both_lists(self, node_t place, word_t* bits, bint narrowing) except -1 nogil:
        cdef node_t y = self.local.vertices[place], x = self.x, size = length(self.graph, y)
        cdef const node_t* slot = &self.local.slot[0]
        cdef const node_t* items = row(self.graph, y)
        cdef flag_t* flags = self.flags.data()
        cdef offset_t w, i
        for i in range(size):
            flags[slot[items[i]]] = 0x80
        items, i = row(self.lower, y), length(self.lower, y) - 1
        while items[i] != x:
            flags[slot[items[i]]] = 0x80
            i -= 1
        for w in range(self.local.words):
            bits[w] = pack(flags + 1 + 64 * w) & (bits[w] if narrowing else ~(<word_t>0))
        memset(flags, 0, self.local.size + 1)
        return tick(self.meter, size + length(self.lower, y) - i)


def shared_adjacency(Rows graph, node_t first, node_t end, run):
    """The core's matrix, and the transpose if it pays, for a sweep from `first` up to `end`."""
    cdef offset_t edges = graph.start[end] - graph.start[first]
    cdef node_t core_start = max(first, graph.count - <node_t>min(sqrt(<double>edges * CORE_BITS), MAX_CORE))
    pays = is_dense(graph, graph.start[first], edges, core_start)
    return adjacency_matrix(graph, core_start, run), transpose(graph, graph.count, run) if pays else None


cdef inline const node_t* gallop_down(const node_t* items, offset_t size, node_t value) noexcept nogil:
    """Near the last of the sorted items that is at most `value`, and not after it. Reads from the end."""
    size -= 16
    while size > 0 and items[size] > value:
        size -= 16 if size < 512 else size // 4
    return items + max(size, <offset_t>0)


cdef bint is_dense(Rows graph, offset_t first, offset_t count, node_t core_start) noexcept nogil:
    """Judged on an even sample of these edges."""
    cdef offset_t i, wedges = 0, samples = min(count, <offset_t>1024)
    cdef node_t y
    for i in range(samples):
        y = graph.items[first + i * count // samples]
        wedges += length(graph, y) if y < core_start else 0
    return <double>wedges * count > <double>DENSE_WEDGES * samples * graph.total
