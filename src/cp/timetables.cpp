// Renewable resources in the engine. Each timetable propagator takes four of them.
#include <algorithm>

#include "cp/constraints.hpp"
#include "propagators/timetable.hpp"

namespace tightspan::cp {
namespace {

using core::amount_of;
using core::TaskMode;

/// Up to this mean duration, a profile with a cell for each period is faster than a step function.
constexpr int longest_mean_duration_per_period = 16;
constexpr std::int64_t most_profile_cells = 1'000'000;
constexpr std::int64_t steps_per_load = 1000;

/// The capacities of the resources, one in each lane.
std::vector<CapacityLevel> capacity_levels(std::span<const TimetableResource> resources) {
    struct Change {
        Value from;
        int lane;
        Value capacity;
    };
    std::vector<Change> changes;
    for (int lane = 0; lane < std::ssize(resources); ++lane) {
        for (const auto& [from, capacity] : resources[lane].capacity.steps) {
            changes.push_back({from, lane, capacity});
        }
    }
    std::ranges::sort(changes, {}, &Change::from);
    std::vector<CapacityLevel> levels{{0, Lanes{}}};
    for (const Change& change : changes) {
        if (change.from > levels.back().from)
            levels.push_back({change.from, levels.back().capacity});
        levels.back().capacity[change.lane] = change.capacity;
    }
    return levels;
}

/// Whether all of its users together fit into the resource's lowest capacity.
bool never_runs_short(const Instance& instance, int resource, const std::vector<int>& users) {
    std::int64_t total = 0;
    for (const int id : users) {
        core::Units most = 0;
        for (const TaskMode& mode : instance.tasks[id].modes)
            most = std::max(most, amount_of(mode.demands, resource));
        total += most;
    }
    return total <= std::ranges::min(instance.renewables[resource].steps, {},
                                     &core::Renewable::Step::capacity)
                        .capacity;
}

/// Whether the resource has capacity 1 throughout, and each of its users is sure to hold it.
bool is_fixed_machine(const Context& context, int resource, const std::vector<int>& users) {
    const auto takes_one = [&](const TaskMode& mode) {
        return amount_of(mode.demands, resource) == 1;
    };
    const auto is_sure = [&](int id) {
        const core::Task& task = context.instance.tasks[id];
        return !task.optional && std::ranges::all_of(task.modes, takes_one);
    };
    return std::ranges::all_of(context.instance.renewables[resource].steps,
                               [](auto step) { return step.capacity == 1; }) &&
           std::ranges::all_of(users, is_sure);
}

/// One of `TaskVariables::loads`.
struct LoadOfTask {
    int task;
    const Load* load;
};
using LoadsByResource = std::vector<std::vector<LoadOfTask>>;

LoadsByResource loads_by_resource(const Context& context) {
    LoadsByResource loads(context.instance.renewables.size());
    for (int task = 0; task < context.instance.size(); ++task) {
        for (const Load& load : context.variables[task].loads)
            loads[load.resource].push_back({task, &load});
    }
    return loads;
}

/// Adds an entry for each piece that has loads on these resources. Returns their least total
/// length.
std::int64_t add_loads(const Context& context, const LoadsByResource& loads,
                       std::span<const TimetableResource> lanes,
                       std::vector<TimetableTask>& tasks) {
    std::map<std::pair<int, int>, std::size_t> entries;
    std::int64_t total_duration = 0;
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
        for (const auto& [id, load] : loads[lanes[lane].resource]) {
            const auto [entry, is_new] = entries.try_emplace({id, load->piece}, tasks.size());
            // A task can both demand a resource and have it in its team.
            if (is_new || tasks[entry->second].demands[lane].lowest_reaching(1).reached != never) {
                entry->second = tasks.size();
                const TaskVariables& own = context.variables[id];
                tasks.push_back({own.start_of(load->piece), own.end_of(load->piece), {}});
                total_duration += context.instance.tasks[id].shortest();
            }
            tasks[entry->second].demands[lane] = load->amount;
        }
    }
    context.variables.effort().throw_if_over(steps_per_load * std::ssize(entries));
    return total_duration;
}

}  // namespace

void post_timetables(const Context& context, std::span<const TimetableResource> resources) {
    const auto& [engine, variables, instance, graph] = context;
    const auto users = users_by_resource(context, &TaskMode::demands, instance.renewables.size());
    const LoadsByResource loads = loads_by_resource(context);
    for (std::size_t first = 0; first < resources.size(); first += lane_count) {
        const auto lanes =
            resources.subspan(first, std::min<std::size_t>(lane_count, resources.size() - first));
        const auto is_idle = [&](const TimetableResource& lane) {
            return lane.withheld.rungs.empty() && loads[lane.resource].empty() &&
                   never_runs_short(instance, lane.resource, users[lane.resource]);
        };
        if (std::ranges::all_of(lanes, is_idle)) continue;
        std::vector<int> members;
        for (const TimetableResource& lane : lanes)
            members.insert(members.end(), users[lane.resource].begin(), users[lane.resource].end());
        std::ranges::sort(members);
        members.erase(std::unique(members.begin(), members.end()), members.end());

        std::vector<TimetableTask> tasks;
        Value horizon = 0;
        std::int64_t total_duration = 0;
        for (const int id : members) {
            TimetableTask& task = tasks.emplace_back();
            task.start = variables[id].start;
            task.end = variables[id].end;
            for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
                task.demands[lane] = variables.ladder(id, [&](const TaskMode& mode) {
                    return amount_of(mode.demands, lanes[lane].resource);
                });
            }
            total_duration += instance.tasks[id].longest();
        }
        total_duration += add_loads(context, loads, lanes, tasks);
        for (const TimetableTask& task : tasks)
            horizon = std::max(horizon, engine.trail().upper(task.end));
        const bool per_period =
            total_duration <= longest_mean_duration_per_period * std::ssize(tasks) &&
            horizon * std::ssize(resources) <= most_profile_cells * lane_count;
        // What is withheld of a resource is the demand of a task that runs all the time.
        for (std::size_t lane = 0; lane < lanes.size() && horizon > 0; ++lane) {
            if (lanes[lane].withheld.rungs.empty()) continue;
            tasks.push_back({View{}, View{always.var, horizon}, {}});
            tasks.back().demands[lane] = lanes[lane].withheld;
        }
        engine.add_propagator(
            make_timetable(std::move(tasks), capacity_levels(lanes), horizon, per_period));
    }
}

void post_timetables(const Context& context, bool has_all_orders) {
    const Instance& instance = context.instance;
    std::vector<TimetableResource> resources;
    resources.reserve(instance.renewables.size());
    for (const core::Renewable& each : instance.renewables)
        resources.push_back({static_cast<int>(resources.size()), each});
    if (instance.workforce) {
        // Workers who were merged into another's class have no users. The pools go first, since
        // they find most conflicts.
        const auto users = users_by_resource(context, &TaskMode::demands, resources.size());
        const LoadsByResource loads = loads_by_resource(context);
        std::erase_if(resources, [&](const TimetableResource& each) {
            return users[each.resource].empty() && loads[each.resource].empty();
        });
        std::ranges::stable_partition(
            resources, [&](const TimetableResource& each) { return loads[each.resource].empty(); });
    } else if (has_all_orders && !instance.elasticity && !instance.sequencing) {
        const auto users = users_by_resource(context, &TaskMode::demands, resources.size());
        std::erase_if(resources, [&](const TimetableResource& each) {
            return is_fixed_machine(context, each.resource, users[each.resource]);
        });
    }
    post_timetables(context, resources);
}

}  // namespace tightspan::cp
