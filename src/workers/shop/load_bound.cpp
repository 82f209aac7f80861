#include "workers/shop/load_bound.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/graph.hpp"

namespace tightspan::workers::shop {
namespace {

using core::Instance;
using core::Tick;

/// Each group is compared with every other, so only this many are tried, the most loaded first.
constexpr std::size_t most_machine_groups = 200;
constexpr int steps_per_grouped_task = 50;

/// Some tasks, each in its shortest mode.
struct GroupLoad {
    std::int64_t work = 0;
    std::vector<std::int64_t> heads{};
    std::vector<std::int64_t> tails{};

    void add(const GroupLoad& more) {
        work += more.work;
        heads.insert(heads.end(), more.heads.begin(), more.heads.end());
        tails.insert(tails.end(), more.tails.begin(), more.tails.end());
    }
};

/// The tasks by the sorted machines among which they choose. Of a mode, only the first counts.
using Choices = std::map<std::vector<int>, GroupLoad>;

Choices loads_by_choice(const Instance& instance) {
    const core::Graph links(instance);
    std::vector<std::int64_t> tails(instance.size());
    for (auto task = links.order().rbegin(); task != links.order().rend(); ++task) {
        for (const int id : links.arcs_from(*task)) {
            const core::Arc& arc = instance.arcs[id];
            tails[*task] = std::max(tails[*task], instance.least_end_distance(arc) + tails[arc.to]);
        }
    }
    std::vector<std::int64_t> heads(instance.size());
    Choices choices;
    for (const int id : links.order()) {
        const core::Task& task = instance.tasks[id];
        heads[id] = std::max(task.release, 0);
        for (const int arc_id : links.arcs_to(id)) {
            const core::Arc& arc = instance.arcs[arc_id];
            heads[id] = std::max(heads[id], heads[arc.from] + instance.least_distance(arc));
        }
        std::vector<int> machines;
        for (const core::TaskMode& mode : task.modes) {
            if (!mode.demands.empty()) machines.push_back(mode.demands.front().resource);
        }
        if (machines.size() < task.modes.size()) continue;
        std::ranges::sort(machines);
        machines.erase(std::unique(machines.begin(), machines.end()), machines.end());
        choices[machines].add({task.shortest(), {heads[id]}, {tails[id]}});
    }
    return choices;
}

// A schedule may leave machines unused, so the bound is the least over all their numbers.
Tick bound_on_group(GroupLoad load, std::size_t machines) {
    std::ranges::sort(load.heads);
    std::ranges::sort(load.tails);
    std::int64_t total = load.work;
    std::int64_t least = load.heads.empty() ? 0 : INT64_MAX;
    for (std::size_t k = 0; k < std::min(machines, load.heads.size()); ++k) {
        total += load.heads[k] + load.tails[k];
        const auto used = static_cast<std::int64_t>(k + 1);
        least = std::min(least, (total + used - 1) / used);
    }
    return core::clamped(least);
}

}  // namespace

Tick load_bound(const Instance& instance, core::Effort& effort) {
    const Choices choices = loads_by_choice(instance);
    std::vector<std::vector<int>> groups;
    for (const auto& [machines, load] : choices) groups.push_back(machines);
    std::ranges::stable_sort(groups, std::greater{}, [&](const std::vector<int>& machines) {
        return choices.at(machines).work / std::ssize(machines);
    });
    groups.resize(std::min(groups.size(), most_machine_groups));
    std::vector<int>& all = groups.emplace_back(instance.renewables.size());
    std::iota(all.begin(), all.end(), 0);

    Tick bound = 0;
    for (const std::vector<int>& group : groups) {
        GroupLoad inside;
        for (const auto& [machines, load] : choices) {
            if (std::ranges::includes(group, machines)) inside.add(load);
        }
        effort.spend(steps_per_grouped_task * (std::ssize(choices) + std::ssize(inside.heads)));
        bound = std::max(bound, bound_on_group(std::move(inside), group.size()));
        if (effort.must_stop()) break;
    }
    return bound;
}

}  // namespace tightspan::workers::shop
