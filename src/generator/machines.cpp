#include "generator/machines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "generator/resources.hpp"

namespace tightspan::generator {
namespace {

constexpr int setup_machines = 3;
constexpr int family_count = 5;
constexpr int longest_setup = 5;
constexpr double share_with_setups = 0.6;
/// The chance that an activity is offered to one of the two machines with the same order.
constexpr double share_in_order = 0.5;
constexpr double share_directly_after = 0.25;
constexpr std::size_t longest_run = 5;

std::string family_name(int family) {
    return fmt::format("F{}", family + 1);
}

/// The longest run of up to `longest_run` activities in which each starts when the one before ends.
std::vector<ActivityId> run_without_idle_time(const std::vector<ActivityId>& by_start,
                                              const Reference& reference) {
    std::map<Time, std::vector<ActivityId>> run_until;
    std::vector<ActivityId> best;
    for (const ActivityId id : by_start) {
        std::vector<ActivityId> run = run_until[reference.times[id].start];
        run.push_back(id);
        if (run.size() > best.size()) best = run;
        if (best.size() == longest_run) break;
        std::vector<ActivityId>& rival = run_until[reference.times[id].end];
        if (run.size() > rival.size()) rival = std::move(run);
    }
    return best;
}

ResourceId add_machine(Problem& problem, std::string name, const std::vector<ActivityId>& users) {
    const auto machine = static_cast<ResourceId>(problem.resources.size());
    problem.resources.push_back({.name = std::move(name), .capacity = 1});
    for (const ActivityId id : users) add_unit_demand(problem.activities[id], machine);
    return machine;
}

}  // namespace

void add_setups(Problem& problem, core::Random& random) {
    const auto first = static_cast<ResourceId>(problem.resources.size());
    for (int number = 1; number <= setup_machines; ++number) {
        const ResourceId machine = add_machine(problem, fmt::format("M{}", number), {});
        for (int from = 0; from < family_count; ++from) {
            for (int to = 0; to < family_count; ++to) {
                if (from == to) continue;
                problem.resources[machine].sequence.family_setups.push_back(
                    {family_name(from), family_name(to), random.between(1, longest_setup)});
            }
        }
    }
    for (Activity& activity : problem.activities) {
        if (!random.chance(share_with_setups)) continue;
        activity.family = family_name(random.below(family_count));
        add_unit_demand(activity, first + random.below(setup_machines));
    }
}

void add_sequences(Problem& problem, const Reference& reference, core::Random& random) {
    std::vector<ActivityId> whole = running_by_start(reference);
    std::erase_if(whole,
                  [&](ActivityId id) { return problem.activities[id].splitting.has_value(); });
    std::array<std::vector<ActivityId>, 2> lines;
    for (const ActivityId id : whole) {
        if (!random.chance(share_in_order)) continue;
        std::vector<ActivityId>& line = lines.at(random.below(lines.size()));
        if (line.empty() || reference.times[line.back()].end <= reference.times[id].start)
            line.push_back(id);
    }
    const auto& [first, second] = lines;
    SameOrder order{{add_machine(problem, "L1", first), add_machine(problem, "L2", second)}};
    for (std::size_t job = 0; job < std::min(first.size(), second.size()); ++job)
        order.jobs.push_back({first[job], second[job]});
    for (std::size_t k = 1; k < first.size(); ++k) {
        if (random.chance(share_directly_after))
            problem.resources[order.resources.front()].sequence.directly_after.push_back(
                {first[k - 1], first[k]});
    }
    problem.same_orders.push_back(std::move(order));
    const ResourceId busy = add_machine(problem, "L3", run_without_idle_time(whole, reference));
    problem.resources[busy].sequence.no_idle = true;
}

}  // namespace tightspan::generator
