// Propagators for sequences that are too long for a literal for each pair. They take linear memory,
// and look only at the items that are fixed in time. Two of those are neighbours once every other
// item is absent, starts too early or ends too late to come between them, and that is also the
// explanation.
#pragma once

#include <memory>

#include "rules/sequences/items.hpp"

namespace tightspan::rules {

using AllItems = std::shared_ptr<const std::vector<MachineItems>>;

/// Enforces the setups, the ban on idle time and the successions of one machine. That the second
/// task of a succession comes after the first must be posted as a precedence.
std::unique_ptr<cp::Propagator> make_neighbour_sweep(AllItems machines, int machine);
/// `order` must outlive the propagator.
std::unique_ptr<cp::Propagator> make_order_sweep(AllItems machines, const core::CommonOrder& order);

}  // namespace tightspan::rules
