# A bitset as a list of its non-zero words, for sets that are met again and again with the rows of a matrix.
from .bits cimport bit, pop_lowest, popcount
from .typedefs cimport node_t, offset_t, word_t

cdef enum:
    ROW_WORK = 24  # of reaching a row, which is seldom in the cache

cdef struct Word:
    word_t bits
    offset_t position


cdef inline offset_t list_words(Word* out, const word_t* a, const word_t* b, offset_t first,
                                offset_t end) noexcept nogil:
    """List a & b, from word `first` up to `end`. Gives the length. `out` needs room for one word more."""
    cdef offset_t w, count = 0
    cdef word_t bits
    for w in range(first, end):
        bits = a[w] & b[w]
        out[count] = Word(bits, w)
        count += bits != 0
    return count


cdef inline offset_t pack_sorted(Word* out, const node_t* members, offset_t size) noexcept nogil:
    """List a set that is given by its members in rising order. Gives the length."""
    cdef offset_t i, count = 0, position = -1
    cdef word_t bits = 0, is_new
    for i in range(size):
        is_new, position = members[i] >> 6 != position, members[i] >> 6
        count += is_new
        bits = (bits & (is_new - 1)) | bit(members[i])
        out[count - 1] = Word(bits, position)
    return count


cdef inline offset_t narrow_words(Word* out, const Word* words, offset_t count,
                                  const word_t* row) noexcept nogil:
    """List the members that are also in `row`. Gives the length. `out` may be `words`."""
    cdef offset_t i, kept = 0
    cdef Word word
    for i in range(count):
        word = words[i]
        word.bits &= row[word.position]
        out[kept] = word
        kept += word.bits != 0
    return kept


cdef inline offset_t count_shared(const Word* words, offset_t count, const word_t* row) noexcept nogil:
    cdef offset_t i, total = 0
    for i in range(count):
        total += popcount(words[i].bits & row[words[i].position])
    return total


cdef inline void add_words(word_t* row, const Word* words, offset_t count) noexcept nogil:
    cdef offset_t i
    for i in range(count):
        row[words[i].position] |= words[i].bits


cdef inline void clear_words(word_t* row, const Word* words, offset_t count) noexcept nogil:
    cdef offset_t i
    for i in range(count):
        row[words[i].position] &= ~words[i].bits


cdef inline offset_t clear_pairs(word_t* matrix, offset_t stride, const Word* words, offset_t count,
                                 const word_t* rows) noexcept nogil:
    """Clear each pair of members at the lower one, if that is among `rows`. Gives the work.

    Some pairs are cleared at the upper one too.
    """
    cdef offset_t i, work = 0
    cdef word_t word
    for i in range(count):
        word = words[i].bits & rows[words[i].position]
        while word:
            clear_words(matrix + stride * pop_lowest(&word, words[i].position), words + i, count - i)
            work += ROW_WORK + count - i
    return work
