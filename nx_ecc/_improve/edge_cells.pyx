"""An instance as a symmetric matrix of bits that keeps only its non-zero words.

It takes 32 bytes for each of those, 8 for each required edge, and n² / 256 to find the words.
"""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from .._graph.csr import transpose

from .._core.bits cimport pop_lowest, prefetch, words_for
from .._core.meter cimport Meter, tick
from .._core.packed_sets cimport PackedSets, add_sets
from .._core.rows cimport Rows, length, row
from .._core.typedefs cimport flag_t

cdef enum:
    FULL_ONE_IN = 3  # If one word in so many is not zero, all get a cell, which is then quicker to find.


@cython.final
cdef class EdgeCells:
    def __init__(self, Rows graph, const flag_t[::1] required, Rows fixed, Meter meter, run):
        """The edges of the `fixed` cliques do not count as required. All others that are start uncovered."""
        cdef offset_t i, ends = 0, words = words_for(graph.count), size = graph.count * words_for(words)
        cdef node_t* owners
        cdef Cell* cells
        self.vertex_count, self.width, self.memory = graph.count, words_for(words), []
        self.spans = <Span*>self.zeros(size * sizeof(Span))
        with nogil:
            mark_words(self, graph, meter)
            for i in range(size):
                self.count += popcount(self.spans[i].present)
        if FULL_ONE_IN * self.count >= graph.count * words:
            self.full_row, self.count = words, graph.count * words
            for i in range(size):
                self.spans[i].present = ~(<word_t>0) >> max(64 * (i % self.width + 1) - words, <offset_t>0)
        self.ownership = <Ownership*>self.zeros(self.count * sizeof(Ownership))
        cells = self.cells = <Cell*>self.zeros((self.count + 1) * sizeof(Cell))
        with nogil:
            for i in range(size):
                self.spans[i].cells, cells = cells, cells + popcount(self.spans[i].present)
                tick(meter, 2)
        run.split(_fill_words, words_for(graph.count), graph.total, self, graph, required)
        if fixed.count:
            holders = transpose(fixed, graph.count, run)
            run.split(_release_edges, graph.count, 8 * fixed.total, self, PackedSets(fixed, meter), holders)
        with nogil:
            for i in range(self.count):
                ends += popcount(self.cells[i].uncovered)
                tick(meter, 1)
        owners = <node_t*>self.zeros(ends * sizeof(node_t))
        with nogil:
            for i in range(self.count):
                self.ownership[i] = Ownership(self.cells[i].uncovered, owners)
                owners += popcount(self.cells[i].uncovered)
                tick(meter, 3)

    cdef void* zeros(self, offset_t size) except NULL:
        """On a cache line's boundary, so that no cell lies in two."""
        cdef flag_t[::1] block = np.zeros(size + 64, np.uint8)
        self.memory.append(block)
        return &block[-<size_t>&block[0] & 63]

    def give_to_first(self, Rows cover, run):
        """Make the first clique on each required edge its owner. Gives how many edges each clique owns."""
        holders = transpose(cover, self.vertex_count, run)
        return sum(run.split(self._give_to_first, self.vertex_count, 8 * self.count, cover, holders))

    def _give_to_first(self, node_t begin, node_t end, Meter meter, Rows cover, Rows holders):
        cdef node_t[::1] owned = np.zeros(cover.count, np.int32)
        cdef node_t[::1] first = np.empty(self.vertex_count, np.int32)  # by other end
        cdef const Span* spans
        cdef const Ownership* cell
        cdef node_t* place
        cdef word_t present, word
        cdef offset_t h, i, s, w, work
        cdef node_t v, c, z
        with nogil:
            for v in range(begin, end):
                spans, work = spans_of(self, v), 16 + self.width
                for h in range(holders.start[v + 1] - 1, holders.start[v] - 1, -1):
                    c = holders.items[h]
                    prefetch(row(cover, holders.items[max(h - 4, <offset_t>0)]))
                    for i in range(cover.start[c], cover.start[c + 1]):
                        first[cover.items[i]] = c
                    work += 8 + length(cover, c)
                for s in range(self.width):
                    present, cell = spans[s].present, ownership_of(self, spans[s].cells)
                    while present:
                        w, word, place = pop_lowest(&present, s), cell.required, cell.owners
                        while word:
                            z = pop_lowest(&word, w)
                            owned[first[z]] += z > v
                            place[0], place = first[z], place + 1
                        cell, work = cell + 1, work + 4 + 2 * (place - cell.owners)
                tick(meter, work)
        return owned.base

    cdef int uncover(self, Meter meter) except -1 nogil:
        cdef offset_t i
        for i in range(self.count):
            self.cells[i].uncovered = self.ownership[i].required
            tick(meter, 2)
        return 0


