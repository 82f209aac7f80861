// The kinds of random problem on which every method is tested.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <ostream>
#include <string>

#include "support/random_problem.hpp"

namespace tightspan::testing {

struct Variant {
    const char* name;
    Features features;

    friend std::ostream& operator<<(std::ostream& out, const Variant& variant) {
        return out << variant.name;
    }
};

inline constexpr std::array variants{
    Variant{"Plain", {.max_activities = 9}},
    Variant{"Modes", {.modes = true, .budgets = true}},
    Variant{"Lags", {.lags = true}},
    Variant{"MaximumLags", {.lags = true, .max_lags = true}},
    Variant{"ModesAndMaximumLags", {.modes = true, .lags = true, .max_lags = true}},
    Variant{"WindowsAndSteps", {.modes = true, .windows = true, .stepped_capacity = true}},
    Variant{"Projects", {.modes = true, .budgets = true, .projects = true}},
    Variant{"Selection", {.max_activities = 9, .budgets = true, .selection = true}},
    Variant{"SelectionAndLags", {.lags = true, .max_lags = true, .selection = true}},
    Variant{"Everything", all_features()},
};

/// The generator's variants that use no teams, stores, sequences or durations that vary.
inline constexpr std::array classic_variants{"plain",    "multi-mode", "multi-project",
                                             "flexible", "lags",       "windows"};

/// The number of seeds for a test. `TIGHTSPAN_SEED_FACTOR` multiplies it: up for a longer hunt,
/// down for a slow build.
inline std::uint64_t seed_count(std::uint64_t usual) {
    const char* const factor = std::getenv("TIGHTSPAN_SEED_FACTOR");
    if (factor == nullptr) return usual;
    return static_cast<std::uint64_t>(std::ceil(static_cast<double>(usual) * std::stod(factor)));
}

}  // namespace tightspan::testing
