#include "rules/stores/levels.hpp"

#include <algorithm>

namespace tightspan::rules {

StoreLedger::StoreLedger(const core::Stores& stores)
    : stores_(stores), levels_(stores.levels.size()) {
    clear();
}

void StoreLedger::clear() {
    for (std::size_t k = 0; k < levels_.size(); ++k) levels_[k] = stores_.levels[k].steps;
}

void StoreLedger::add(Flows flows, core::Tick start, core::Tick end) {
    for (const auto [store, takes, adds] : flows) {
        if (takes > 0) change(levels_[store], start, -takes);
        if (adds > 0) change(levels_[store], end, adds);
    }
}

void StoreLedger::change(Steps& steps, core::Tick from, core::Units amount) {
    auto step = std::ranges::upper_bound(steps, from, {}, &core::StoreLevels::Step::from) - 1;
    if (step->from < from) step = steps.insert(step + 1, {from, step->level});
    for (; step != steps.end(); ++step) step->level += amount;
}

bool StoreLedger::ever_fits(Flows flows) const {
    return std::ranges::all_of(flows, [&](core::StoreFlow flow) {
        const core::Units last = levels_[flow.store].back().level;
        const core::Units after = last + flow.adds - flow.takes;
        return (flow.takes == 0 || last >= flow.takes) &&
               (after <= last || after <= stores_.levels[flow.store].room.value_or(after));
    });
}

core::Tick StoreLedger::next_fit(Flows flows, core::Tick start, core::Tick end) const {
    std::int64_t next = start;
    for (const auto [store, takes, adds] : flows) {
        const Steps& steps = levels_[store];
        const std::int64_t room = stores_.levels[store].room.value_or(INT32_MAX);
        core::Tick until = core::end_of_time;
        for (auto step = steps.rbegin(); step != steps.rend() && until > start;
             until = (step++)->from) {
            const bool is_during = step->from < end && start < end;
            const core::Units change = is_during ? -takes : adds - takes;
            if (change < 0 && step->level + change < 0) {
                next = std::max<std::int64_t>(next, until);
                break;
            }
            if (adds > takes && until > end && step->level + adds - takes > room)
                next = std::max(next, std::int64_t{start} + until - end);
        }
    }
    return core::clamped(next);
}

std::int64_t StoreLedger::size(Flows flows) const {
    std::int64_t total = 0;
    for (const core::StoreFlow flow : flows) total += std::ssize(levels_[flow.store]);
    return total;
}

std::int64_t store_violation(const core::Instance& instance, const core::Solution& solution) {
    const core::Stores& stores = *instance.stores;
    std::vector<std::vector<std::pair<core::Tick, core::Units>>> changes(stores.levels.size());
    for (int task = 0; task < instance.size(); ++task) {
        if (!solution.runs(task)) continue;
        for (const auto [store, takes, adds] :
             stores.flows.at(task, instance.tasks[task].modes[solution.mode[task]])) {
            changes[store].emplace_back(solution.start[task], -takes);
            changes[store].emplace_back(solution.end(instance, task), adds);
        }
    }
    std::int64_t total = 0;
    for (std::size_t store = 0; store < changes.size(); ++store) {
        auto& list = changes[store];
        for (core::Units before = 0; const auto [from, level] : stores.levels[store].steps)
            list.emplace_back(from, level - std::exchange(before, level));
        std::ranges::sort(list);
        const std::int64_t room = stores.levels[store].room.value_or(INT32_MAX);
        std::int64_t level = 0;
        std::int64_t below = 0;
        std::int64_t above = 0;
        for (std::size_t k = 0; k < list.size(); ++k) {
            level += list[k].second;
            if (k + 1 < list.size() && list[k + 1].first == list[k].first) continue;
            below = std::max(below, -level);
            above = std::max(above, level - room);
        }
        total += below + above;
    }
    return total;
}

}  // namespace tightspan::rules