cdef int mark_words(EdgeCells matrix, Rows graph, Meter meter) except -1 nogil:
    """Rows are sorted, so the span at hand can stay in a register."""
    cdef const node_t* later
    cdef Span* spans = matrix.spans
    cdef offset_t width = matrix.width, i, u, v, at
    cdef word_t present
    for u in range(graph.count):
        later, at = row(graph, u), u >> 12
        present = spans[u * width + at].present
        for i in range(length(graph, u)):
            v = later[i]
            present = (present & -<word_t>(v >> 12 == at)) | bit(v >> 6)
            at = v >> 12
            spans[u * width + at].present = present
            spans[v * width + (u >> 12)].present |= bit(u >> 6)
        tick(meter, 4 + 2 * length(graph, u))
    return 0


def _fill_words(offset_t first, offset_t end, Meter meter, EdgeCells matrix, Rows graph,
                const flag_t[::1] required):
    """64 rows at a time. Their columns are gathered first, and then written as whole words.

    Only the rows of word w and the cells of word w are written for it, so threads share no cell.
    """
    cdef word_t[::1] column = np.zeros(2 * <offset_t>graph.count, np.uint64)  # adjacent, required, by vertex
    cdef node_t[::1] touched = np.empty(<offset_t>graph.count + 1, np.int32)
    cdef const node_t* items = graph.items
    cdef Row own
    cdef offset_t w, e, count, u, v, at
    cdef word_t flag, adjacent, flagged, is_same
    cdef Cell* cell
    with nogil:
        for w in range(first, end):
            count = 0
            for u in range(64 * w, min(64 * w + 64, <offset_t>graph.count)):
                own, at, adjacent, flagged = row_of(matrix, u), -1, 0, 0
                for e in range(graph.start[u], graph.start[u + 1]):
                    v, flag = items[e], required[e]
                    is_same, at = -<word_t>(v >> 6 == at), v >> 6
                    cell = cell_at(own, at)
                    cell.adjacent = adjacent = (adjacent & is_same) | bit(v)
                    cell.uncovered = flagged = (flagged & is_same) | flag << (v & 63)
                    touched[count], count = <node_t>v, count + (column[2 * v] == 0)
                    column[2 * v] |= bit(u)
                    column[2 * v + 1] |= flag << (u & 63)
                tick(meter, 4 + 4 * length(graph, u))
            for e in range(count):
                prefetch(cell_at(row_of(matrix, touched[min(e + 16, count - 1)]), w))
                v = touched[e]
                cell = cell_at(row_of(matrix, v), w)
                cell.adjacent |= column[2 * v]
                cell.uncovered |= column[2 * v + 1]
                column[2 * v] = column[2 * v + 1] = 0


def _release_edges(node_t first, node_t end, Meter meter, EdgeCells matrix, PackedSets cliques, Rows holders):
    """In these rows, make the edges of the cliques optional. `holders` is their transpose."""
    cdef vector[word_t] covered = vector[word_t](64 * matrix.width)
    cdef word_t present
    cdef Cell* cell
    cdef offset_t s, w, work
    cdef node_t v
    with nogil:
        for v in range(first, end):
            work = 4 + add_sets(covered.data(), cliques, row(holders, v), length(holders, v))
            for s in range(matrix.width if length(holders, v) else 0):
                present, cell = spans_of(matrix, v)[s].present, spans_of(matrix, v)[s].cells
                while present:
                    w = pop_lowest(&present, s)
                    cell.uncovered &= ~covered[w]
                    covered[w], cell, work = 0, cell + 1, work + 2
            covered[v >> 6] = 0  # Only this word can have a member and no cell.
            tick(meter, work)
