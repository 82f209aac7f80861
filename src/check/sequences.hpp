// The part of the checker that concerns the order of activities on resources of capacity 1.
#pragma once

#include <span>

#include "check/basics.hpp"
#include "check/placement.hpp"

namespace tightspan::checker {

/// Checks the setups, `no_idle`, `directly_after` and the rules on the same order. `placements` has
/// one entry for each activity.
void check_sequences(const Problem& problem, std::span<const Placement> placements,
                     Violations& violations);

/// The sum of the setups between all neighbours.
Wide total_setup_time(const Problem& problem, std::span<const Placement> placements);

}  // namespace tightspan::checker
