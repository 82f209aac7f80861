// The part of the checker that concerns capacities and budgets.
#pragma once

#include <span>
#include <vector>

#include "check/calendars.hpp"
#include "check/placement.hpp"

namespace tightspan::checker {

/// Adds a sentence for each exceeded budget, each stretch of time above a capacity, and each piece
/// that works on a closed resource. `placements` has one entry for each activity.
void check_resources(const Problem& problem, const Calendars& calendars,
                     std::span<const Placement> placements, Violations& violations);

struct Usage {
    /// The highest load, and the most by which a load exceeds the capacity without any extra.
    Amount peak = 0;
    Amount shortfall = 0;
};

/// One for each resource.
std::vector<Usage> usage_of_resources(const Problem& problem,
                                      std::span<const Placement> placements);

}  // namespace tightspan::checker
