"""Builds graphs: from pairs, under new vertex numbers, transposed, and filtered."""

cimport cython
from libc.string cimport memcpy, memset
from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport bit, pop_lowest, prefetch
from .._core.cache cimport AHEAD, BATCH, edges_miss_cache, vertices_miss_cache
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, edge_number, lower_bound, row
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t

cdef enum:
    MAX_PARTS = 4  # each part costs a cursor a row
    LONG_ROW = 32  # entries in the mean, from which a loop for each row repays


@cython.final
@cython.internal
cdef class Scatter:
    """A counting sort of (row, item) entries, read from `pairs` or from `source`.

    Each part of the input has its own cursors, so parts run at once and keep their order.
    """

    cdef const node_t[:, ::1] pairs
    cdef Rows source
    cdef const node_t[::1] names
    cdef bint from_pairs, renaming, transposing
    cdef offset_t total
    cdef offset_t[:, ::1] cursors
    cdef node_t[::1] out

    cdef Rows sort(self, node_t count, run):
        cdef offset_t parts = min(run.threads_for(self.total), <offset_t>MAX_PARTS)
        cdef offset_t[::1] start = np.empty(<offset_t>count + 1, np.int64)
        cdef offset_t r, part, placed = 0
        self.cursors = np.zeros((parts, <offset_t>count + 1), np.int64)
        run.map(self.scan, range(parts), False)
        with nogil:
            for r in range(count):
                start[r] = placed
                for part in range(parts):
                    self.cursors[part, r], placed = placed, placed + self.cursors[part, r]
            start[count] = placed
        self.out = np.empty(placed, np.int32)
        if placed:
            run.map(self.scan, range(parts), True)
        return Rows(start.base, self.out.base)

    def scan(self, offset_t part, Meter meter, bint placing):
        cdef offset_t parts = self.cursors.shape[0]
        cdef offset_t at = self.total * part // parts, end = self.total * (part + 1) // parts
        cdef offset_t* cursor = &self.cursors[part, 0]
        cdef node_t* out = &self.out[0] if placing else NULL
        cdef node_t owner = 0
        cdef node_t keys[BATCH + AHEAD]  # what lies past a batch is only ever prefetched
        cdef node_t items[BATCH]
        cdef offset_t places[BATCH + AHEAD]
        cdef bint is_large = vertices_miss_cache(self.cursors.shape[1])
        cdef offset_t i, size, read
        memset(keys, 0, sizeof(keys))
        memset(places, 0, sizeof(places))
        if not self.from_pairs and at < end:
            owner = np.searchsorted(self.source.indptr, at, "right") - 1
        with nogil:
            if not self.from_pairs and self.total > LONG_ROW * <offset_t>self.source.count:
                if self.renaming:
                    self.rename_long_rows(at, end, owner, cursor, out, meter)
                else:
                    self.transpose_long_rows(at, end, owner, cursor, out, meter)
                at = end
            while at < end:
                read = min(end - at, <offset_t>BATCH)
                size = self.read(at, <int>read, &owner, keys, items, placing)
                at += read
                # Short loops without branches keep many cache misses in flight.
                if not placing:
                    for i in range(size):
                        if is_large:
                            prefetch(cursor + keys[i + AHEAD])
                        cursor[keys[i]] += 1
                elif not is_large and not edges_miss_cache(self.total):
                    for i in range(size):
                        out[cursor[keys[i]]] = items[i]
                        cursor[keys[i]] += 1
                else:
                    for i in range(size):
                        prefetch(cursor + keys[i + AHEAD])
                        places[i] = cursor[keys[i]]
                        cursor[keys[i]] = places[i] + 1
                    for i in range(size):
                        prefetch(out + places[i + AHEAD])
                        out[places[i]] = items[i]
                tick(meter, 4 * read)

    cdef int rename_long_rows(self, offset_t at, offset_t end, node_t owner, offset_t* cursor, node_t* out,
                              Meter meter) except -1 nogil:
        """`scan` for renaming, with `out` NULL for counting.

        Many entries of a long row stay in that row. They are handled apart, since one after another they
        would each wait for the same cursor.
        """
        cdef const node_t* names = &self.names[0]
        cdef const node_t* source = self.source.items
        cdef node_t staying[BATCH + 1]
        cdef node_t moving[BATCH + 1]
        cdef offset_t i, stop, stay_count, move_count
        cdef node_t name, other
        while at < end:
            while self.source.start[owner + 1] <= at:
                owner += 1
            name, stop = names[owner], min(end, self.source.start[owner + 1], at + BATCH)
            stay_count = move_count = 0
            for i in range(at, stop):
                other = staying[stay_count] = moving[move_count] = names[source[i]]
                stay_count += other > name
                move_count += other < name
            if out == NULL:
                for i in range(move_count):
                    cursor[moving[i]] += 1
            else:
                memcpy(out + cursor[name], staying, stay_count * sizeof(node_t))
                for i in range(move_count):
                    prefetch(out + cursor[moving[min(i + AHEAD, move_count - 1)]])
                    out[cursor[moving[i]]] = name
                    cursor[moving[i]] += 1
            cursor[name] += stay_count
            tick(meter, 4 * (stop - at))
            at = stop
        return 0

    cdef int transpose_long_rows(self, offset_t at, offset_t end, node_t owner, offset_t* cursor, node_t* out,
                                 Meter meter) except -1 nogil:
        """`scan` for transposing, with `out` NULL for counting.

        Long rows that are close often share items. So 64 of them are gathered as a word for each item, and
        each cursor is then followed once.
        """
        cdef const node_t* source = self.source.items
        cdef vector[word_t] holding
        cdef vector[node_t] met
        cdef offset_t i, stop, count
        cdef node_t first, item
        cdef node_t* place
        cdef word_t word
        while out == NULL and at < end:
            stop = min(end, at + BATCH)
            for i in range(at, stop):
                cursor[source[i]] += 1
            tick(meter, 2 * BATCH)
            at = stop
        holding.resize(self.cursors.shape[1] if out != NULL else 0)
        met.resize(holding.size())
        while at < end:
            first, count = owner, 0
            while at < end and owner < first + 64:
                stop, word = min(end, self.source.start[owner + 1]), bit(owner - first)
                for i in range(at, stop):
                    item = met[count] = source[i]
                    count += holding[item] == 0
                    holding[item] |= word
                tick(meter, 4 + 6 * (stop - at))
                at, owner = stop, owner + 1
            for i in range(count):
                prefetch(out + cursor[met[min(i + AHEAD, count - 1)]])
                item = met[i]
                word, holding[item], place = holding[item], 0, out + cursor[item]
                while word:
                    place[0], place = first + pop_lowest(&word, 0), place + 1
                cursor[item] = place - out
        return 0

    cdef int read(self, offset_t at, int size, node_t* owner, node_t* keys, node_t* items,
                  bint placing) noexcept nogil:
        """Fill `keys` and, for placing, `items` with the next entries, less loops. Gives how many."""
        cdef const node_t* names = &self.names[0] if self.renaming else NULL
        cdef const node_t* source
        cdef offset_t i, kept = 0
        cdef node_t u, v
        cdef int loops = 0
        if self.from_pairs and self.transposing:
            for i in range(size):
                keys[i], items[i] = self.pairs[at + i, 0], self.pairs[at + i, 1]
            return size
        if self.from_pairs:
            source = &self.pairs[at, 0]
            for i in range(size):
                u, v = source[2 * i], source[2 * i + 1]
                keys[i], items[i] = min(u, v), max(u, v)
                loops += u == v
            for i in range(size if loops else 0):
                keys[kept], items[kept] = keys[i], items[i]
                kept += keys[i] != items[i]
            return size - loops
        source = self.source.items + at
        if placing or self.renaming:
            self.read_owners(at, size, owner, items)
        if self.transposing:
            memcpy(keys, source, size * sizeof(node_t))
            return size
        for i in range(size if vertices_miss_cache(self.source.count) else 0):
            prefetch(names + source[i])
        for i in range(size):
            keys[i], items[i] = names[source[i]], names[items[i]]
        for i in range(size):
            u, v = keys[i], items[i]
            keys[i], items[i] = min(u, v), max(u, v)
        return size

    cdef void read_owners(self, offset_t at, int size, node_t* owner, node_t* out) noexcept nogil:
        """The row of each entry, as a running maximum: short rows would defeat the branch predictor."""
        cdef const offset_t* start = &self.source.start[0]
        cdef node_t r = owner[0], largest = r
        cdef offset_t i
        memset(out, 0, size * sizeof(node_t))
        while start[r + 1] < at + size:
            r += 1
            out[start[r] - at] = r
        for i in range(size):
            largest = out[i] = max(largest, out[i])
        owner[0] = r


