// The sequence of a machine as literals: one for each pair of items that can be neighbours, and one
// for each item to come first and to come last. Each present item has exactly one predecessor and
// one successor. A pair's literal enforces its setup, so there can be no cycle, and once all times
// are fixed, propagation settles every literal. Machines that take all their items in the same
// order share their literals.
#pragma once

#include <span>

#include "rules/sequences/items.hpp"

namespace tightspan::rules {

/// A machine, and the position in its `items` of each item of the common sequence.
struct SequenceColumn {
    const MachineItems* machine;
    std::vector<int> items;

    [[nodiscard]] const SequenceItem& at(int k) const { return machine->items[items[k]]; }
};

/// Posts the literals, unless that takes more than `pairs_left`, which it lowers. Returns whether
/// it did. `paths` may be null.
bool post_neighbours(const cp::Context& context, const std::vector<SequenceColumn>& columns,
                     const core::Reachability* paths, std::int64_t& pairs_left);

}  // namespace tightspan::rules
