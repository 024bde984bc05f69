"""The degeneracy order, and the graph renumbered by it, in one pass."""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport prefetch
from .._core.cache cimport AHEAD, BATCH, edges_miss_cache, vertices_miss_cache
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows, length, row
from .._core.typedefs cimport MAX_NODES, node_t, offset_t, word_t

cdef enum:
    LONG_ROW = 32  # neighbours, from which a second loop over them repays

cdef offset_t TAKEN = 1ULL << 62

cdef struct Entry:
    offset_t counter
    node_t item


@cython.final
@cython.internal
cdef class Peeler:
    """Takes a vertex of least remaining degree, again and again.

    Only degrees up to the core number reached so far have a queue, so most edges cost just a
    decrement. A vertex is queued anew whenever its degree falls. Once it is taken, its counter holds
    TAKEN less the next free position of its new row, so the same decrement fills that row in order.
    """

    cdef Rows graph, lower
    cdef offset_t[::1] counters
    cdef node_t[::1] waiting  # the first `waiting_count` may not have been queued yet
    cdef node_t[::1] items    # of the new graph
    cdef vector[Entry] entries  # the first `entry_count` are still to be written there
    cdef offset_t entry_count
    cdef vector[node_t] fallen, fallen_to  # one vertex's neighbours that must be queued, and their degrees
    cdef vector[vector[node_t]] queues
    cdef vector[size_t] heads
    cdef node_t core, least, waiting_count
    cdef bint is_large
    cdef bint was_empty  # the queue that was opened last

    cdef int open_queue(self, Meter meter) except -1 nogil:
        cdef const offset_t* counters = &self.counters[0]
        cdef node_t* waiting = &self.waiting[0]
        cdef node_t core = self.core + 1, count = self.waiting_count, kept = 0, i, v
        cdef word_t lowest = MAX_NODES
        if self.was_empty:  # More may be, so this finds the next degree that some vertex has.
            for i in range(count):
                lowest = min(lowest, <word_t>(counters[waiting[i]] - core))
            core += <node_t>lowest
        self.queues.resize(core + 1)
        self.heads.resize(core + 1)
        for i in range(count):
            v = waiting[kept] = waiting[i]
            kept += <word_t>(counters[v] - core - 1) < MAX_NODES  # above `core`, and not taken
            if counters[v] == core:
                self.queues[core].push_back(v)
        self.core, self.waiting_count, self.was_empty = core, kept, self.queues[core].empty()
        return tick(meter, 2 * <offset_t>count)

    cdef node_t next_vertex(self, Meter meter) except -1 nogil:
        cdef vector[node_t]* queue
        cdef size_t head
        while True:
            if self.least > self.core:
                self.open_queue(meter)
            queue, head = &self.queues[self.least], self.heads[self.least]
            while head < queue.size() and self.counters[queue[0][head]] != self.least:
                head += 1  # That vertex has been queued again since, or taken.
            if head == queue.size():
                queue.clear()
                self.heads[self.least] = 0
                self.least += 1
                continue
            self.heads[self.least] = head + 1
            if self.is_large and head + 6 < queue.size():
                prefetch(&self.counters[queue[0][head + 6]])
                look_ahead(self.graph, queue[0][head + 6], queue[0][head + 3])
                look_ahead(self.lower, queue[0][head + 6], queue[0][head + 3])
            return queue[0][head]

    cdef void write_entries(self) noexcept nogil:
        """In batches, so that the cache misses overlap."""
        cdef const Entry* entries = self.entries.data()
        cdef offset_t i, count = self.entry_count, taken = TAKEN
        cdef offset_t looking_ahead = count - AHEAD if edges_miss_cache(self.graph.total) else 0
        cdef node_t* items = &self.items[0]
        for i in range(count):
            if i < looking_ahead:
                prefetch(items + (taken - entries[i + AHEAD].counter))
            items[taken - entries[i].counter] = entries[i].item
        self.entry_count = 0

    cdef int release(self, const node_t* neighbours, offset_t size, node_t name) except -1 nogil:
        """Tell these neighbours that a vertex was taken, under this new name."""
        cdef offset_t* counters = &self.counters[0]
        cdef Entry* entry = self.entries.data() + self.entry_count
        cdef offset_t i, counter, core = self.core
        cdef node_t u
        if size > LONG_ROW:
            return self.release_many(neighbours, size, name)
        for i in range(size if self.is_large else 0):
            prefetch(counters + neighbours[i])
        for i in range(size):
            u = neighbours[i]
            counter = entry.counter = counters[u]
            counter = counters[u] = counter - 1
            entry.item = name
            entry += counter > MAX_NODES
            if counter <= core:
                prefetch(&self.graph.start[u])
                prefetch(&self.lower.start[u])
                self.queues[counter].push_back(u)
                self.least = min(self.least, <node_t>counter)
        self.entry_count = entry - self.entries.data()
        return 0

    cdef int release_many(self, const node_t* neighbours, offset_t size, node_t name) except -1 nogil:
        """The same, in short loops with no branch to mispredict. Neighbours are queued in runs."""
        cdef offset_t* counters = &self.counters[0]
        cdef Entry* entry = self.entries.data() + self.entry_count
        cdef node_t* fallen = self.fallen.data()
        cdef node_t* fallen_to = self.fallen_to.data()
        cdef offset_t i, first, counter, core = self.core, count = 0
        cdef node_t u
        for i in range(size):
            prefetch(counters + neighbours[min(i + AHEAD, size - 1)])
            u = fallen[count] = neighbours[i]
            counter = counters[u]
            counters[u] = counter - 1
            entry[0] = Entry(counter, name)
            entry += counter > MAX_NODES
            fallen_to[count] = <node_t>counter - 1
            count += counter <= core + 1
        self.entry_count = entry - self.entries.data()
        i = 0
        while i < count:
            first, counter = i, fallen_to[i]
            while i < count and fallen_to[i] == counter:
                i += 1
            if i - first == 1:
                self.queues[counter].push_back(fallen[first])
            else:
                self.queues[counter].insert(self.queues[counter].end(), fallen + first, fallen + i)
            self.least = min(self.least, <node_t>counter)
        return 0


