from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

ctypedef int32_t node_t    # a vertex or a clique number; np.int32
ctypedef int64_t offset_t  # a position in an array, an edge number or a total; np.int64
ctypedef uint64_t word_t   # 64 bits of a bitset; np.uint64
ctypedef uint8_t flag_t    # 0 or 1; np.uint8

cdef enum:
    MAX_NODES = 0x7FFFFFFF
