#include "presolve/presolve.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "core/windows.hpp"
#include "presolve/reductions.hpp"
#include "presolve/translate.hpp"
#include "rules/budgets/affordable_modes.hpp"
#include "rules/elastic/pieces.hpp"
#include "rules/skills/names.hpp"
#include "tightspan/error.hpp"

namespace tightspan::presolve {
namespace {

using core::absent;
using core::Effort;
using core::Task;
using core::TaskMode;
using core::Tick;

/// Adds the first bound and the first modes, or finds that there is no schedule.
Presolved assess(Presolved presolved, Effort& effort) {
    const Instance& reduced = presolved.instance;
    core::Windows windows = time_windows(reduced, core::Graph(reduced));
    if (!leaves_room(reduced, windows)) return presolved;
    windows.least_makespan = std::max(windows.least_makespan, work_bound(reduced));
    for (const core::Rule* const rule : reduced.rules) {
        windows.least_makespan =
            std::max(windows.least_makespan, rule->least_makespan(reduced, windows));
    }
    if (windows.least_makespan > reduced.horizon) return presolved;
    std::optional<std::vector<int>> modes = rules::affordable_modes(reduced, effort);
    if (!modes) return presolved;
    presolved.least = reduced.objective.least(reduced, windows);
    presolved.least_project_ends = windows.least_project_ends;
    presolved.first_modes = std::move(*modes);
    return presolved;
}

[[noreturn]] void fail_excluding(const Activity& activity) {
    throw InternalError("presolve excludes a checked schedule, at activity " + activity.id);
}

}  // namespace

Presolved presolve(const Problem& problem) {
    return presolve(to_instance(problem));
}

Presolved presolve(Instance instance, core::Effort effort) {
    Presolved presolved{std::move(instance)};
    presolved.reductions = reduce(presolved.instance, presolved.dominated_modes, effort);
    return assess(std::move(presolved), effort);
}

Presolved leave_unreduced(const Problem& problem) {
    return leave_unreduced(to_instance(problem, Scaling::none));
}

Presolved leave_unreduced(Instance instance, core::Effort effort) {
    Presolved presolved{std::move(instance)};
    remove_oversized_modes(presolved.instance);
    return assess(std::move(presolved), effort);
}

Solution to_solution(const Problem& problem, const Presolved& presolved, const Schedule& schedule) {
    if (presolved.is_infeasible()) throw InternalError("presolve excludes a checked schedule");
    const Instance& instance = presolved.instance;
    std::unordered_map<std::string_view, int> task_of;
    for (int task = 0; task < instance.size(); ++task) task_of[problem.activities[task].id] = task;
    // The solution first holds positions in `Activity::modes`. The last loop converts them to
    // positions in `Task::modes`.
    Solution solution{std::vector<Tick>(instance.size()), std::vector(instance.size(), absent)};
    for (const ScheduledActivity& entry : schedule) {
        solution.start[task_of.at(entry.id)] = static_cast<Tick>(entry.start / instance.tick);
        solution.mode[task_of.at(entry.id)] = entry.mode - 1;
    }
    normalise(instance, solution);
    for (const auto& [task, removed, better] : presolved.dominated_modes) {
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
    if (instance.workforce || instance.elasticity) {
        solution.executions.resize(instance.size());
        const rules::TeamReader teams(problem, instance);
        for (const ScheduledActivity& entry : schedule) {
            const int task = task_of.at(entry.id);
            core::Execution& execution = solution.executions[task];
            execution.team = teams.team_of(entry);
            if (instance.tasks[task].is_elastic)
                execution.pieces = rules::pieces_of(instance, task, execution.team, entry);
        }
    }
    return solution;
}

}  // namespace tightspan::presolve
