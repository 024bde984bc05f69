cimport cython
from libcpp.vector cimport vector

from .._core.rows cimport Rows
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t
from .packed_cover cimport PackedCover

cdef struct Neighbour:
    node_t uses    # chosen cliques that hold it. One whose edge is not required starts at 2.
    node_t holder  # XOR of those cliques' places, and so the only one's while `uses` is 1

cdef struct Candidate:
    node_t clique
    node_t others  # members besides the vertex
    node_t sole    # while it is chosen: the neighbours that it alone holds
    node_t hits    # zero between uses
    flag_t is_chosen


@cython.final
cdef class Rejoining:
    cdef node_t vertex
    cdef vector[node_t] chosen  # after `choose`: cliques
    cdef bint has_moved         # They differ from the vertex's present ones.
    cdef offset_t work          # since `prepare`

    cdef PackedCover cover
    cdef Rows lower, graph, lower_partners, partners
    cdef word_t random
    cdef vector[Candidate] candidates  # The vertex's own cliques come first.
    cdef vector[node_t] place_of       # by clique: among the candidates, or UNKNOWN, or NO_CANDIDATE
    cdef vector[node_t] known          # the cliques whose entry there is not UNKNOWN
    cdef vector[node_t] marks          # by clique. A stale one that equals `mark` only costs a look.
    cdef node_t mark
    cdef vector[node_t] order, rivals, touched, freed
    cdef vector[Neighbour] neighbours  # by vertex
    cdef vector[word_t] adjacent       # zero between uses
    cdef vector[word_t] held_once      # the neighbours with one use; zero between uses

    cdef void prepare(self, node_t vertex, word_t seed) noexcept nogil
    cdef int choose(self) except -1 nogil
    cdef void load(self, Rows rows, node_t uses) noexcept nogil
    cdef void unload(self, Rows rows) noexcept nogil
    cdef void count_own(self) noexcept nogil
    cdef void find_sole(self, Rows rows) noexcept nogil
    cdef int try_to_replace(self, node_t place) except -1 nogil
    cdef node_t find_rivals(self, node_t place) noexcept nogil
    cdef node_t candidate_for(self, node_t clique) except -3 nogil
    cdef void set_chosen(self, node_t place, bint is_chosen) noexcept nogil
    cdef int find_freed(self, node_t place) except -1 nogil
