"""`Rows`, the one container of the kernels: a list of int32 lists in two arrays.

A graph is `Rows` in which row v holds the neighbours above v, sorted; an edge's
number is its position in `indices`. A family of cliques has one sorted row a clique.
"""

cimport cython
from cpython.buffer cimport PyBuffer_FillInfo
from libc.stdlib cimport free, realloc
from libc.string cimport memcpy, memmove, memset
from libcpp.vector cimport vector

import numpy as np

from .bits cimport pop_lowest, prefetch, put, words_for
from .cache cimport AHEAD
from .meter cimport Meter, tick
from .typedefs cimport MAX_NODES, node_t, offset_t, word_t


cdef extern from "intrinsics.h" nogil:
    void ecc_place(const node_t* values, int count, node_t* out) noexcept
    void ecc_advise_large(void* block, size_t size) noexcept
    void ecc_prepare_heap(size_t size) noexcept

cdef enum:
    SHORT_ROW = 96  # up to here, comparing all pairs beats a radix sort
    BITS_PER_ITEM = 256  # so does a bitset, if the range of the items has at most so many values for each
    MAX_WORDS = 4096     # and fits in 32 KB, the fastest cache


@cython.final
cdef class Rows:
    def __init__(self, indptr, indices):
        cdef const node_t[::1] items = indices
        if len(indptr) - 1 > MAX_NODES:
            raise OverflowError(f"at most {MAX_NODES} nodes or cliques are supported")
        self.indptr, self.indices, self.start = indptr, indices, indptr
        self.count, self.total = len(indptr) - 1, items.shape[0]
        self.items = &items[0] if self.total else &NO_ITEMS

    def __len__(self):
        return self.count

    def sizes(self):
        return self.indptr[1:] - self.indptr[:self.count]

    def take(self, const node_t[::1] chosen, run, names=None):
        """The chosen rows. With `names`, item i becomes names[i] and each row is sorted again."""
        indptr = np.empty(chosen.shape[0] + 1, np.int64)
        slices = run.split(_add_up_sizes, chosen.shape[0], chosen.shape[0], self, chosen, indptr[1:])
        indptr[0] = 0
        for first, end in slices[1:]:  # each slice began at 0
            indptr[first + 1:end + 1] += indptr[first]
        taken = Rows(indptr, np.empty(indptr[chosen.shape[0]], np.int32))
        run.split(_copy_rows, taken.count, taken.total, self, chosen, names, taken)
        return taken

    def renamed(self, names, run):
        """Item i becomes names[i], and each row is sorted again. Names must be distinct."""
        renamed = Rows(self.indptr, np.empty(self.total, np.int32))
        run.split(_copy_rows, self.count, self.total, self, None, names, renamed)
        return renamed

    def sort(self, run):
        """Sort each row and drop its repeats. This reuses the arrays, and leaves `self` unusable."""
        cdef offset_t[::1] start = self.indptr
        cdef node_t[::1] kept = np.empty(self.count, np.int32)
        cdef node_t* items = <node_t*>self.items
        cdef offset_t r, total = 0
        cdef Meter meter = run.meter()
        if sum(run.split(_sort_rows, self.count, self.total, self, kept)) == self.total:
            return self
        with nogil:
            for r in range(self.count):
                memmove(items + total, items + start[r], kept[r] * sizeof(node_t))
                start[r] = total
                total += kept[r]
                tick(meter, 1 + kept[r])
            start[self.count] = total
        return Rows(self.indptr, self.indices[:total].copy())


cdef node_t NO_ITEMS = 0


cdef inline void copy_items(node_t* out, const node_t* items, offset_t size) noexcept nogil:
    if 2 <= size <= 4:  # most cliques: two overlapping moves, and no loop to mispredict
        memcpy(out, items, 8)
        memcpy(out + size - 2, items + size - 2, 8)
    else:
        memcpy(out, items, size * sizeof(node_t))


def _add_up_sizes(offset_t first, offset_t end, Meter meter, Rows source, const node_t[::1] chosen,
                  offset_t[::1] totals):
    cdef offset_t start, i, total = 0
    with nogil:
        for start in range(first, end, 4096):
            for i in range(start, min(start + 4096, end)):
                prefetch(&source.start[chosen[min(i + AHEAD, end - 1)]])
                total = totals[i] = total + length(source, chosen[i])
            tick(meter, min(end - start, <offset_t>4096))
    return first, end


