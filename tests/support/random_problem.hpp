// Seeded random problems. A seed gives the same problem on every platform.
#pragma once

#include <cstdint>

#include "tightspan/problem.hpp"

namespace tightspan::testing {

/// What a random problem may contain beyond single modes, precedences and constant capacities.
struct Features {
    int max_activities = 7;
    bool modes = false;
    bool budgets = false;
    /// Links of all four kinds, with positive and negative minimum lags.
    bool lags = false;
    bool max_lags = false;
    /// Release dates and deadlines.
    bool windows = false;
    bool stepped_capacity = false;
    /// Several projects, with the total delay as objective.
    bool projects = false;
    /// Optional activities and selection groups, which may overlap, nest or form cycles.
    bool selection = false;
    /// Few links, and demands of which two to four fit together, so that the first bounds are weak.
    bool crowded = false;
};

/// A problem that passes `validate`. Any may have zero durations, zero demands, activities without
/// successors and up to six resources; the numbering is shuffled. A modest share are infeasible.
Problem random_problem(std::uint64_t seed, const Features& features = {});

/// Every feature at once.
constexpr Features all_features(int max_activities = 7) {
    return {max_activities, true, true, true, true, true, true, true, true};
}

}  // namespace tightspan::testing
