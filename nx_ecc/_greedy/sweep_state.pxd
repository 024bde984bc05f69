cimport cython
from libcpp.vector cimport vector

from .._core.rows cimport Rows, RowsBuilder
from .._core.typedefs cimport MAX_NODES, flag_t, node_t, offset_t
from .selection cimport Selection


@cython.final
cdef class SweepState:
    cdef readonly node_t next_vertex
    cdef Rows graph
    cdef Selection selection
    cdef flag_t[::1] founding         # by edge: 0x80 if it founded a clique. Forks share it
    # A clique's number rises in order of founding. Lanes that run at once use that of the founding edge.
    cdef readonly bint numbers_by_edge
    cdef node_t founded
    cdef RowsBuilder finished
    cdef vector[node_t] numbers       # of the finished cliques
    # Between two sweeps, the live cliques. Each admits two or more vertices from `next_vertex` on.
    cdef RowsBuilder members
    cdef RowsBuilder admitted         # those vertices: its members, and all that could join
    cdef vector[node_t] live_numbers

    cdef int hand_on(self, node_t number, vector[node_t]& members, vector[node_t]& admitted) except -1 nogil


cdef inline node_t new_number(SweepState state, offset_t edge) noexcept nogil:
    state.founding[edge] = 0x80
    state.founded += state.founded < MAX_NODES  # beyond that, `finished` overflows
    return <node_t>edge if state.numbers_by_edge else state.founded - 1


cdef inline int finish_pair(SweepState state, node_t x, offset_t edge) except -1 nogil:
    """Found a clique that can never grow."""
    cdef node_t* pair = state.finished.reserve(2)
    pair[0], pair[1] = x, state.graph.items[edge]
    state.numbers.push_back(new_number(state, edge))
    return state.finished.commit(2)
