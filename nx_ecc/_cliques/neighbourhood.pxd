cimport cython
from libcpp.vector cimport vector

from .._core.meter cimport Meter
from .._core.rows cimport Rows
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t

cdef enum:
    SIEVE = 16384

cdef struct LocalEdge:
    offset_t number  # in the whole graph
    node_t low       # the places of its ends, low < high
    node_t high


@cython.final
cdef class Neighbourhood:
    cdef Rows graph
    cdef Meter meter
    cdef vector[node_t] vertices  # the loaded set, sorted
    cdef node_t size
    cdef offset_t words           # in one bitset over the set
    cdef node_t[::1] slot         # for each vertex of the graph: 1 + its place in the set, or 0
    cdef flag_t sieve[SIEVE]      # 1 at v % SIEVE for each v of the set; stays in cache, unlike `slot`
    cdef vector[LocalEdge] edges  # after `list_edges`, the first `edge_count` are those within the set
    cdef offset_t edge_count
    cdef vector[word_t] adjacent  # after `fill`, `size` bitsets: each place's neighbours
    cdef vector[word_t] flagged   # the same for the flagged edges, if `fill` was given flags

    cdef int load(self, const node_t* vertices, node_t size) except -1 nogil
    cdef int list_edges(self) except -1 nogil
    cdef int fill(self, const flag_t* flags) except -1 nogil
    cdef int fill_from(self, node_t end, const flag_t* flags) except -1 nogil
    cdef int scan(self, node_t first, node_t end) except -1 nogil


cdef inline word_t* neighbours(Neighbourhood local, offset_t place) noexcept nogil:
    return local.adjacent.data() + place * local.words


cdef inline word_t* flagged_neighbours(Neighbourhood local, offset_t place) noexcept nogil:
    return local.flagged.data() + place * local.words
