# Disjoint sets as an array of parents, in which a root is its own.
from .typedefs cimport node_t, offset_t

ctypedef fused item_t:
    node_t
    offset_t


cdef inline item_t root_of(item_t* parent, item_t i) noexcept nogil:
    while parent[i] != i:
        parent[i] = parent[parent[i]]
        i = parent[i]
    return i
