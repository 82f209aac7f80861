#include "check/stores.hpp"

#include <algorithm>

#include "check/basics.hpp"

namespace tightspan::checker {
namespace {

void check_store(const Store& store, std::vector<Delivery> changes, Violations& violations) {
    changes.insert(changes.end(), store.deliveries.begin(), store.deliveries.end());
    changes.push_back({0, store.level});
    std::ranges::sort(changes, {}, &Delivery::time);
    Amount level = 0;
    bool was_low = false;
    bool was_high = false;
    for (auto next = changes.begin(); next != changes.end();) {
        const Time now = next->time;
        for (; next != changes.end() && next->time == now; ++next) level += next->amount;
        const bool is_low = level < store.least;
        const bool is_high = level > store.most.value_or(level);
        if (is_low && !was_low) {
            report(violations, R"(Store "{}" holds {} at time {}, below its least level {}.)",
                   store.name, level, now, store.least);
        } else if (is_high && !was_high) {
            report(violations, R"(Store "{}" holds {} at time {}, above its greatest level {}.)",
                   store.name, level, now, store.most.value_or(0));
        }
        was_low = is_low;
        was_high = is_high;
    }
}

}  // namespace

void check_stores(const Problem& problem, std::span<const Placement> placements,
                  Violations& violations) {
    if (problem.stores.empty()) return;
    std::vector<std::vector<Delivery>> changes(problem.stores.size());
    for (const Placement& placement : placements) {
        // Without the flows of a faulty entry, every level after it would be a false alarm.
        if (placement.runs && placement.mode == nullptr) return;
        if (!placement.runs) continue;
        for (const auto& [store, takes, adds] : placement.mode->flows) {
            changes[position(store)].push_back({placement.start, -takes});
            changes[position(store)].push_back({placement.end, adds});
        }
    }
    for (std::size_t k = 0; k < changes.size(); ++k)
        check_store(problem.stores[k], std::move(changes[k]), violations);
}

}  // namespace tightspan::checker
