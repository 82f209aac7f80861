#include "presolve/clashes.hpp"

#include <algorithm>

namespace tightspan::presolve {

Clashes::Clashes(const Instance& instance)
    : instance_(instance), peaks_(instance.renewables.size()) {
    std::ranges::transform(instance.renewables, peaks_.begin(), &Renewable::peak);
}

bool Clashes::between(int first, int second) const {
    const auto clash = [&](const TaskMode& one, const TaskMode& other) {
        return std::ranges::any_of(one.demands, [&](const Use& use) {
            return use.amount + amount_of(other.demands, use.resource) > peaks_[use.resource];
        });
    };
    return std::ranges::all_of(instance_.tasks[first].modes, [&](const TaskMode& one) {
        return std::ranges::all_of(instance_.tasks[second].modes,
                                   [&](const TaskMode& other) { return clash(one, other); });
    });
}

}  // namespace tightspan::presolve
