// The soft maximum of some values x is `softness * log(sum of exp(x / softness))`. Unlike the
// maximum, it also falls when a value just below the largest does.
//
// The bits of a positive float, read as an integer, are a piecewise linear approximation of its
// logarithm. That gives both functions in two or three instructions, with an error of 6%.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numbers>

#include "workers/annealing/staircase.hpp"

namespace tightspan::workers::annealing {

class SoftMaximum {
public:
    explicit SoftMaximum(double softness)
        : scale_(static_cast<float>(bits_per_doubling / (softness * std::numbers::ln2))) {}

    /// `exp(value / softness)`. Values more than about 75 times the softness from 0 are clamped.
    [[nodiscard]] float term(float value) const {
        const float bits = std::min(std::max(value * scale_ + bits_of_one, least_bits), most_bits);
        return std::bit_cast<float>(static_cast<std::int32_t>(bits));
    }
    [[nodiscard]] Block terms(Block values) const {
        Block bits = values * scale_ + bits_of_one;
        bits = bits > least_bits ? bits : Block{} + least_bits;
        bits = bits < most_bits ? bits : Block{} + most_bits;
        return std::bit_cast<Block>(__builtin_convertvector(bits, IntegerBlock));
    }

    /// The difference of two soft maxima, given their sums of terms.
    [[nodiscard]] float difference(float sum, float other_sum) const {
        return static_cast<float>(std::bit_cast<std::int32_t>(sum) -
                                  std::bit_cast<std::int32_t>(other_sum)) /
               scale_;
    }

private:
    static constexpr float bits_per_doubling = 1 << 23;
    static constexpr float bits_of_one = 127 * bits_per_doubling;
    /// Within these limits, no sum or product of terms overflows or becomes denormal.
    static constexpr float least_bits = 17 * bits_per_doubling;
    static constexpr float most_bits = 237 * bits_per_doubling;

    float scale_;
};

}  // namespace tightspan::workers::annealing
