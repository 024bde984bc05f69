// Processor instructions that Cython cannot name, each with a portable twin.
// NX_ECC_PORTABLE=1 in the environment forces the twins, so that tests reach them.
#pragma once
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <thread>

#if defined(_MSC_VER)
#include <intrin.h>
#endif
#if defined(__linux__)
#include <sys/mman.h>
#endif

#if defined(__x86_64__) && defined(__GNUC__)
#define ECC_X86 1
#include <immintrin.h>
static inline bool ecc_detect() {
    const char* portable = std::getenv("NX_ECC_PORTABLE");
    __builtin_cpu_init();  // also checks that the system saves the AVX registers
    return !(portable && *portable == '1') && __builtin_cpu_supports("popcnt") &&
           __builtin_cpu_supports("avx2");
}
static const bool ecc_fast = ecc_detect();
#else
static const bool ecc_fast = false;
#endif

static inline int ecc_popcount(uint64_t word) {
#if defined(ECC_X86)
    if (__builtin_expect(ecc_fast, 1)) {
        // volatile, or the compiler may hoist it above the test
        __asm__ volatile("popcnt %0, %0" : "+r"(word) : : "cc");
        return (int)word;
    }
#elif defined(__GNUC__)
    return __builtin_popcountll(word);
#endif
    word -= (word >> 1) & 0x5555555555555555ULL;
    word = (word & 0x3333333333333333ULL) + ((word >> 2) & 0x3333333333333333ULL);
    return (int)((((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL) >> 56);
}

// The word must not be zero.
static inline int ecc_lowest_bit(uint64_t word) {
#if defined(_MSC_VER)
    unsigned long index;
    _BitScanForward64(&index, word);
    return (int)index;
#else
    return __builtin_ctzll(word);
#endif
}

static inline void ecc_prefetch(const void* address) {
#if defined(__GNUC__)
    __builtin_prefetch(address);
    __asm__ volatile("");  // or GCC drops a function that only prefetches, as having no effect
#elif defined(_M_X64)
    _mm_prefetch((const char*)address, _MM_HINT_T0);
#endif
}

#if defined(ECC_X86)
__attribute__((target("avx2"))) static inline uint64_t ecc_pack_avx2(const uint8_t* flags) {
    const uint64_t low = (uint32_t)_mm256_movemask_epi8(_mm256_loadu_si256((const __m256i*)flags));
    const uint64_t high = (uint32_t)_mm256_movemask_epi8(_mm256_loadu_si256((const __m256i*)flags + 1));
    return low | high << 32;
}

__attribute__((target("avx2"))) static inline void ecc_place_avx2(const int32_t* values, int count,
                                                                  int32_t* out) {
    for (int i = 0; i < count; i += 8) {
        const __m256i own = _mm256_loadu_si256((const __m256i*)(values + i));
        __m256i below = _mm256_setzero_si256();
        for (int j = 0; j < count; j++)
            below = _mm256_sub_epi32(below, _mm256_cmpgt_epi32(own, _mm256_set1_epi32(values[j])));
        _mm256_storeu_si256((__m256i*)(out + i), below);
    }
}

__attribute__((target("avx2"))) static inline bool ecc_intersect_avx2(uint64_t* out, const uint64_t* a,
                                                                      const uint64_t* b, int64_t words) {
    __m256i any = _mm256_setzero_si256();
    for (int64_t w = 0; w < words; w += 4) {
        const int64_t at = w + 4 <= words ? w : words - 4;  // the last four may overlap those before
        const __m256i both = _mm256_and_si256(_mm256_loadu_si256((const __m256i*)(a + at)),
                                              _mm256_loadu_si256((const __m256i*)(b + at)));
        _mm256_storeu_si256((__m256i*)(out + at), both);
        any = _mm256_or_si256(any, both);
    }
    return !_mm256_testz_si256(any, any);
}

// The last items of 16 blocks say which block to look in. Needs 16 items or more.
__attribute__((target("avx2,popcnt"))) static inline uint64_t ecc_find_each_avx2(
    const int32_t* items, int64_t size, const int32_t* sought, int count) {
    const int64_t stride = std::max<int64_t>(16, (size + 15) / 16);
    alignas(32) int32_t lasts[16];
    for (int b = 0; b < 16; b++) lasts[b] = items[std::min((b + 1) * stride, size) - 1];
    const __m256i low = _mm256_load_si256((const __m256i*)lasts);
    const __m256i high = _mm256_load_si256((const __m256i*)lasts + 1);
    uint64_t found = 0;
    for (int i = 0; i < count; i++) {
        const __m256i value = _mm256_set1_epi32(sought[i]);
        const __m256i passed =
            _mm256_packs_epi32(_mm256_cmpgt_epi32(value, low), _mm256_cmpgt_epi32(value, high));
        int64_t at = std::min(__builtin_popcount(_mm256_movemask_epi8(passed)) / 2 * stride, size - stride);
        for (int64_t left = stride; left > 16; left -= left / 2)
            at += left / 2 * (items[at + left / 2 - 1] < sought[i]);
        const __m256i* block = (const __m256i*)(items + std::min(at, size - 16));
        const __m256i equal = _mm256_or_si256(_mm256_cmpeq_epi32(value, _mm256_loadu_si256(block)),
                                              _mm256_cmpeq_epi32(value, _mm256_loadu_si256(block + 1)));
        found |= (uint64_t)!_mm256_testz_si256(equal, equal) << i;
    }
    return found;
}

// The set stays in two registers, so that finding its lowest member takes no branch.
__attribute__((target("avx2"))) static inline int ecc_take_independent_avx2(uint64_t* set, const uint64_t* rows,
                                                                            int32_t* taken) {
    __m256i low = _mm256_loadu_si256((const __m256i*)set), high = _mm256_loadu_si256((const __m256i*)set + 1);
    alignas(32) uint8_t bytes[64];
    for (int count = 0;; count++) {
        const __m256i zero = _mm256_setzero_si256();
        const uint64_t filled = ~((uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(low, zero)) |
                                  (uint64_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(high, zero)) << 32);
        if (!filled) return count;
        _mm256_store_si256((__m256i*)bytes, low), _mm256_store_si256((__m256i*)bytes + 1, high);
        const int byte = __builtin_ctzll(filled), v = taken[count] = 8 * byte + __builtin_ctz(bytes[byte]);
        set[v >> 6] ^= (uint64_t)1 << (v & 63);
        low = _mm256_andnot_si256(_mm256_loadu_si256((const __m256i*)(rows + 8 * v)), low);
        high = _mm256_andnot_si256(_mm256_loadu_si256((const __m256i*)(rows + 8 * v) + 1), high);
    }
}
#endif

// Moves a greedy independent set out of `set`, lowest first, and gives its size. Each row holds its own
// vertex. `spare` is as long as a row.
static inline int ecc_take_independent(uint64_t* set, const uint64_t* rows, int64_t words, uint64_t* spare,
                                       int32_t* taken) {
#if defined(ECC_X86)
    if (ecc_fast && words == 8) return ecc_take_independent_avx2(set, rows, taken);
#endif
    int count = 0;
    std::copy(set, set + words, spare);
    for (int64_t w = 0; w < words; w++)
        for (uint64_t word = spare[w]; word;) {
            const uint64_t* row = rows + words * (taken[count++] = (int32_t)(64 * w) + ecc_lowest_bit(word));
            set[w] ^= word & (0 - word);
            word &= ~row[w];
            for (int64_t u = w + 1; u < words; u++) spare[u] &= ~row[u];
        }
    return count;
}

// Bit i says whether sought[i] is among the sorted items, for up to 64 values.
static inline uint64_t ecc_find_each(const int32_t* items, int64_t size, const int32_t* sought, int count) {
#if defined(ECC_X86)
    if (ecc_fast && size >= 16 && count > 1) return ecc_find_each_avx2(items, size, sought, count);
#endif
    uint64_t found = 0;
    for (int i = 0; size && i < count; i++) {
        int64_t at = 0;
        for (int64_t left = size; left > 1; left -= left / 2)
            at += left / 2 * (items[at + left / 2 - 1] < sought[i]);
        found |= (uint64_t)(items[at] == sought[i]) << i;
    }
    return found;
}

// out = a & b, where `out` may be `a`. Says whether any bit is set.
static inline bool ecc_intersect(uint64_t* out, const uint64_t* a, const uint64_t* b, int64_t words) {
#if defined(ECC_X86)
    if (ecc_fast && words >= 4) return ecc_intersect_avx2(out, a, b, words);
#endif
    uint64_t any = 0;
    for (int64_t w = 0; w < words; w++) any |= out[w] = a[w] & b[w];
    return any != 0;
}

// The top bits of 64 bytes, as one word.
static inline uint64_t ecc_pack(const uint8_t* flags) {
#if defined(ECC_X86)
    if (ecc_fast) return ecc_pack_avx2(flags);
#endif
    uint64_t word = 0;
    for (int i = 0; i < 64; i++) word |= (uint64_t)(flags[i] >> 7) << i;
    return word;
}

// out[i] = how many values are below values[i]. Both arrays have room up to a multiple of 8.
static inline void ecc_place(const int32_t* values, int count, int32_t* out) {
#if defined(ECC_X86)
    if (ecc_fast) return ecc_place_avx2(values, count, out);
#endif
    for (int i = 0; i < count; i++) {
        int32_t below = 0;
        for (int j = 0; j < count; j++) below += values[j] < values[i];
        out[i] = below;
    }
}

// Large pages spare most page faults and TLB misses on a big heap block.
static inline void ecc_advise_large(void* block, size_t bytes) {
#if defined(MADV_HUGEPAGE)
    const uintptr_t start = (uintptr_t)block & ~(uintptr_t)4095;
    if (bytes >= (4u << 20)) madvise((void*)start, bytes + ((uintptr_t)block - start), MADV_HUGEPAGE);
#endif
}

// The same for the many smaller blocks that are about to be allocated. Once glibc has freed a block,
// it serves smaller ones from its heap and keeps twice as much when they go, up to a block of 32 MB.
static inline void ecc_prepare_heap(size_t bytes) {
#if defined(__GLIBC__)
    bytes = bytes < (30u << 20) ? bytes : (30u << 20);
    void* volatile block = std::malloc(bytes + (1u << 20));  // volatile, or the pair is optimised away
    std::free(block);
    if ((block = std::malloc(bytes))) ecc_advise_large(block, bytes);
    std::free(block);
#endif
}

// One turn of a wait for another thread: spin at first, then offer the core, and at last sleep.
static inline void ecc_wait(int* tries) {
    if (*tries >= 20000) return std::this_thread::sleep_for(std::chrono::microseconds(100));
    if (++*tries > 2000) return std::this_thread::yield();
#if defined(ECC_X86)
    _mm_pause();
#endif
}

static inline double ecc_now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}
