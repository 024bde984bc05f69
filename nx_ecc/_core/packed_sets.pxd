cimport cython

from .bits cimport prefetch
from .sparse_bits cimport Word, add_words
from .typedefs cimport node_t, offset_t, word_t


@cython.final
cdef class PackedSets:
    cdef offset_t[::1] start  # of each set's words, and the end of the last
    cdef object memory
    cdef Word* words


cdef inline offset_t add_sets(word_t* bits, PackedSets sets, const node_t* chosen,
                              offset_t count) noexcept nogil:
    """Add the members of the chosen sets to a bitset. Gives the work that it took."""
    cdef offset_t i, first, size, work = 0
    for i in range(count):
        prefetch(&sets.start[chosen[min(i + 8, count - 1)]])
        prefetch(sets.words + sets.start[chosen[min(i + 4, count - 1)]])
        first = sets.start[chosen[i]]
        size = sets.start[chosen[i] + 1] - first
        add_words(bits, sets.words + first, size)
        work += 8 + size
    return work
