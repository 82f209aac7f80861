#include "generator/resources.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace tightspan::generator {
namespace {

// As in PSPLIB.
constexpr int longest_duration = 10;
constexpr int largest_demand = 10;
constexpr double resource_factor = 0.75;

std::vector<int> sorted_draws(int count, int most, core::Random& random) {
    std::vector<int> draws(count);
    for (int& draw : draws) draw = random.between(1, most);
    std::ranges::sort(draws);
    return draws;
}

Amount between(Amount tightest, Amount loosest, double tightness) {
    return tightest + std::llround((1 - tightness) *
                                   static_cast<double>(std::max<Amount>(loosest - tightest, 0)));
}

Time release_of(const Problem& problem, const Activity& activity) {
    return activity.project ? problem.projects[*activity.project].release : 0;
}

}  // namespace

std::vector<Time> earliest_starts(const Problem& problem) {
    std::vector<Time> starts;
    starts.reserve(problem.activities.size());
    for (const Activity& activity : problem.activities)
        starts.push_back(release_of(problem, activity));
    for (const Link& link : problem.links) {
        starts[link.to] =
            std::max(starts[link.to],
                     starts[link.from] + problem.activities[link.from].modes.back().duration);
    }
    return starts;
}

std::vector<char> first_selection(const Problem& problem) {
    std::vector<char> runs(problem.activities.size());
    std::ranges::transform(problem.activities, runs.begin(),
                           [](const Activity& each) { return each.optional ? 0 : 1; });
    std::vector<SelectionGroup> groups = problem.groups;
    std::ranges::stable_sort(groups, {}, &SelectionGroup::activator);
    for (const SelectionGroup& group : groups) {
        if (runs[group.activator] != 0) runs[group.members.front()] = 1;
    }
    return runs;
}

void add_unit_demand(Activity& activity, ResourceId resource) {
    for (Mode& mode : activity.modes) mode.demands.push_back({resource, 1});
}

std::vector<Mode> random_modes(int count, int resources, core::Random& random) {
    std::vector<Mode> modes;
    modes.reserve(count);
    for (const int duration : sorted_draws(count, longest_duration, random))
        modes.push_back({duration});
    for (ResourceId resource = 0; resource < resources; ++resource) {
        if (!random.chance(resource_factor)) continue;
        const std::vector<int> demands = sorted_draws(count, largest_demand, random);
        for (int k = 0; k < count; ++k)
            modes[k].demands.push_back({resource, demands[count - 1 - k]});
    }
    return modes;
}

void set_capacities(Problem& problem, int renewables, double tightness) {
    const std::vector<Time> starts = earliest_starts(problem);
    const std::vector<char> runs = first_selection(problem);
    struct Totals {
        Amount largest = 1;
        Amount least = 0;
        Amount most = 0;
        std::map<Time, Amount> changes{};
    };
    std::vector<Totals> totals(problem.resources.size());
    for (std::size_t id = 0; id < starts.size(); ++id) {
        const std::vector<Mode>& modes = problem.activities[id].modes;
        for (const auto [resource, amount] : modes.front().demands) {
            totals[resource].largest = std::max(totals[resource].largest, amount);
            if (runs[id] == 0) continue;
            totals[resource].most += amount;
            totals[resource].changes[starts[id]] += amount;
            totals[resource].changes[starts[id] + modes.back().duration] -= amount;
        }
        for (const auto [resource, amount] : modes.back().demands)
            totals[resource].least += runs[id] * amount;
    }
    for (int id = 0; id < std::ssize(totals); ++id) {
        const auto& [largest, least, most, changes] = totals[id];
        if (id >= renewables) {
            problem.resources[id].budget = between(least, most, tightness);
            continue;
        }
        Amount load = 0;
        Amount peak = 0;
        for (const auto& [time, change] : changes) peak = std::max(peak, load += change);
        problem.resources[id].capacity = between(largest, peak, tightness);
    }
}

}  // namespace tightspan::generator
