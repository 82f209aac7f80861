#include "support/transforms.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "support/dice.hpp"

namespace tightspan::testing {
namespace {

/// Returns the new position of each item.
template <class Item>
std::vector<int> shuffle(std::vector<Item>& items, Dice& dice) {
    std::vector<int> position(items.size());
    std::iota(position.begin(), position.end(), 0);
    for (int k = static_cast<int>(items.size()) - 1; k > 0; --k)
        std::swap(position[k], position[dice.between(0, k)]);
    const std::vector<Item> before = items;
    for (int k = 0; k < std::ssize(before); ++k) items[position[k]] = before[k];
    return position;
}

template <class Visit>
void for_each_mode(Problem& problem, Visit visit) {
    for (Activity& activity : problem.activities) std::ranges::for_each(activity.modes, visit);
}

/// Its capacities and its budget.
std::vector<Amount*> supplies(Resource& resource) {
    std::vector<Amount*> all;
    if (resource.capacity) all.push_back(&*resource.capacity);
    if (resource.budget) all.push_back(&*resource.budget);
    for (CapacityStep& step : resource.steps) all.push_back(&step.capacity);
    return all;
}

std::vector<Amount*> demands(Problem& problem, ResourceId resource) {
    std::vector<Amount*> all;
    for_each_mode(problem, [&](Mode& mode) {
        for (Demand& demand : mode.demands) {
            if (demand.resource == resource && demand.amount > 0) all.push_back(&demand.amount);
        }
    });
    return all;
}

void multiply_times(Problem& problem, Time factor) {
    for_each_mode(problem, [&](Mode& mode) { mode.duration *= factor; });
    for (Activity& activity : problem.activities) {
        activity.release *= factor;
        if (activity.deadline) *activity.deadline *= factor;
    }
    for (Link& link : problem.links) {
        link.min_lag *= factor;
        if (link.max_lag) *link.max_lag *= factor;
    }
    for (Resource& resource : problem.resources) {
        for (CapacityStep& step : resource.steps) step.from *= factor;
    }
    for (Project& project : problem.projects) {
        project.release *= factor;
        if (project.critical_path) *project.critical_path *= factor;
    }
}

}  // namespace

Problem renumbered(Problem problem, std::uint64_t seed) {
    Dice dice(seed);
    const std::vector<ResourceId> resource = shuffle(problem.resources, dice);
    const std::vector<ActivityId> activity = shuffle(problem.activities, dice);
    shuffle(problem.links, dice);
    shuffle(problem.groups, dice);
    for (Activity& each : problem.activities) shuffle(each.modes, dice);
    for_each_mode(problem, [&](Mode& mode) {
        for (Demand& demand : mode.demands) demand.resource = resource[demand.resource];
    });
    for (Link& link : problem.links) {
        link.from = activity[link.from];
        link.to = activity[link.to];
    }
    for (SelectionGroup& group : problem.groups) {
        group.activator = activity[group.activator];
        for (ActivityId& member : group.members) member = activity[member];
    }
    return problem;
}

Problem reversed(Problem problem) {
    for (Link& link : problem.links) {
        std::swap(link.from, link.to);
        if (link.kind == LinkKind::start_to_start) {
            link.kind = LinkKind::finish_to_finish;
        } else if (link.kind == LinkKind::finish_to_finish) {
            link.kind = LinkKind::start_to_start;
        }
    }
    return problem;
}

Problem in_finer_time(Problem problem, Time factor) {
    multiply_times(problem, factor);
    problem.activities.push_back({"one period", {{1}}});
    return problem;
}

Problem stretched(Problem problem, Time factor) {
    multiply_times(problem, factor);
    Time extra = 0;
    for_each_mode(problem, [&](Mode& mode) {
        if (mode.duration > 0) mode.duration += (extra += 7) % 11;
    });
    return problem;
}

Problem in_finer_units(Problem problem) {
    for (ResourceId r = 0; r < std::ssize(problem.resources); ++r) {
        const std::vector<Amount*> given = supplies(problem.resources[r]);
        const std::vector<Amount*> taken = demands(problem, r);
        Amount largest = 0;
        for (const Amount* amount : given) largest = std::max(largest, *amount);
        for (const Amount* amount : taken) largest = std::max(largest, *amount);
        const Amount factor = max_amount / (largest + 1);
        // The additions to the demands stay below one old unit, and the supplies have room for all.
        Amount added = 0;
        for (Amount extra = 0; Amount* const amount : taken) {
            extra = (extra + 1) % 3;
            *amount = *amount * factor + extra;
            added += extra;
        }
        for (Amount* const amount : given) *amount = *amount * factor + added;
    }
    return problem;
}

Problem with_slack_resource(Problem problem) {
    const auto is_summed = [&](ResourceId r) {
        return problem.resources[r].capacity && problem.resources[r].steps.empty();
    };
    const auto slack = static_cast<ResourceId>(problem.resources.size());
    for_each_mode(problem, [&](Mode& mode) {
        Amount sum = 0;
        for (const auto [r, amount] : mode.demands) sum += is_summed(r) ? amount : 0;
        mode.demands.push_back({slack, sum});
    });
    Amount capacity = 0;
    for (ResourceId r = 0; r < slack; ++r)
        capacity += is_summed(r) ? *problem.resources[r].capacity : 0;
    problem.resources.push_back({.name = "slack", .capacity = capacity});
    return problem;
}

}  // namespace tightspan::testing
