// Random draws that, unlike the standard distributions, are the same in every standard library.
#pragma once

#include <cstdint>
#include <random>

namespace tightspan::testing {

class Dice {
public:
    explicit Dice(std::uint64_t seed) : engine_(seed) {}

    /// From `low` to `high`, both included.
    int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }

    bool percent(int chance) { return between(1, 100) <= chance; }

private:
    std::mt19937_64 engine_;
};

}  // namespace tightspan::testing
