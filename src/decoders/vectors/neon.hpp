// The operations of `operations.hpp` with NEON, which every 64-bit ARM processor has.
#pragma once

#include <arm_neon.h>

#include <array>
#include <cstdint>

#define TIGHTSPAN_VECTOR_TARGET

namespace tightspan::decoders::vectors {

inline bool are_supported() {
    return true;
}

using Block = uint8x16_t;

inline Block load_block(const void* bytes) {
    return vld1q_u8(static_cast<const std::uint8_t*>(bytes));
}

inline void subtract(void* bytes, std::uint32_t amounts, Block mask) {
    const uint32x4_t masked = vandq_u32(vdupq_n_u32(amounts), vreinterpretq_u32_u8(mask));
    const uint32x4_t left = vsubq_u32(vreinterpretq_u32_u8(load_block(bytes)), masked);
    vst1q_u8(static_cast<std::uint8_t*>(bytes), vreinterpretq_u8_u32(left));
}

template <class Cell>
class Shortage {
public:
    void add(const Cell* cells, std::uint32_t amounts) {
        const uint32x4_t wanted = vdupq_n_u32(amounts);
        for (Block& block : blocks_) {
            if constexpr (sizeof(Cell) == 1) {
                block |= vqsubq_u8(vreinterpretq_u8_u32(wanted), vld1q_u8(cells));
            } else {
                block |= vreinterpretq_u8_u16(
                    vqsubq_u16(vreinterpretq_u16_u32(wanted), vld1q_u16(cells)));
            }
            cells += sizeof(Block) / sizeof(Cell);
        }
    }

    // NEON has no instruction that gathers a bit from each byte. Each byte therefore keeps only the
    // bit of its position among eight, and three rounds of pairwise sums merge those eight bytes.
    [[nodiscard]] std::uint64_t cells_with_room() const {
        Block fours;
        if constexpr (sizeof(Cell) == 1) {
            fours = vpaddq_u8(pairs(vceqzq_u8(blocks_[0]), vceqzq_u8(blocks_[1])),
                              pairs(vceqzq_u8(blocks_[2]), vceqzq_u8(blocks_[3])));
        } else {
            fours = vpaddq_u8(
                pairs(zero_words(blocks_[0], blocks_[1]), zero_words(blocks_[2], blocks_[3])),
                vdupq_n_u8(0));
        }
        return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
    }

private:
    /// The first round of sums, for 32 bytes that are each all ones or all zeros.
    static Block pairs(Block first, Block second) {
        const Block positions = vreinterpretq_u8_u64(vdupq_n_u64(0x8040'2010'0804'0201));
        return vpaddq_u8(first & positions, second & positions);
    }

    /// A byte for each two-byte cell, which is all ones if the cell is zero.
    static Block zero_words(Block first, Block second) {
        return vceqzq_u8(vpmaxq_u8(first, second));
    }

    std::array<Block, 4> blocks_{};
};

}  // namespace tightspan::decoders::vectors
