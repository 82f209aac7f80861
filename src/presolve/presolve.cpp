#include "presolve/presolve.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "presolve/budgets.hpp"
#include "presolve/execution_sets.hpp"
#include "presolve/resources.hpp"
#include "presolve/selection.hpp"
#include "presolve/translate.hpp"
#include "presolve/windows.hpp"
#include "tightspan/error.hpp"

namespace tightspan::presolve {
namespace {

/// Each reduction can enable another, but hardly ever after this many rounds.
constexpr int most_rounds = 5;
constexpr std::int64_t steps_per_mode_and_round = 300;

/// Falls with every reduction.
std::size_t bulk(const Instance& instance) {
    std::size_t total = instance.budgets.size() + instance.renewables.size();
    for (const Task& task : instance.tasks) total += task.modes.size() + (task.optional ? 1 : 0);
    return total;
}

void reduce(Instance& instance, std::vector<StandIn>& stand_ins, Lookout& lookout) {
    const bool reasons_on_selection = suits_selection_logic(instance);
    remove_oversized_modes(instance);
    if (!reasons_on_selection) require_sole_members(instance);
    std::size_t before = 0;
    for (int round = 0; round < most_rounds && bulk(instance) != before; ++round) {
        before = bulk(instance);
        if (lookout.must_stop(steps_per_mode_and_round * static_cast<std::int64_t>(before))) return;
        if (reasons_on_selection) apply(SelectionLogic(instance), instance);
        remove_unaffordable_modes(instance);
        remove_slack_budgets(instance);
        remove_slack_renewables(instance);
        remove_dominated_modes(instance, stand_ins, lookout);
    }
    if (reasons_on_selection) tighten_by_execution_sets(SelectionLogic(instance), instance);
}

/// Adds the first bound and the first modes, or finds that there is no schedule.
Presolved assess(Presolved presolved, Lookout& lookout) {
    presolved.infeasible = true;
    const Instance& reduced = presolved.instance;
    const Windows windows = time_windows(reduced, Graph(reduced));
    if (!leaves_room(reduced, windows)) return presolved;
    const Tick least_makespan = std::max(windows.least.makespan, work_bound(reduced));
    if (least_makespan > reduced.horizon) return presolved;
    std::optional<std::vector<int>> modes = affordable_modes(reduced, lookout);
    if (!modes) return presolved;
    presolved.infeasible = false;
    presolved.least_project_ends = windows.least_project_ends;
    presolved.first_modes = std::move(*modes);
    presolved.least = {reduced.minimises_delay() ? windows.least.objective : least_makespan,
                       least_makespan};
    return presolved;
}

[[noreturn]] void fail_excluding(const Activity& activity) {
    throw InternalError("presolve excludes a checked schedule, at activity " + activity.id);
}

}  // namespace

Presolved presolve(const Problem& problem, Lookout lookout) {
    return presolve(to_instance(problem), std::move(lookout));
}

Presolved presolve(Instance instance, Lookout lookout) {
    Presolved presolved{std::move(instance)};
    reduce(presolved.instance, presolved.stand_ins, lookout);
    return assess(std::move(presolved), lookout);
}

Presolved leave_unreduced(const Problem& problem, Lookout lookout) {
    Presolved presolved{to_instance(problem, false)};
    remove_oversized_modes(presolved.instance);
    return assess(std::move(presolved), lookout);
}

Solution to_solution(const Problem& problem, const Presolved& presolved, const Schedule& schedule) {
    if (presolved.infeasible) throw InternalError("presolve excludes a checked schedule");
    const Instance& instance = presolved.instance;
    std::unordered_map<std::string_view, int> task_of;
    for (int task = 0; task < instance.size(); ++task) task_of[problem.activities[task].id] = task;
    // The modes are the activities' own at first.
    Solution solution{std::vector<Tick>(instance.size()), std::vector(instance.size(), absent)};
    for (const ScheduledActivity& entry : schedule) {
        solution.start[task_of.at(entry.id)] = static_cast<Tick>(entry.start / instance.tick);
        solution.mode[task_of.at(entry.id)] = entry.mode - 1;
    }
    drop_unselected(instance, solution);
    for (const auto& [task, removed, better] : presolved.stand_ins) {
        if (solution.mode[task] == removed) solution.mode[task] = better;
    }
    for (int id = 0; id < instance.size(); ++id) {
        const Task& task = instance.tasks[id];
        if (!solution.runs(id) && task.optional) continue;
        const auto mode = std::ranges::find(task.modes, solution.mode[id], &TaskMode::original);
        if (mode == task.modes.end() || solution.start[id] < task.release) {
            fail_excluding(problem.activities[id]);
        }
        solution.mode[id] = static_cast<int>(mode - task.modes.begin());
    }
    return solution;
}

}  // namespace tightspan::presolve
