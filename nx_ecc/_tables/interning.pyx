"""Numbers text labels in order of first appearance."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.string cimport memcmp

from .._core.bits cimport mix
from .._core.typedefs cimport MAX_NODES


@cython.final
cdef class Interner:
    def __cinit__(self):
        self.starts.push_back(0)
        self.slots.resize(1024)

    def __len__(self):
        return self.starts.size() - 1

    cdef node_t number(self, text_t label, offset_t size) except -1 nogil:
        cdef word_t code = size, slot, mask = self.slots.size() - 1, at
        cdef offset_t i
        for i in range(size):
            code = (code ^ label[i]) * <word_t>0x100000001B3ULL
        code = mix(code) >> 32
        at = code & mask
        while self.slots[at]:
            slot, at = self.slots[at], (at + 1) & mask
            i = <node_t>slot
            if slot >> 32 == code and self.starts[i] - self.starts[i - 1] == size:
                if not size or not memcmp(&self.letters[self.starts[i - 1]], label, size):
                    return <node_t>i - 1
        if self.starts.size() >= MAX_NODES:
            with gil:
                raise OverflowError(f"at most {MAX_NODES - 1} nodes are supported")
        self.letters.insert(self.letters.end(), <const char*>label, <const char*>label + size)
        self.starts.push_back(self.letters.size())
        self.slots[at] = code << 32 | (self.starts.size() - 1)
        if 2 * self.starts.size() > self.slots.size():
            self.grow()
        return <node_t>self.starts.size() - 2

    cdef int grow(self) except -1 nogil:
        cdef vector[word_t] larger
        cdef word_t slot, at
        larger.resize(2 * self.slots.size())
        for slot in self.slots:
            if slot:
                at = (slot >> 32) & (larger.size() - 1)
                while larger[at]:
                    at = (at + 1) & (larger.size() - 1)
                larger[at] = slot
        self.slots.swap(larger)
        return 0

    def labels(self, offset_t first):
        """Those from number `first` on, decoded from UTF-8."""
        cdef list decoded = []
        cdef offset_t i
        for i in range(first, len(self)):
            decoded.append(self.letters.data()[self.starts[i]:self.starts[i + 1]].decode("utf-8"))
            PyErr_CheckSignals()
        return decoded
