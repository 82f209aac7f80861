#include "workers/neighbourhood.hpp"

#include <algorithm>
#include <utility>

#include "core/chaining.hpp"

namespace tightspan::workers {
namespace {

/// Free teams allow more improvements, and make the model larger.
constexpr int most_tasks_for_free_teams = 200;
constexpr double chance_to_hold_teams = 0.3;

}  // namespace

Neighbourhood::Neighbourhood(const core::Instance& whole, const core::Solution& centre,
                             const std::vector<bool>& free, core::Random& random)
    : instance_(whole), centre_(centre), mode_offset_(whole.size()) {
    // Half of the time the held tasks stay optional, so that they can be replaced by a branch that
    // the centre did not select.
    const bool holds_selection = random.chance(0.5);
    std::vector<int> held;
    for (int id = 0; id < whole.size(); ++id) {
        core::Task& task = instance_.tasks[id];
        if (free[id] || !centre.runs(id)) continue;
        mode_offset_[id] = std::exchange(centre_.mode[id], 0);
        std::swap(task.modes.front(), task.modes[mode_offset_[id]]);
        task.modes.resize(1);
        if (holds_selection) task.optional = false;
        held.push_back(id);
    }
    // The held tasks of a small instance often may change their teams, which leaves more room.
    const bool holds_teams = whole.workforce && (whole.size() > most_tasks_for_free_teams ||
                                                 random.chance(chance_to_hold_teams));
    if (holds_teams) {
        instance_.held_teams.resize(whole.size());
        for (const int task : held) instance_.held_teams[task] = centre.executions[task].team;
    }
    random.shuffle(held);
    std::ranges::stable_sort(held, {}, [&](int task) { return centre.start[task]; });
    for (const core::Arc& arc : chain(instance_, centre_, held,
                                      holds_teams ? core::Chaining::teams : core::Chaining::pools))
        instance_.arcs.push_back(arc);
}

core::Solution Neighbourhood::lift(core::Solution solution) const {
    for (std::size_t task = 0; task < mode_offset_.size(); ++task) {
        if (solution.mode[task] != core::absent) solution.mode[task] += mode_offset_[task];
    }
    return solution;
}

}  // namespace tightspan::workers
