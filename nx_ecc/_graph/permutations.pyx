"""Vertex orders. Each is an array that lists the vertices, first to last."""

import numpy as np

from .._core.bits cimport random_below
from .._core.meter cimport Meter, tick
from .._core.typedefs cimport node_t, offset_t, word_t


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