def from_pairs(const node_t[:, ::1] pairs, node_t count, run):
    """The graph on `count` vertices with these edges, less loops and repeats."""
    cdef Scatter scatter = Scatter()
    if (graph := _from_sorted_pairs(pairs, count, run.meter())) is not None:
        return graph
    scatter.pairs, scatter.from_pairs, scatter.total = pairs, True, pairs.shape[0]
    return scatter.sort(count, run).sort(run)


cdef Rows _from_sorted_pairs(const node_t[:, ::1] pairs, node_t count, Meter meter):
    """Many files and matrices list each edge once, in order. None as soon as these pairs do not."""
    cdef offset_t[::1] start = np.zeros(<offset_t>count + 1, np.int64)
    cdef node_t[::1] items = np.empty(pairs.shape[0], np.int32)
    cdef offset_t first, i, u, v, last_key = -1
    cdef const node_t* ends = &pairs[0, 0] if pairs.shape[0] else NULL
    cdef offset_t rises = -1  # negative while every difference is
    with nogil:
        for first in range(0, pairs.shape[0], 1024):
            for i in range(first, min(first + 1024, pairs.shape[0])):
                u, v = ends[2 * i], ends[2 * i + 1]
                rises &= (last_key - (u << 32 | v)) & (u - v)
                last_key, items[i], start[u + 1] = u << 32 | v, <node_t>v, i + 1
            tick(meter, 2048)
            if rises >= 0:
                break
    return Rows(np.maximum.accumulate(start.base), items.base) if rises < 0 else None


