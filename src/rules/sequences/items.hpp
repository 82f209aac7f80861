// What the engine puts in sequence on a machine: the pieces of its users.
#pragma once

#include <vector>

#include "core/sequencing.hpp"
#include "cp/context.hpp"

namespace tightspan::rules {

struct SequenceItem {
    int user = 0;
    int task = 0;
    int piece = 0;
    cp::View start;
    cp::View end;
    /// True exactly when the piece holds the machine.
    cp::Lit present;
    /// The setup before the piece. It is 0 if the piece comes first or is not present.
    cp::View setup;
};

struct MachineItems {
    const core::Machine* machine = nullptr;
    std::vector<SequenceItem> items{};
    /// For each user, the position of its first piece in `items`, or -1.
    std::vector<int> first_item{};

    /// The item of a user that cannot be split, or null. `user` may be `Machine::no_user`.
    [[nodiscard]] const SequenceItem* item_of(int user) const {
        return user < 0 || first_item[user] < 0 ? nullptr : &items[first_item[user]];
    }
    [[nodiscard]] core::Tick setup(int from, int to) const {
        return machine->setup(items[from].user, items[to].user);
    }
};

/// The positions of the items that hold the machine in a solution, in order of time.
std::vector<int> sequence_in(const core::Instance& instance, const MachineItems& machine,
                             const core::Solution& solution);
bool is_present_in(const core::Instance& instance, const MachineItems& machine,
                   const SequenceItem& item, const core::Solution& solution);

/// Makes the items of every machine, and adds their setups to `Variables::setups`.
std::shared_ptr<const std::vector<MachineItems>> add_items(const cp::Context& context);

}  // namespace tightspan::rules
