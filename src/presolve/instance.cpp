#include "presolve/instance.hpp"

#include <algorithm>

namespace tightspan::presolve {

Units Renewable::peak() const {
    return std::ranges::max(steps, {}, &Step::capacity).capacity;
}

bool Instance::has_modes() const {
    return std::ranges::any_of(tasks, [](const Task& task) { return task.modes.size() > 1; });
}

std::int64_t Instance::least_distance(const Arc& arc) const {
    return std::int64_t{arc.lag} + (arc.from_point == Point::end ? tasks[arc.from].shortest() : 0) -
           (arc.to_point == Point::end ? tasks[arc.to].longest() : 0);
}

std::int64_t Instance::least_end_distance(const Arc& arc) const {
    return std::int64_t{arc.lag} + (arc.to_point == Point::start ? tasks[arc.to].shortest() : 0) -
           (arc.from_point == Point::start ? tasks[arc.from].longest() : 0);
}

std::vector<Tick> project_ends(const Instance& instance, const Solution& solution) {
    std::vector<Tick> ends;
    ends.reserve(instance.projects.size());
    for (const ProjectDates& project : instance.projects) ends.push_back(project.release);
    for (int task = 0; task < instance.size(); ++task) {
        const int project = instance.tasks[task].project;
        if (project == no_project || !solution.runs(task)) continue;
        ends[project] = std::max(ends[project], solution.end(instance, task));
    }
    return ends;
}

Score score_of(const Instance& instance, const Solution& solution) {
    Tick makespan = 0;
    for (int task = 0; task < instance.size(); ++task) {
        if (solution.runs(task)) makespan = std::max(makespan, solution.end(instance, task));
    }
    if (!instance.minimises_delay()) return {makespan, makespan};
    const std::vector<Tick> ends = project_ends(instance, solution);
    Tick delay = 0;
    for (std::size_t p = 0; p < ends.size(); ++p) delay += ends[p] - instance.projects[p].due;
    return {delay, makespan};
}

Units amount_of(const std::vector<Use>& uses, int resource) {
    const auto use = std::ranges::lower_bound(uses, resource, {}, &Use::resource);
    return use == uses.end() || use->resource != resource ? 0 : use->amount;
}

}  // namespace tightspan::presolve