def _copy_rows(offset_t first, offset_t end, Meter meter, Rows source, const node_t[::1] chosen,
               const node_t[::1] names, Rows target):
    cdef bint choosing = chosen is not None, renaming = names is not None
    cdef vector[node_t] scratch
    cdef const node_t* items
    cdef node_t* out
    cdef offset_t r, i, stop
    with nogil:
        while first < end:  # in passes over short runs, so that cache misses overlap
            stop = min(first + 256, end)
            for r in range(first, stop if choosing else first):
                prefetch(row(source, chosen[r]))
            for r in range(first, stop if choosing else first):
                copy_items(<node_t*>row(target, r), row(source, chosen[r]), length(target, r))
            if renaming:
                items, out = target.items if choosing else source.items, <node_t*>target.items
                for i in range(target.start[first], target.start[stop]):
                    out[i] = names[items[i]]
                for r in range(first, stop):
                    sort_row(<node_t*>row(target, r), length(target, r), scratch)
            tick(meter, 256 + 4 * (target.start[stop] - target.start[first]))
            first = stop


def _sort_rows(offset_t first, offset_t end, Meter meter, Rows rows, node_t[::1] kept):
    cdef vector[node_t] scratch
    cdef offset_t r, size, total = 0
    with nogil:
        for r in range(first, end):
            size = rows.start[r + 1] - rows.start[r]
            kept[r] = <node_t>sort_row(<node_t*>row(rows, r), size, scratch)
            total += kept[r]
            tick(meter, 1 + size)
    return total


cdef inline offset_t sort_row(node_t* items, offset_t size, vector[node_t]& scratch) except -1 nogil:
    """`sort_unique`, without a call for the short rows that most are."""
    if size < 2 or (size <= 4 and sort_few(items, size)):
        return size
    return sort_unique(items, size, scratch)


cdef offset_t sort_unique(node_t* items, offset_t size, vector[node_t]& scratch) except -1 nogil:
    """Sort non-negative items in place and drop repeats. Gives the new size."""
    cdef node_t values[SHORT_ROW]
    cdef node_t places[SHORT_ROW]
    cdef node_t low, high
    cdef offset_t i, kept = 1
    if is_rising(items, size):
        return size
    if size <= SHORT_ROW:
        memcpy(values, items, size * sizeof(node_t))
        memset(items, 0, size * sizeof(node_t))  # repeats share a place, and leave zeros after it
        ecc_place(values, <int>size, places)
        for i in range(size):
            items[places[i]] = values[i]
    else:
        low = high = items[0]
        for i in range(size):
            low, high = min(low, items[i]), max(high, items[i])
        if high - low < min(BITS_PER_ITEM * size, <offset_t>64 * MAX_WORDS):
            return sort_by_bits(items, size, low, high)
        if <offset_t>scratch.size() < size:
            scratch.resize(size)
        radix_sort(items, size, scratch.data())
    if is_rising(items, size):
        return size
    high = items[0]
    for i in range(1, size):
        low = items[i]
        items[kept] = low
        kept += low > high
        high = max(high, low)
    return kept


cdef inline bint is_rising(const node_t* items, offset_t size) noexcept nogil:
    cdef int falls = 0
    cdef offset_t i
    for i in range(1, size):
        falls |= items[i - 1] >= items[i]
    return not falls


cdef inline bint sort_few(node_t* items, offset_t size) noexcept nogil:
    """Sort 2 to 4 items without a branch, unless they hold a repeat."""
    cdef node_t a = items[0], b = items[1], c = items[size - 1], d = items[size - 2]
    cdef node_t third = MAX_NODES * (size < 3), fourth = MAX_NODES * (size < 4)
    c, d = c | third, d | fourth
    a, b, c, d = min(a, b), max(a, b), min(c, d), max(c, d)
    a, c, b, d = min(a, c), max(a, c), min(b, d), max(b, d)
    b, c = min(b, c), max(b, c)
    if (a == b) | ((b == c) & (size > 2)) | ((c == d) & (size > 3)):
        return False
    items[size - 1] = d
    items[1 + (size > 2)] = c
    items[0], items[1] = a, b
    return True


cdef offset_t sort_by_bits(node_t* items, offset_t size, node_t low, node_t high) noexcept nogil:
    """Put the items in a bitset, and read them back. Gives how many are distinct."""
    cdef word_t bits[MAX_WORDS]
    cdef offset_t i, w, words = words_for(high - low + 1), kept = 0, half = size // 2
    cdef word_t word
    memset(bits, 0, words * sizeof(word_t))
    for i in range(half):  # Neighbouring items often share a word, and would wait for each other.
        put(bits, items[i] - low)
        put(bits, items[half + i] - low)
    put(bits, items[size - 1] - low)
    for w in range(words):
        word = bits[w]
        while word:
            items[kept] = low + pop_lowest(&word, w)
            kept += 1
    return kept


