// The operations of `operations.hpp` with AVX2.
#pragma once

#include <immintrin.h>

#include <cstdint>

#define TIGHTSPAN_VECTOR_TARGET __attribute__((target("avx2,bmi,bmi2")))

namespace tightspan::decoders::vectors {

inline bool are_supported() {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
}

template <class Cell>
class Shortage {
public:
    TIGHTSPAN_VECTOR_TARGET Shortage()
        : low_(_mm256_setzero_si256()), high_(_mm256_setzero_si256()) {}

    TIGHTSPAN_VECTOR_TARGET void add(const Cell* cells, std::uint32_t amounts) {
        const __m256i wanted = _mm256_set1_epi32(static_cast<int>(amounts));
        const auto* const row = reinterpret_cast<const __m256i*>(cells);
        if constexpr (sizeof(Cell) == 1) {
            low_ |= _mm256_subs_epu8(wanted, _mm256_loadu_si256(row));
            high_ |= _mm256_subs_epu8(wanted, _mm256_loadu_si256(row + 1));
        } else {
            low_ |= _mm256_subs_epu16(wanted, _mm256_loadu_si256(row));
            high_ |= _mm256_subs_epu16(wanted, _mm256_loadu_si256(row + 1));
        }
    }

    [[nodiscard]] TIGHTSPAN_VECTOR_TARGET std::uint64_t cells_with_room() const {
        const __m256i zero = _mm256_setzero_si256();
        if constexpr (sizeof(Cell) == 1) {
            return bits_of(_mm256_cmpeq_epi8(low_, zero)) | bits_of(_mm256_cmpeq_epi8(high_, zero))
                                                                << 32;
        } else {
            // Packing interleaves the halves of its operands; the permutation restores the order.
            const __m256i packed =
                _mm256_packs_epi16(_mm256_cmpeq_epi16(low_, zero), _mm256_cmpeq_epi16(high_, zero));
            return bits_of(_mm256_permute4x64_epi64(packed, 0b11'01'10'00));
        }
    }

private:
    TIGHTSPAN_VECTOR_TARGET static std::uint64_t bits_of(const __m256i& bytes) {
        return static_cast<std::uint32_t>(_mm256_movemask_epi8(bytes));
    }

    __m256i low_;
    __m256i high_;
};

using Block = __m128i;

inline Block load_block(const void* bytes) {
    return _mm_loadu_si128(static_cast<const Block*>(bytes));
}

TIGHTSPAN_VECTOR_TARGET inline void subtract(void* bytes, std::uint32_t amounts, Block mask) {
    const Block masked = _mm_set1_epi32(static_cast<int>(amounts)) & mask;
    _mm_storeu_si128(static_cast<Block*>(bytes), _mm_sub_epi32(load_block(bytes), masked));
}

}  // namespace tightspan::decoders::vectors
