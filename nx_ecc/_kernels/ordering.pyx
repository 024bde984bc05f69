"""Vertex orders. Each is an array that lists the vertices, first to last."""

from libcpp.vector cimport vector

import numpy as np

from .bits cimport prefetch, random_below
from .meter cimport Meter, tick
from .rows cimport Rows, length, row
from .typedefs cimport MAX_NODES, node_t, offset_t, word_t


def by_key(const node_t[::1] keys, Meter meter):
    """A stable counting sort of small non-negative keys."""
    cdef node_t[::1] order = np.empty(keys.shape[0], np.int32)
    cdef node_t[::1] slot = _first_places(keys)
    cdef offset_t v
    with nogil:
        for v in range(keys.shape[0]):
            order[slot[keys[v]]] = <node_t>v
            slot[keys[v]] += 1
            tick(meter, 2)
    return order.base


cdef node_t[::1] _first_places(const node_t[::1] keys):
    """For each key, how many are smaller."""
    cdef node_t[::1] slot
    cdef node_t largest = 0, total = 0
    cdef offset_t i
    for i in range(keys.shape[0]):
        largest = max(largest, keys[i])
    slot = np.zeros(<offset_t>largest + 1, np.int32)
    for i in range(keys.shape[0]):
        slot[keys[i]] += 1
    for i in range(slot.shape[0]):
        slot[i], total = total, total + slot[i]
    return slot


def inverse(const node_t[::1] order, Meter meter):
    """Each vertex's place in the order."""
    cdef node_t[::1] rank = np.empty(order.shape[0], np.int32)
    cdef offset_t i
    with nogil:
        for i in range(order.shape[0]):
            rank[order[i]] = <node_t>i
            tick(meter, 2)
    return rank.base


def shuffled(node_t count, word_t seed, Meter meter):
    cdef node_t[::1] order = np.arange(count, dtype=np.int32)
    cdef node_t i, j
    with nogil:
        for i in range(1, count):
            j = random_below(&seed, i + 1)
            order[i], order[j] = order[j], order[i]
            tick(meter, 4)
    return order.base


def by_degeneracy(Rows graph, Rows lower, Meter meter):
    """Take a vertex of least remaining degree, again and again. Gives the order and the degeneracy.

    `lower` is the transpose of `graph`. Only degrees up to the core number reached so far have a
    queue, so most edges cost just a decrement. A vertex is queued anew whenever its degree falls.
    A taken vertex gets the degree MAX_NODES, which falls by no more than its core number.
    """
    cdef node_t[::1] degrees = (graph.sizes() + lower.sizes()).astype(np.int32)
    cdef node_t[::1] order = np.empty(graph.count, np.int32), waiting = np.arange(graph.count, dtype=np.int32)
    cdef node_t* degree = &degrees[0] if graph.count else NULL
    cdef vector[vector[node_t]] queues
    cdef vector[size_t] heads
    cdef node_t core = -1, least = 0, placed = 0, waiting_count = graph.count, kept, i, v
    cdef size_t head
    with nogil:
        while placed < graph.count:
            if least > core:
                core += 1
                queues.resize(core + 1)
                heads.push_back(0)
                kept = 0
                for i in range(waiting_count):
                    v = waiting[kept] = waiting[i]
                    kept += degree[v] > core and degree[v] < MAX_NODES - core
                    if degree[v] == core:
                        queues[core].push_back(v)
                tick(meter, 2 * <offset_t>waiting_count)
                waiting_count = kept
            head = heads[least]
            if head == queues[least].size():
                queues[least].clear()
                heads[least], least = 0, least + 1
                continue
            heads[least] += 1
            if head + 6 < queues[least].size():
                look_ahead(graph, queues[least][head + 6], queues[least][head + 3], degree)
                look_ahead(lower, queues[least][head + 6], queues[least][head + 3], degree)
            v = queues[least][head]
            if degree[v] == least:
                order[placed], placed, degree[v] = v, placed + 1, MAX_NODES
                prefetch(row(graph, v))
                least = release(row(lower, v), length(lower, v), graph, lower, degree, core, least, queues)
                least = release(row(graph, v), length(graph, v), graph, lower, degree, core, least, queues)
                tick(meter, 16 + 3 * (<offset_t>length(lower, v) + length(graph, v)))
    return order.base, max(core, 0)


cdef inline node_t release(const node_t* neighbours, node_t size, Rows graph, Rows lower, node_t* degree,
                           node_t core, node_t least, vector[vector[node_t]]& queues) except -1 nogil:
    cdef node_t i, u
    for i in range(size):
        prefetch(degree + neighbours[i])
    for i in range(size):
        u = neighbours[i]
        degree[u] -= 1
        if degree[u] <= core:
            prefetch(&graph.start[u])
            prefetch(&lower.start[u])
            queues[degree[u]].push_back(u)
            least = min(least, degree[u])
    return least


cdef inline void look_ahead(Rows rows, node_t far, node_t near, const node_t* degree) noexcept nogil:
    prefetch(&rows.start[far])
    prefetch(degree + far)
    prefetch(row(rows, near))
    prefetch(row(rows, near + 1))