cdef inline void look_ahead(Rows rows, node_t far, node_t near) noexcept nogil:
    prefetch(&rows.start[far])
    prefetch(row(rows, near))
    prefetch(row(rows, near + 1))


def peel(Rows graph, Rows lower, Meter meter):
    """A degeneracy order, and the graph with vertex order[i] called i. `lower` is its transpose."""
    cdef Peeler peeler = Peeler()
    cdef node_t[::1] order = np.empty(graph.count, np.int32)
    cdef offset_t[::1] start = np.zeros(<offset_t>graph.count + 1, np.int64)
    cdef node_t i, v
    peeler.graph, peeler.lower, peeler.core, peeler.waiting_count = graph, lower, -1, graph.count
    peeler.counters, peeler.waiting = graph.sizes() + lower.sizes(), np.arange(graph.count, dtype=np.int32)
    peeler.items, peeler.is_large = np.empty(graph.total, np.int32), vertices_miss_cache(graph.count)
    peeler.entries.resize(BATCH + 1 + int(peeler.counters.base.max(initial=0)))
    peeler.fallen_to.resize(peeler.entries.size())
    peeler.fallen.resize(peeler.entries.size())
    with nogil:
        for i in range(graph.count):
            v = order[i] = peeler.next_vertex(meter)
            start[i + 1], peeler.counters[v] = start[i] + peeler.least, TAKEN - start[i]
            prefetch(row(graph, v))
            peeler.release(row(lower, v), length(lower, v), i)
            peeler.release(row(graph, v), length(graph, v), i)
            if peeler.entry_count >= (BATCH if i < graph.count - 1 else 1):
                peeler.write_entries()
            tick(meter, 16 + 3 * (<offset_t>length(lower, v) + length(graph, v)))
    return order.base, Rows(start.base, peeler.items.base)
