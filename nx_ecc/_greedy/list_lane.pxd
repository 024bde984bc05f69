cimport cython
from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

from .._cliques.neighbourhood cimport Neighbourhood
from .._core.meter cimport Meter
from .._core.rows cimport Rows
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t
from .later_neighbours cimport LaterRows
from .live_cliques cimport Live, Pool
from .sweep_state cimport SweepState

cdef enum:
    CHAINS = 4  # chains under each vertex, so that their cache misses overlap

cdef struct Candidate:
    Live* live      # NULL if founded at this vertex
    offset_t bits   # where its two bitsets (may join; members) start; until it is chosen 0, all ones
    offset_t pending  # where its entries start in `pending`
    node_t number
    node_t size
    bint holds_x


@cython.final
cdef class ListLane:
    cdef Rows graph
    cdef LaterRows rows
    cdef const flag_t[::1] required
    cdef Meter meter
    cdef SweepState state
    cdef Pool pool
    cdef offset_t reread            # pending entries, over all visits
    cdef node_t first_chain, chain_mask
    cdef size_t[:, ::1] filed       # for each vertex, the heads of its chains of Live

    # The state at one vertex x. A "place" counts among x's later neighbours; a "slot" is a place + 1.
    cdef node_t x
    cdef Neighbourhood local
    cdef vector[Candidate] candidates
    cdef offset_t count             # of the candidates in use
    cdef vector[uint32_t] pending   # their entries, end to end
    cdef vector[uint32_t] tags      # for each of those: its candidate << 1 | that holds x
    cdef offset_t pending_count
    cdef vector[flag_t] uncovered   # by slot; slot 0 absorbs writes for other vertices
    cdef vector[word_t] admitted    # by slot: a bitset of the candidates that admitted it on arrival
    cdef offset_t candidate_words
    cdef vector[word_t] bits
    cdef vector[offset_t] changed   # the candidates that have bitsets, in the order of those
    cdef offset_t changed_count
    cdef vector[node_t] open_places

    cdef int visit(self, node_t x) except -1 nogil
    cdef int take_over(self) except -1
    cdef int hand_over(self, node_t end) except -1
