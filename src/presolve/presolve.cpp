#include "presolve/presolve.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "presolve/resources.hpp"
#include "presolve/translate.hpp"
#include "presolve/windows.hpp"

namespace tightspan::presolve {

Presolved presolve(const Problem& problem) {
    Presolved presolved{to_instance(problem)};
    Instance& instance = presolved.instance;
    remove_oversized_modes(instance);
    remove_slack_renewables(instance);
    const Windows windows = time_windows(instance, Graph(instance));
    presolved.infeasible = !windows.positive_cycle.empty();
    for (int id = 0; id < instance.size() && !presolved.infeasible; ++id) {
        const Task& task = instance.tasks[id];
        presolved.infeasible =
            !task.optional && (task.modes.empty() || windows.earliest_start[id] + task.shortest() >
                                                         windows.latest_end[id]);
    }
    presolved.least = windows.least;
    presolved.least.makespan = std::max(presolved.least.makespan, work_bound(instance));
    if (!instance.minimises_delay()) presolved.least.objective = presolved.least.makespan;
    return presolved;
}

Solution to_solution(const Problem& problem, const Instance& instance, const Schedule& schedule) {
    std::unordered_map<std::string_view, int> task_of;
    for (int task = 0; task < instance.size(); ++task) task_of[problem.activities[task].id] = task;
    Solution solution{std::vector<Tick>(instance.size()), std::vector(instance.size(), absent)};
    for (const ScheduledActivity& entry : schedule) {
        const int task = task_of.at(entry.id);
        const std::vector<TaskMode>& modes = instance.tasks[task].modes;
        const auto mode = std::ranges::find(modes, entry.mode - 1, &TaskMode::original);
        solution.start[task] = static_cast<Tick>(entry.start / instance.tick);
        solution.mode[task] = static_cast<int>(mode - modes.begin());
    }
    return solution;
}

}  // namespace tightspan::presolve
