"""Vertex orders. Each is an array that lists the vertices, first to last."""

import numpy as np

from .bits cimport prefetch, random_below
from .meter cimport Meter, tick
from .rows cimport Rows, length, row
from .typedefs cimport node_t, offset_t, word_t

cdef enum:
    PLACE = 0
    DEGREE = 1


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

    `lower` is the transpose of `graph`. The bucket queue is that of Batagelj and Zaversnik.
    """
    degrees = (graph.sizes() + lower.sizes()).astype(np.int32)
    cdef node_t[::1] order = by_key(degrees, meter)
    cdef node_t[::1] first = _first_places(degrees)  # where each degree's bucket starts in `order`
    cdef node_t[:, ::1] state = np.stack([inverse(order, meter), degrees], axis=1)
    cdef node_t[::1] live = np.empty(first.shape[0], np.int32)
    cdef node_t i, j, v, u, front, size, degeneracy = 0
    with nogil:
        for i in range(graph.count):
            # The queue may still change, but its next few vertices mostly stay.
            if i < graph.count - 8:
                prefetch(&graph.start[order[i + 8]])
                prefetch(&lower.start[order[i + 8]])
                prefetch(row(graph, order[i + 4]))
                prefetch(row(lower, order[i + 4]))
            v = order[i]
            size = _keep_later(row(lower, v), length(lower, v), &state[0, 0], i, &live[0])
            size += _keep_later(row(graph, v), length(graph, v), &state[0, 0], i, &live[size])
            degeneracy = max(degeneracy, size)
            for j in range(size):
                u = live[j]
                front = max(first[state[u, DEGREE]], i + 1)
                first[state[u, DEGREE]] = front + 1
                order[state[u, PLACE]] = order[front]
                state[order[front], PLACE] = state[u, PLACE]
                order[front], state[u, PLACE] = u, front
                state[u, DEGREE] -= 1
            tick(meter, 8 + 8 * <offset_t>size)
    return order.base, degeneracy


cdef inline node_t _keep_later(const node_t* items, node_t size, const node_t* state, node_t place,
                               node_t* out) noexcept nogil:
    cdef node_t i, kept = 0
    for i in range(size):
        out[kept] = items[i]
        kept += state[2 * <offset_t>items[i] + PLACE] > place
    return kept
