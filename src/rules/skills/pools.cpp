#include "rules/skills/pools.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

namespace tightspan::rules {
namespace {

/// More pools give better bounds and propagation, and slow down every method.
constexpr std::size_t most_pools = 32;
constexpr std::size_t most_pools_of_large_instance = 12;
constexpr int least_tasks_of_large_instance = 300;
/// The number of unions of trades that are examined, and the steps that this may take.
constexpr std::size_t most_unions = 2048;
constexpr std::size_t most_steps_for_unions = 20'000'000;

using ClassSet = std::vector<int>;

struct Pool {
    core::Renewable supply;
    /// For each mode of each task, in the instance's order.
    std::vector<core::Units> demands{};
    /// The least work of the tasks, divided by the capacity.
    double load = 0;
    bool can_run_short = false;
};

/// The trades themselves, all workers together, and then ever larger unions of overlapping trades.
std::vector<ClassSet> unions_of(const std::vector<ClassSet>& trades, std::size_t most) {
    std::vector<ClassSet> unions;
    std::set<ClassSet> seen;
    const auto add = [&](const ClassSet& set) {
        if (!set.empty() && unions.size() < most && seen.insert(set).second) unions.push_back(set);
    };
    std::set<int> everyone;
    for (const ClassSet& trade : trades) everyone.insert(trade.begin(), trade.end());
    add({everyone.begin(), everyone.end()});
    for (const ClassSet& trade : trades) add(trade);
    ClassSet joined;
    for (std::size_t next = 0; next < unions.size() && unions.size() < most; ++next) {
        for (const ClassSet& trade : trades) {
            joined.clear();
            std::ranges::set_union(unions[next], trade, std::back_inserter(joined));
            if (joined.size() < unions[next].size() + trade.size()) add(joined);
        }
    }
    return unions;
}

/// The sum of the classes' capacities. It has no steps if that passes `max_amount`.
core::Renewable supply_of(const ClassSet& classes, const core::Instance& instance) {
    std::map<core::Tick, std::int64_t> changes;
    for (const int each : classes) {
        for (core::Units before = 0; const auto [from, capacity] : instance.renewables[each].steps)
            changes[from] += capacity - std::exchange(before, capacity);
    }
    core::Renewable supply{.is_pool = true};
    for (std::int64_t total = 0; const auto& [from, change] : changes) {
        total += change;
        if (total > max_amount) return {};
        if (from == 0 || change != 0)
            supply.steps.push_back({from, static_cast<core::Units>(total)});
    }
    return supply;
}

Pool pool_of(const ClassSet& classes, const Trades& trades, const core::Workforce& workforce,
             const core::Instance& instance) {
    Pool pool{supply_of(classes, instance)};
    if (pool.supply.steps.empty()) return pool;
    std::vector<bool> is_within;
    is_within.reserve(trades.classes.size());
    for (const ClassSet& trade : trades.classes)
        is_within.push_back(std::ranges::includes(classes, trade));
    const auto demand_of = [&](int task, const core::TaskMode& mode) {
        std::int64_t demand = 0;
        const std::vector<core::Units>& counts = workforce.staffing.at(task, mode).counts;
        for (std::size_t need = 0; need < counts.size() && mode.duration > 0; ++need)
            demand += is_within[trades.of_needs.at(task, mode)[need]] ? counts[need] : 0;
        for (const auto [resource, amount] : mode.demands)
            demand += std::ranges::binary_search(classes, resource) ? amount : 0;
        return static_cast<core::Units>(std::min(demand, max_amount));
    };
    std::int64_t total = 0;
    for (int task = 0; task < instance.size(); ++task) {
        const std::vector<core::TaskMode>& modes = instance.tasks[task].modes;
        core::Units most = 0;
        for (const core::TaskMode& mode : modes) {
            pool.demands.push_back(demand_of(task, mode));
            most = std::max(most, pool.demands.back());
            pool.load +=
                1.0 * pool.demands.back() * mode.duration / static_cast<double>(modes.size());
        }
        total += most;
    }
    pool.load /= std::max(pool.supply.peak(), 1);
    pool.can_run_short =
        total > std::ranges::min(pool.supply.steps, {}, &core::Renewable::Step::capacity).capacity;
    return pool;
}

/// Whether no mode takes a larger share of `weaker` than of `stronger`.
bool dominates(const Pool& stronger, const Pool& weaker) {
    if (weaker.supply.steps.size() > 1) return false;
    const std::int64_t strong = stronger.supply.peak();
    const std::int64_t weak = weaker.supply.peak();
    return std::ranges::equal(stronger.demands, weaker.demands,
                              [&](core::Units of_stronger, core::Units of_weaker) {
                                  return of_weaker * strong <= of_stronger * weak;
                              });
}

}  // namespace

void add_pools(const Trades& trades, const core::Workforce& workforce, core::Instance& instance) {
    std::size_t steps_per_union = 1;
    for (const core::Task& task : instance.tasks) steps_per_union += 8 * task.modes.size();
    for (const ClassSet& trade : trades.classes)
        steps_per_union += trade.size() + workforce.classes.size();
    for (const core::Renewable& each : instance.renewables)
        steps_per_union += 20 * each.steps.size();
    const std::size_t affordable = most_steps_for_unions / steps_per_union;

    std::vector<Pool> pools;
    for (const ClassSet& classes :
         unions_of(trades.classes, std::clamp<std::size_t>(affordable, 1, most_unions))) {
        Pool pool = pool_of(classes, trades, workforce, instance);
        if (pool.can_run_short) pools.push_back(std::move(pool));
    }
    std::ranges::stable_sort(pools, std::greater{}, &Pool::load);
    const std::size_t wanted =
        instance.size() < least_tasks_of_large_instance ? most_pools : most_pools_of_large_instance;
    std::vector<const Pool*> kept;
    for (const Pool& pool : pools) {
        if (kept.size() < wanted &&
            std::ranges::none_of(kept, [&](const Pool* other) { return dominates(*other, pool); }))
            kept.push_back(&pool);
    }
    for (const Pool* const pool : kept) {
        const auto resource = static_cast<int>(instance.renewables.size());
        instance.renewables.push_back(pool->supply);
        auto demand = pool->demands.begin();
        for (core::Task& task : instance.tasks) {
            for (core::TaskMode& mode : task.modes) {
                if (const core::Units amount = *demand++; amount > 0)
                    mode.demands.push_back({resource, amount});
            }
        }
    }
}

}  // namespace tightspan::rules
