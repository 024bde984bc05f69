cimport cython

from .bits cimport prefetch
from .sparse_bits cimport Word
from .typedefs cimport node_t, offset_t, word_t


@cython.final
cdef class PackedSets:
    cdef offset_t[::1] start  # of each set's words, and the end of the last
    cdef object memory
    cdef Word* words


cdef inline offset_t add_sets(word_t* bits, PackedSets sets, const node_t* chosen,
                              offset_t count) noexcept nogil:
    """Add the members of the chosen sets to a bitset. Gives the work that it took."""
    cdef offset_t i, at, work = 0
    for i in range(count):
        prefetch(&sets.start[chosen[min(i + 8, count - 1)]])
        prefetch(sets.words + sets.start[chosen[min(i + 4, count - 1)]])
        for at in range(sets.start[chosen[i]], sets.start[chosen[i] + 1]):
            bits[sets.words[at].position] |= sets.words[at].bits
        work += 8 + sets.start[chosen[i] + 1] - sets.start[chosen[i]]
    return work
