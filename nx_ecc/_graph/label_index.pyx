"""Turns Python labels into vertex numbers. The one kernel that holds the GIL."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.object cimport Py_EQ, PyObject, PyObject_RichCompareBool
from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

import numpy as np

from .._core.bits cimport mix, prefetch
from .._core.rows cimport Rows, RowsBuilder, length, row
from .._core.typedefs cimport MAX_NODES, node_t, offset_t, word_t

cdef enum:
    BATCH = 512

cdef struct Slot:
    PyObject* label  # borrowed from `labels`; NULL if the slot is empty
    uint32_t tag     # the top of the mixed hash
    node_t number


class UnknownLabel(Exception):
    """The one argument is a label that the index does not hold."""


class RepeatedLabel(Exception):
    """The one argument is a label that was given twice."""


@cython.final
cdef class LabelIndex:
    """A dict from label to position, looked up in batches so that its cache misses overlap."""

    cdef tuple labels
    cdef vector[Slot] slots
    cdef word_t mask

    def __init__(self, tuple labels not None):
        cdef Slot* slot
        cdef word_t code
        cdef offset_t size = 8, i
        if len(labels) >= MAX_NODES:
            raise OverflowError(f"at most {MAX_NODES - 1} nodes are supported")
        while size < 2 * len(labels):
            size *= 2
        self.labels, self.mask = labels, size - 1
        self.slots.resize(size)
        for i, label in enumerate(labels):
            code = mix(hash(label))
            slot = self.probe(label, code)
            if slot.label != NULL:
                raise RepeatedLabel(label)
            slot.label, slot.tag, slot.number = <PyObject*>label, code >> 32, i
            if i % BATCH == 0:
                PyErr_CheckSignals()

    cdef inline Slot* probe(self, label, word_t code) except NULL:
        cdef word_t at = code & self.mask
        cdef Slot* slot = &self.slots[at]
        while slot.label != NULL and slot.label != <PyObject*>label:
            if slot.tag == code >> 32 and PyObject_RichCompareBool(<object>slot.label, label, Py_EQ):
                break
            at = (at + 1) & self.mask
            slot = &self.slots[at]
        return slot

    cdef int look_up(self, list labels, node_t* out) except -1:
        cdef word_t codes[BATCH]
        cdef offset_t first, i, size
        cdef Slot* slot
        for first in range(0, len(labels), BATCH):
            size = min(<offset_t>BATCH, len(labels) - first)
            for i in range(size):
                try:
                    codes[i] = mix(hash(labels[first + i]))
                except TypeError:
                    raise UnknownLabel(labels[first + i]) from None
                prefetch(&self.slots[codes[i] & self.mask])
            for i in range(size):
                prefetch(self.slots[codes[i] & self.mask].label)
            for i in range(size):
                slot = self.probe(labels[first + i], codes[i])
                if slot.label == NULL:
                    raise UnknownLabel(labels[first + i])
                out[first + i] = slot.number
            PyErr_CheckSignals()
        return 0

    def rows(self, groups):
        """One row of numbers for each iterable of labels."""
        cdef RowsBuilder built = RowsBuilder()
        cdef vector[offset_t] sizes
        cdef list batch = []
        cdef offset_t before
        for group in groups:
            before = len(batch)
            batch.extend(group)
            sizes.push_back(len(batch) - before)
            if len(batch) + sizes.size() >= BATCH:
                self.flush(batch, sizes, built)
        self.flush(batch, sizes, built)
        return built.finish()

    cdef int flush(self, list batch, vector[offset_t]& sizes, RowsBuilder built) except -1:
        self.look_up(batch, built.reserve(len(batch)))
        for size in sizes:
            built.commit(size)
        sizes.clear()
        del batch[:]
        return PyErr_CheckSignals()

    def edges(self, adjacency):
        """The (m, 2) array of the edges in an iterable of (label, its neighbours)."""
        cdef list owners = []
        neighbours = self.rows(_set_owners_aside(adjacency, owners))
        cdef const node_t[::1] owner = self.rows([owners]).indices, items = neighbours.indices
        cdef const offset_t[::1] start = neighbours.indptr
        cdef node_t[:, ::1] pairs = np.empty((items.shape[0] + 1, 2), np.int32)
        cdef offset_t r, i, kept = 0
        for r in range(owner.shape[0]):
            for i in range(start[r], start[r + 1]):
                pairs[kept, 0], pairs[kept, 1] = owner[r], items[i]
                kept += owner[r] < items[i]
        return pairs.base[:kept]


def label_rows(tuple labels, Rows rows, node_t first, node_t end):
    """Rows [first, end) as lists of labels."""
    cdef node_t r, i
    return [[labels[row(rows, r)[i]] for i in range(length(rows, r))] for r in range(first, end)]


def _set_owners_aside(adjacency, list owners):
    for owner, neighbours in adjacency:
        owners.append(owner)
        yield neighbours
