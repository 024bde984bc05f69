"""What a sweep has made so far, in the form in which one kernel hands it on to another."""

cimport cython

import numpy as np

from .._core.bits cimport bit, pack, pop_lowest, popcount, prefetch, words_for
from .._core.cache cimport AHEAD, BATCH
from .._core.meter cimport Meter, tick
from .._core.rows cimport length, lower_bound, row
from .._core.typedefs cimport word_t
from .selection cimport RANDOM, Rule

cdef struct FoundingWord:
    word_t edges   # of 64 edges, those that founded a clique
    node_t before  # how many earlier edges did


@cython.final
cdef class SweepState:
    def __init__(self, Rows graph, int rule, word_t seed, founding=None):
        self.graph, self.selection = graph, Selection(<Rule>rule, seed, 0)
        self.founding = np.zeros(64 * words_for(graph.total), np.uint8) if founding is None else founding
        self.numbers_by_edge = rule != RANDOM and graph.total <= MAX_NODES  # RANDOM draws by the count
        self.finished, self.members, self.admitted = RowsBuilder(), RowsBuilder(), RowsBuilder()

    def fork(self):
        """An empty state for another lane. Only with `numbers_by_edge`."""
        return SweepState(self.graph, self.selection.rule, self.selection.seed, self.founding)

    def absorb(self, SweepState fork, Meter meter):
        cdef Rows cliques = fork.finished.finish()
        cdef node_t c
        self.founded += fork.founded
        with nogil:
            for c in range(cliques.count):
                self.finished.append(row(cliques, c), length(cliques, c))
                self.numbers.push_back(fork.numbers[c])
                tick(meter, 4)

    cdef int hand_on(self, node_t number, vector[node_t]& members, vector[node_t]& admitted) except -1 nogil:
        """Both are sorted. A clique that admits no pair is finished."""
        if admitted.size() < 2:
            self.numbers.push_back(number)
            return self.finished.append(members.data(), members.size())
        self.live_numbers.push_back(number)
        self.members.append(members.data(), members.size())
        return self.admitted.append(admitted.data(), admitted.size())

    def result(self, bint doubt, run):
        """See `sweep`. Call it once, after the last vertex."""
        if self.next_vertex != self.graph.count or self.founded != self.finished.count:
            raise RuntimeError("the sweep has not finished its cliques")
        cdef Rows cliques = self.finished.finish()
        cdef Founding founding = Founding(self.founding, run.meter())
        cdef vector[node_t] numbers
        numbers.swap(self.numbers)
        self.founding, order = None, np.empty(cliques.count, np.int32)
        if not cliques.count:
            return cliques, order, None
        view = <node_t[:numbers.size()]>numbers.data()
        by_edge = founding if self.numbers_by_edge else None
        run.split(_place, cliques.count, cliques.count, view, by_edge, order)
        doubtful = np.zeros(cliques.count, np.uint8) if doubt else None
        if doubt:
            arguments = self.graph, cliques, order, founding, doubtful
            run.split(_find_doubtful, self.graph.count, cliques.total, *arguments)
        return cliques, order, doubtful


@cython.final
@cython.internal
cdef class Founding:
    """The edges that founded a clique, as bits. They did so in the order of their numbers."""

    cdef vector[FoundingWord] words

    def __init__(self, const flag_t[::1] flags, Meter meter):
        cdef node_t total = 0
        cdef offset_t w
        self.words.resize(flags.shape[0] // 64 + 1)
        with nogil:
            for w in range(flags.shape[0] // 64):
                self.words[w] = FoundingWord(pack(&flags[64 * w]), total)
                total += popcount(self.words[w].edges)
                tick(meter, 8)
            self.words[self.words.size() - 1].before = total

    cdef inline node_t before(self, offset_t edge) noexcept nogil:
        return self.words[edge >> 6].before + popcount(self.words[edge >> 6].edges & (bit(edge) - 1))


def _place(node_t first, node_t end, Meter meter, const node_t[::1] numbers, Founding founding,
           node_t[::1] order):
    """With `founding`, the numbers are those of edges."""
    cdef bint by_edge = founding is not None
    cdef node_t places[BATCH]
    cdef node_t i, size
    with nogil:
        while first < end:
            size = min(end - first, <node_t>BATCH)
            for i in range(size):
                places[i] = founding.before(numbers[first + i]) if by_edge else numbers[first + i]
            for i in range(size):
                prefetch(&order[places[min(i + AHEAD, size - 1)]])
                order[places[i]] = first + i
            first += size
            tick(meter, 4 * size)


def _find_doubtful(node_t first, node_t end, Meter meter, Rows graph, Rows cliques, const node_t[::1] order,
                   Founding founding, flag_t[::1] doubtful):
    """Flag the cliques of these founders whose founding edge lies in another. Algorithm 2 keeps the rest.

    No earlier clique could take that edge, and none founded at a later vertex holds its lower end.
    """
    cdef offset_t edge = graph.start[first], w = edge >> 6, number, last = cliques.count - 1
    cdef word_t word = founding.words[w].edges & ~(bit(edge) - 1)
    cdef vector[node_t] ends, founded  # at this vertex, for the cliques of three or more
    cdef const node_t* clique
    cdef node_t x = -1, c, i
    cdef size_t at
    with nogil:
        for number in range(founding.before(edge), founding.before(graph.start[end])):
            prefetch(&cliques.start[order[min(number + AHEAD, last)]])
            prefetch(row(cliques, order[min(number + AHEAD // 2, last)]))
            while not word:
                w += 1
                word = founding.words[w].edges
            edge, c = 64 * w + pop_lowest(&word, 0), order[number]
            tick(meter, 8 + 2 * length(cliques, c))
            if length(cliques, c) == 2:
                continue
            clique = row(cliques, c)
            if clique[0] != x:
                x = clique[0]
                ends.clear()
                founded.clear()
            i = 1
            while not ends.empty() and i < length(cliques, c) and clique[i] <= ends.back():
                at = lower_bound(ends.data(), ends.size(), clique[i]) - ends.data()
                if ends[at] == clique[i]:
                    doubtful[founded[at]] = 1
                i += 1
            ends.push_back(graph.items[edge])
            founded.push_back(c)
