#include "generator/stores.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace tightspan::generator {
namespace {

constexpr int store_count = 2;
constexpr int delivery_count = 3;
constexpr int largest_flow = 10;
/// The chance that an activity takes from a store, and also the chance that it adds to it.
constexpr double share_with_flow = 0.3;
/// How far the reference schedule stays from each limit of a store at a tightness of 0.
constexpr double widest_margin = 20;

/// Sets the first and the greatest level so that these changes stay `margin` within the limits.
void fit_levels(Store& store, const std::map<Time, Amount>& changes, Amount margin) {
    Amount level = 0;
    Amount lowest = 0;
    Amount highest = 0;
    for (const auto& [time, change] : changes) {
        level += change;
        lowest = std::min(lowest, level);
        highest = std::max(highest, level);
    }
    store.level = margin - lowest;
    store.most = store.level + highest + margin;
}

}  // namespace

void add_stores(Problem& problem, const Reference& reference, double tightness,
                core::Random& random) {
    const Time length = std::ranges::max(reference.times, {}, &Piece::end).end;
    const auto draw_flow = [&]() -> Amount {
        return random.chance(share_with_flow) ? random.between(1, largest_flow) : 0;
    };
    for (StoreId id = 0; id < store_count; ++id) {
        Store store{fmt::format("B{}", id + 1)};
        std::map<Time, Amount> changes;
        for (Time number = 1; number <= delivery_count; ++number) {
            const Delivery delivery{number * length / (delivery_count + 1),
                                    random.between(1, largest_flow)};
            store.deliveries.push_back(delivery);
            changes[delivery.time] += delivery.amount;
        }
        for (std::size_t k = 0; k < problem.activities.size(); ++k) {
            const Flow flow{id, draw_flow(), draw_flow()};
            if (flow.takes == 0 && flow.adds == 0) continue;
            for (Mode& mode : problem.activities[k].modes) mode.flows.push_back(flow);
            if (reference.runs[k] == 0) continue;
            changes[reference.times[k].start] -= flow.takes;
            changes[reference.times[k].end] += flow.adds;
        }
        fit_levels(store, changes, std::llround((1 - tightness) * widest_margin));
        problem.stores.push_back(std::move(store));
    }
}

}  // namespace tightspan::generator
