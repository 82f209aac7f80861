// The stores of an instance. Store k is the problem's store k.
#pragma once

#include <optional>
#include <vector>

#include "core/by_mode.hpp"

namespace tightspan::core {

struct StoreLevels {
    struct Step {
        Tick from = 0;
        Units level = 0;
    };

    /// The level above the least one that the deliveries alone give, from time 0 on.
    std::vector<Step> steps{};
    /// The greatest level above the least one, if any schedule can pass it.
    std::optional<Units> room{};
};

struct StoreFlow {
    int store = 0;
    Units takes = 0;
    Units adds = 0;
};

struct Stores {
    std::vector<StoreLevels> levels;
    ByMode<std::vector<StoreFlow>> flows;
};

}  // namespace tightspan::core
