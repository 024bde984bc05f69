cimport cython
from libcpp.vector cimport vector

from .._core.typedefs cimport node_t, offset_t, word_t
from .scanning cimport text_t


@cython.final
cdef class Interner:
    cdef vector[char] letters     # all labels, end to end
    cdef vector[offset_t] starts  # one more than there are labels
    cdef vector[word_t] slots     # the top half of the hash, and 1 + the label's number; 0 if empty

    cdef node_t number(self, text_t label, offset_t size) except -1 nogil
    cdef int grow(self) except -1 nogil