def relabel(Rows graph, const node_t[::1] names, run):
    """The same graph with vertex v called names[v]."""
    cdef Scatter scatter = Scatter()
    scatter.source, scatter.names, scatter.renaming, scatter.total = graph, names, True, graph.total
    return scatter.sort(graph.count, run).sort(run)


def transpose(Rows rows, node_t count, run):
    """For each of `count` items, the rows that hold it, sorted. Of a graph: the lower neighbours."""
    cdef Scatter scatter = Scatter()
    scatter.source, scatter.transposing, scatter.total = rows, True, rows.total
    return scatter.sort(count, run)


def grouped_pairs(const node_t[:, ::1] pairs, node_t count, run):
    """For each of `count` keys, the items of the pairs (key, item), in their order."""
    cdef Scatter scatter = Scatter()
    scatter.pairs, scatter.total = pairs, pairs.shape[0]
    scatter.from_pairs = scatter.transposing = True
    return scatter.sort(count, run)


def keep_edges(Rows graph, const flag_t[::1] kept, Meter meter):
    """The graph with only the flagged edges."""
    cdef offset_t[::1] start = np.zeros(<offset_t>graph.count + 1, np.int64)
    cdef node_t[::1] items = np.empty(np.count_nonzero(kept) + 1, np.int32)
    cdef offset_t v, e, total = 0
    with nogil:
        for v in range(graph.count):
            for e in range(graph.start[v], graph.start[v + 1]):
                items[total] = graph.items[e]
                total += kept[e] != 0
            start[v + 1] = total
            tick(meter, 1 + graph.start[v + 1] - graph.start[v])
    return Rows(start.base, items.base[:total])


def flag_edges(Rows graph, Rows subgraph, Meter meter):
    """One flag an edge of `graph`: is it in `subgraph`? All of that must lie in `graph`."""
    cdef flag_t[::1] flags = np.zeros(graph.total, np.uint8)
    cdef offset_t v, e, size
    with nogil:
        for v in range(graph.count):
            size = graph.start[v + 1] - graph.start[v]
            for e in range(subgraph.start[v], subgraph.start[v + 1]):
                flags[lower_bound(row(graph, v), size, subgraph.items[e]) - graph.items] = 1
            tick(meter, 1 + size)
    return flags.base


def edge_numbers(Rows graph, const node_t[:, ::1] pairs, Meter meter):
    """The number of each pair's edge, or -1."""
    cdef offset_t[::1] numbers = np.empty(pairs.shape[0], np.int64)
    cdef offset_t i
    with nogil:
        for i in range(pairs.shape[0]):
            numbers[i] = edge_number(graph, pairs[i, 0], pairs[i, 1])
            tick(meter, 8)
    return numbers.base


def degrees(Rows graph, Meter meter):
    cdef node_t[::1] degree = graph.sizes().astype(np.int32)
    cdef offset_t first, e
    with nogil:
        for first in range(0, graph.total, 4096):
            for e in range(first, min(first + 4096, graph.total)):
                degree[graph.items[e]] += 1
            tick(meter, 4096)
    return degree.base
