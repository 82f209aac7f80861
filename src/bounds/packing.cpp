#include "bounds/packing.hpp"

#include <algorithm>
#include <numeric>

namespace tightspan::bounds {

void Packing::keep_scarcest_resources() {
    if (std::ssize(capacities_) <= most_resources) return;
    std::vector<double> loads(capacities_.size());
    for (const std::vector<Use>& uses : demands_) {
        for (const auto [resource, amount] : uses)
            loads[resource] += 1.0 * amount / capacities_[resource];
    }
    std::vector<int> kept(capacities_.size());
    std::iota(kept.begin(), kept.end(), 0);
    std::ranges::stable_sort(kept, std::greater{}, [&](int resource) { return loads[resource]; });
    kept.resize(most_resources);
    std::ranges::sort(kept);

    constexpr int dropped = -1;
    std::vector<int> numbers(capacities_.size(), dropped);
    std::vector<Units> capacities;
    for (const int resource : kept) {
        numbers[resource] = static_cast<int>(capacities.size());
        capacities.push_back(capacities_[resource]);
    }
    capacities_ = std::move(capacities);
    for (std::vector<Use>& uses : demands_) {
        for (Use& use : uses) use.resource = numbers[use.resource];
        std::erase_if(uses, [](const Use& use) { return use.resource == dropped; });
    }
}

}  // namespace tightspan::bounds
