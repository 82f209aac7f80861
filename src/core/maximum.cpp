#include "core/maximum.hpp"

#include <algorithm>
#include <utility>

#include "core/loads.hpp"

namespace tightspan::core {

Maximum::Load::Peak Maximum::Load::peak_in(const Instance& instance,
                                           const Solution& solution) const {
    std::vector<std::pair<Tick, std::int64_t>> changes;
    changes.reserve(free.steps.size() + 2 * instance.tasks.size());
    for (Units before = 0; const auto& [from, units] : free.steps)
        changes.emplace_back(from, std::exchange(before, units) - units);
    for (int id = 0; id < instance.size(); ++id) {
        for_each_load(instance, solution, id, [&](Tick start, Tick end, Use use) {
            if (use.resource != resource) return;
            changes.emplace_back(start, use.amount);
            changes.emplace_back(end, -use.amount);
        });
    }
    // At each time, the falls come before the rises.
    std::ranges::sort(changes);
    Peak peak;
    for (std::int64_t excess = 0; const auto& [time, change] : changes) {
        excess += change;
        if (change > 0 && excess > peak.excess) peak = {excess, time};
    }
    return peak;
}

std::vector<Maximum> maxima_of(const Instance& instance, const Level& level) {
    std::vector<Maximum> all;
    for (const auto& [term, weight] : level.terms) {
        for (Maximum& maximum : term->maxima(instance)) {
            maximum.price *= weight;
            all.push_back(std::move(maximum));
        }
    }
    return all;
}

}  // namespace tightspan::core