cdef void radix_sort(node_t* items, offset_t size, node_t* spare) noexcept nogil:
    cdef offset_t slot[512]
    cdef node_t* source = items
    cdef node_t used = 0, mask
    cdef offset_t i, total
    cdef int bits = 0, shift = 0, width, passes
    for i in range(size):
        used |= items[i]
    while used >> bits:
        bits += 1
    passes = max(1, (bits + 8) // 9)
    width = (bits + passes - 1) // passes
    mask = (1 << width) - 1
    while shift < bits:
        memset(slot, 0, (mask + 1) * sizeof(offset_t))
        for i in range(size):
            slot[(source[i] >> shift) & mask] += 1
        total = 0
        for i in range(mask + 1):
            slot[i], total = total, total + slot[i]
        for i in range(size):
            used = (source[i] >> shift) & mask
            spare[slot[used]] = source[i]
            slot[used] += 1
        source, spare = spare, source
        shift += width
    if source != items:
        memcpy(items, source, size * sizeof(node_t))


def prepare_heap(offset_t edge_count):
    """Call before work on a graph. On one of middling size, page faults would take a quarter of the time."""
    if 30_000 <= edge_count <= 3_000_000:  # NumPy asks for large pages for the arrays of a larger one
        ecc_prepare_heap((4 << 20) + 96 * edge_count)


@cython.final
cdef class Block:
    """Heap memory that grows by `realloc`, so without a second copy, and that NumPy can view."""

    cdef int resize(self, offset_t size) except -1 nogil:
        cdef char* moved = <char*>realloc(self.data, max(size, 1))
        if moved == NULL:
            with gil:
                raise MemoryError(f"cannot allocate {size} bytes")
        ecc_advise_large(moved, size)
        self.data, self.size = moved, size
        return 0

    def __getbuffer__(self, Py_buffer* view, int flags):
        PyBuffer_FillInfo(view, self, self.data, self.size, 0, flags)

    def __dealloc__(self):
        free(self.data)


@cython.final
cdef class RowsBuilder:
    """Makes `Rows` a row at a time: `append`, or write into `reserve` and then `commit`."""

    def __cinit__(self):
        self.starts, self.items = Block(), Block()
        self.starts.resize(512)
        self.items.resize(512)
        (<offset_t*>self.starts.data)[0] = 0

    cdef node_t* reserve(self, offset_t size) except NULL nogil:
        cdef offset_t needed = (self.total + size) * sizeof(node_t)
        if needed > self.items.size:
            self.items.resize(needed + needed // 2)
        return <node_t*>self.items.data + self.total

    cdef int commit(self, offset_t size) except -1 nogil:
        cdef offset_t needed = (<offset_t>self.count + 2) * sizeof(offset_t)
        if self.count == MAX_NODES - 1:
            with gil:
                raise OverflowError(f"at most {MAX_NODES} cliques are supported")
        if needed > self.starts.size:
            self.starts.resize(needed + needed // 2)
        self.total += size
        self.count += 1
        (<offset_t*>self.starts.data)[self.count] = self.total
        return 0

    cdef int append(self, const node_t* items, offset_t size) except -1 nogil:
        copy_items(self.reserve(size), items, size)
        return self.commit(size)

    cpdef Rows finish(self):
        """Hand the rows over, and start again empty."""
        cdef RowsBuilder fresh = RowsBuilder()
        self.starts.resize((<offset_t>self.count + 1) * sizeof(offset_t))
        self.items.resize(self.total * sizeof(node_t))
        rows = Rows(np.frombuffer(self.starts, np.int64), np.frombuffer(self.items, np.int32))
        self.starts, self.items, self.count, self.total = fresh.starts, fresh.items, 0, 0
        return rows


def no_rows():
    return RowsBuilder().finish()


def concatenate(families):
    """The rows of several `Rows`, one after another."""
    families = [rows for rows in families if len(rows)]
    if len(families) <= 1:
        return families[0] if families else no_rows()
    indptr = np.zeros(sum([len(rows) for rows in families]) + 1, np.int64)
    first = 0
    for rows in families:
        np.add(rows.indptr[1:], indptr[first], out=indptr[first + 1:first + 1 + len(rows)])
        first += len(rows)
    return Rows(indptr, np.concatenate([rows.indices for rows in families]))


def restrict(Rows sets, const node_t[::1] chosen, const node_t[::1] names, Meter meter):
    """The chosen sets with item i called names[i], or dropped if that is -1. Names must keep the order."""
    cdef RowsBuilder built = RowsBuilder()
    cdef offset_t s, i, size
    cdef node_t* out
    with nogil:
        for s in range(chosen.shape[0]):
            out, size = built.reserve(length(sets, chosen[s])), 0
            for i in range(sets.start[chosen[s]], sets.start[chosen[s] + 1]):
                out[size] = names[sets.items[i]]
                size += out[size] >= 0
            built.commit(size)
            tick(meter, 4 + 2 * length(sets, chosen[s]))
    return built.finish()
