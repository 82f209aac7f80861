// The part of the checker that concerns the levels of stores.
#pragma once

#include <span>

#include "check/placement.hpp"

namespace tightspan::checker {

/// Adds a sentence for each time at which a store's level leaves its limits. `placements` has one
/// entry for each activity.
void check_stores(const Problem& problem, std::span<const Placement> placements,
                  Violations& violations);

}  // namespace tightspan::checker
