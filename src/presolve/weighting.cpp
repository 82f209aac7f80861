#include "presolve/weighting.hpp"

#include <algorithm>
#include <optional>

#include "model/wide.hpp"

namespace tightspan::presolve {

std::int64_t least_work(const Instance& instance, const Weighting& weighting) {
    using model::Wide;
    Wide total = 0;
    for (std::size_t budget = 0; budget < weighting.prices.size(); ++budget) {
        total -= Wide{weighting.prices[budget]} * instance.budgets[budget];
    }
    for (int id = 0; id < instance.size(); ++id) {
        const Task& task = instance.tasks[id];
        if (task.optional) continue;
        std::optional<Wide> least;
        for (std::size_t m = 0; m < task.modes.size(); ++m) {
            Wide work = Wide{weighting.weights[id][m]} * task.modes[m].duration;
            for (const auto [budget, amount] : task.modes[m].costs) {
                if (!weighting.prices.empty()) work += Wide{weighting.prices[budget]} * amount;
            }
            least = std::min(least.value_or(work), work);
        }
        total += least.value_or(0);
    }
    return static_cast<std::int64_t>(
        std::clamp<Wide>(total, 0, Wide{end_of_time} * weighting.capacity));
}

Tick makespan_bound(const Instance& instance, const Weighting& weighting) {
    return static_cast<Tick>((least_work(instance, weighting) + weighting.capacity - 1) /
                             weighting.capacity);
}

}  // namespace tightspan::presolve
