cimport cython
from libcpp.vector cimport vector

from .._core.meter cimport Meter
from .._core.sparse_bits cimport Word
from .._core.typedefs cimport flag_t, node_t, offset_t, word_t
from .live_cliques cimport Pool

cdef enum:
    BLOCK_WORDS = 8  # a cache line
    BLOCK = 512      # cliques

# Followed by `room` words, and the position of each in a bitset over the vertices.
cdef struct Record:
    node_t* members  # sorted
    node_t capacity
    node_t size
    node_t settled   # how many members the sweep has reached
    node_t head      # the words from `head` to `end` are the non-zero ones of the vertices that it admits
    node_t end
    node_t room

cdef struct SetWord:  # a non-zero word of a candidate set
    word_t bits
    const word_t* column  # the same word of vertex v's set is column[v * BLOCK_WORDS]
    offset_t first_slot

cdef struct Hit:
    node_t slot
    node_t next  # in `hits`, or -1


@cython.final
cdef class CandidateIndex:
    cdef Pool pool
    cdef node_t count                      # vertices
    cdef offset_t size                     # in bytes
    cdef vector[Record*] records           # by slot
    cdef offset_t record_words
    cdef vector[size_t] blocks             # for each, where the row of vertex 0 would be
    cdef vector[vector[Record*]] holders   # by vertex
    cdef vector[flag_t] is_covered         # by vertex; zero between uses
    cdef vector[flag_t] covered            # after `mark_covered`, by place
    cdef vector[SetWord] own               # of S_x
    cdef vector[size_t] own_blocks         # those that hold them
    cdef vector[Word] scratch
    cdef vector[word_t] open_bits          # zero between uses
    cdef vector[node_t] open_place         # by vertex
    cdef vector[Hit] hits
    cdef vector[node_t] first_hit          # after `find`, for each open vertex: in `hits`, or -1

    cdef int add(self, const node_t* members, node_t size, const word_t* admitted, node_t x,
                 Meter meter) except -1 nogil
    cdef int grow(self, node_t slot, const node_t* newcomers, node_t count, const word_t* allowed, node_t x,
                  Meter meter) except -1 nogil
    cdef int mark_covered(self, node_t x, const node_t* later, node_t size, node_t shift,
                          Meter meter) except -1 nogil
    cdef int find(self, node_t x, const node_t* open_vertices, node_t count, Meter meter) except -1 nogil
    cdef int intersect_sets(self, offset_t words, const node_t* open_vertices, node_t count,
                            Meter meter) except -1 nogil
    cdef int scan_records(self, offset_t words, node_t x, const node_t* open_vertices, node_t count,
                          Meter meter) except -1 nogil


cdef inline word_t* words_of(Record* record) noexcept nogil:
    return <word_t*>(record + 1)


cdef inline node_t* positions_of(Record* record) noexcept nogil:
    return <node_t*>(words_of(record) + record.room)
