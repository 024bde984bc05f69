# Bitsets as arrays of words, and a random stream that is the same on every machine.
from libc.stdint cimport uint8_t

from .typedefs cimport node_t, offset_t, word_t


cdef extern from "intrinsics.h" nogil:
    int popcount "ecc_popcount" (word_t word) noexcept
    int lowest_bit "ecc_lowest_bit" (word_t word) noexcept
    void prefetch "ecc_prefetch" (const void* address) noexcept
    bint intersect "ecc_intersect" (word_t* out, const word_t* a, const word_t* b, offset_t words) noexcept
    word_t pack "ecc_pack" (const uint8_t* flags) noexcept


cdef inline offset_t words_for(offset_t bits) noexcept nogil:
    return (bits + 63) >> 6


cdef inline word_t bit(offset_t i) noexcept nogil:
    return (<word_t>1) << (i & 63)


cdef inline bint has(const word_t* bits, offset_t i) noexcept nogil:
    return (bits[i >> 6] >> (i & 63)) & 1


cdef inline void put(word_t* bits, offset_t i) noexcept nogil:
    bits[i >> 6] |= bit(i)


cdef inline void drop(word_t* bits, offset_t i) noexcept nogil:
    bits[i >> 6] &= ~bit(i)


cdef inline node_t pop_lowest(word_t* word, offset_t w) noexcept nogil:
    """Take the lowest bit out of a copy of word `w` of a set, and give its position in the set."""
    cdef node_t i = <node_t>(w << 6) + lowest_bit(word[0])
    word[0] &= word[0] - 1
    return i


cdef inline node_t count_bits(const word_t* bits, offset_t words) noexcept nogil:
    cdef node_t total = 0
    cdef offset_t w
    for w in range(words):
        total += popcount(bits[w])
    return total


cdef inline word_t mix(word_t value) noexcept nogil:
    """The SplitMix64 finaliser."""
    value = (value ^ (value >> 30)) * <word_t>0xBF58476D1CE4E5B9ULL
    value = (value ^ (value >> 27)) * <word_t>0x94D049BB133111EBULL
    return value ^ (value >> 31)


cdef inline word_t random_word(word_t* state) noexcept nogil:
    state[0] += <word_t>0x9E3779B97F4A7C15ULL
    return mix(state[0])


cdef inline node_t random_below(word_t* state, node_t limit) noexcept nogil:
    return <node_t>(((random_word(state) >> 32) * <word_t>limit) >> 32)
