"""Turns arbitrary integer ids into vertex numbers 0, 1, 2, ... in order of value."""

from libc.stdint cimport int32_t, int64_t

import numpy as np

from .._core.bits cimport mix, prefetch
from .._core.meter cimport Meter, tick
from .._core.rows cimport Rows
from .._core.typedefs cimport MAX_NODES, flag_t, node_t, offset_t, word_t

ctypedef fused id_t:
    int32_t
    int64_t


def number_ids(ids, run):
    """The distinct values of a flat int32 or int64 array, sorted, and each entry's place among them.

    The places are `ids` itself where that needs no change.
    """
    if not len(ids):
        return np.empty(0, np.int64), np.empty(0, np.int32)
    low, high = int(ids.min()), int(ids.max())
    if high - low > 2 * len(ids) + 1024:
        places, values = _hash_ids(ids, run.meter())
        order = np.argsort(values)
        table = np.empty(len(order), np.int32)
        table[order] = np.arange(len(order), dtype=np.int32)
        run.split(_look_up, len(ids), len(ids), places, 0, table, places)
        return values[order], places
    seen = np.zeros(high - low + 2, np.uint8)
    run.split(_mark, len(ids), len(ids), ids, low, seen)
    values = np.flatnonzero(seen.view(np.bool_)).astype(np.int64, copy=False)
    _check_count(len(values))
    if len(values) == high + 1 and low == 0 and ids.dtype == np.int32:
        return values, ids
    table = np.empty(len(seen), np.int32)
    table[values] = np.arange(len(values), dtype=np.int32)
    places = np.empty(len(ids), np.int32)
    run.split(_look_up, len(ids), len(ids), ids, low, table, places)
    return values + low, places


def small_ids_seen(ids, offset_t limit, run):
    """A flag for each value below `limit`: is it in the flat int32 array? None if it holds any other."""
    seen = np.zeros(limit + 1, np.uint8)
    run.split(_mark, len(ids), len(ids), ids, 0, seen)
    return None if seen[limit] else seen[:limit]


def without_gaps(Rows graph, values, run):
    """The graph on only these sorted vertices, which hold all its edges. This reuses its array."""
    if len(values) == graph.count:
        return graph
    table = np.empty(graph.count, np.int32)
    table[values] = np.arange(len(values), dtype=np.int32)
    run.split(_look_up, graph.total, graph.total, graph.indices, 0, table, graph.indices)
    return Rows(np.append(graph.indptr[values], graph.total), graph.indices)


def _check_count(count):
    if count >= MAX_NODES:
        raise OverflowError(f"at most {MAX_NODES - 1} nodes are supported")


def _mark(offset_t begin, offset_t end, Meter meter, const id_t[::1] ids, int64_t low, flag_t[::1] seen):
    """The last flag stands for every id out of range, and ends the marking."""
    cdef word_t at, beyond = seen.shape[0] - 1
    cdef const id_t* values = &ids[0] if end else NULL
    cdef bint is_shared = end - begin < ids.shape[0]
    cdef flag_t* flags = &seen[0]
    cdef offset_t first, stop, i
    with nogil:
        for first in range(begin, end, 4096):
            stop = min(first + 4096, end)
            if is_shared:
                for i in range(first, stop):
                    at = min(<word_t>(values[i] - low), beyond)
                    if not flags[at]:  # A write would make other threads wait for the cache line.
                        flags[at] = 1
            else:
                for i in range(first, stop):
                    flags[min(<word_t>(values[i] - low), beyond)] = 1
            tick(meter, 4096)
            if flags[beyond]:
                break


def _look_up(offset_t begin, offset_t end, Meter meter, const id_t[::1] ids, int64_t low,
             const node_t[::1] table, node_t[::1] places):
    cdef offset_t first, i
    with nogil:
        for first in range(begin, end, 4096):
            for i in range(first, min(first + 4096, end)):
                places[i] = table[ids[i] - low]
            tick(meter, 4096)


def _hash_ids(const id_t[::1] ids, Meter meter):
    """Each entry's number in order of first sight, and the value behind each number."""
    cdef node_t[::1] places = np.empty(ids.shape[0], np.int32)
    cdef int64_t[:, ::1] table = np.zeros((256, 2), np.int64)  # (value, number + 1); 0 is empty
    cdef int64_t[:, ::1] old
    cdef int64_t[::1] values
    cdef int64_t* slot
    cdef offset_t i = 0, j, count = 0
    while i < ids.shape[0]:
        _check_count(count)
        old, table = table, np.zeros((2 * table.shape[0], 2), np.int64)
        with nogil:
            for j in range(old.shape[0]):
                if old[j, 1]:
                    slot = probe(&table[0, 0], table.shape[0], old[j, 0])
                    slot[0], slot[1] = old[j, 0], old[j, 1]
                tick(meter, 4)
            while i < ids.shape[0] and 2 * count < table.shape[0]:
                if i + 16 < ids.shape[0]:
                    prefetch(&table[mix(ids[i + 16]) & (table.shape[0] - 1), 0])
                slot = probe(&table[0, 0], table.shape[0], ids[i])
                if not slot[1]:
                    count += 1
                    slot[0], slot[1] = ids[i], count
                places[i] = <node_t>(slot[1] - 1)
                i += 1
                tick(meter, 4)
    _check_count(count)
    values = np.empty(count, np.int64)
    with nogil:
        for j in range(table.shape[0]):
            if table[j, 1]:
                values[table[j, 1] - 1] = table[j, 0]
            tick(meter, 1)
    return places.base, values.base


cdef inline int64_t* probe(int64_t* table, offset_t size, int64_t value) noexcept nogil:
    cdef word_t at = mix(value) & (size - 1)
    while table[2 * at + 1] and table[2 * at] != value:
        at = (at + 1) & (size - 1)
    return table + 2 * at
