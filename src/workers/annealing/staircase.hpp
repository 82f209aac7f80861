// A staircase says when each unit of a resource becomes free: it is a list of times in increasing
// order, with one time for each unit. It is a resource profile that has forgotten its gaps, so it
// takes little room and can be updated without a branch, four units at a time.
//
// The times are floats, because every processor has vector instructions for their minimum and
// maximum. A staircase is padded with `never_free` to whole blocks, and by one block more.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace tightspan::workers::annealing {

inline constexpr int block_size = 4;
using Block = float __attribute__((vector_size(block_size * sizeof(float))));
using IntegerBlock = std::int32_t __attribute__((vector_size(sizeof(Block))));

/// Floats hold every whole number up to twice this, so the sum of two times is exact.
inline constexpr std::int32_t longest_time = 1 << 23;
inline constexpr float never_free = 1e9F;

/// The number of times in the whole blocks of a staircase for this many units.
inline int width_for(int units) {
    return (units + block_size - 1) / block_size * block_size;
}

inline Block load(const float* times) {
    Block block;
    std::memcpy(&block, times, sizeof block);
    return block;
}

inline void store(float* times, Block block) {
    std::memcpy(times, &block, sizeof block);
}

/// Writes to `after`, which may be `before`, the staircase that remains when a task takes `amount`
/// units from `start` to `end`. Of the units that are free by then, it takes those that became free
/// last. Requires that enough are free.
inline void occupy(float* after, const float* before, int width, int amount, float start,
                   float end) {
    for (int first = 0; first < width; first += block_size) {
        // The taken units leave the list, so those above them move down by `amount` places, until
        // the place is reached where `end` belongs.
        const Block own = load(before + first);
        const Block above = load(before + std::min(first + amount, width));
        const Block lowered = above < end ? above : Block{} + end;
        store(after + first, above <= start ? own : (own > lowered ? own : lowered));
    }
}

}  // namespace tightspan::workers::annealing
