#include "core/instance.hpp"

#include <algorithm>

namespace tightspan::core {

Units Renewable::peak() const {
    return std::ranges::max(steps, {}, &Step::capacity).capacity;
}

std::vector<const Feature*> Instance::features() const {
    std::vector<const Feature*> all;
    for (const Rule* const rule : rules) {
        if (rule->is_used(*this)) all.push_back(rule);
    }
    for (const Level& level : objective.levels) {
        for (const WeightedTerm& weighted : level.terms) all.push_back(weighted.term.get());
    }
    return all;
}

const Feature* Instance::feature_without(Traits needed) const {
    for (const Feature* const feature : features()) {
        if (!feature->traits().has(needed)) return feature;
    }
    return nullptr;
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

std::int64_t shortfall_of(const Instance& instance, const Solution& solution, const Arc& arc) {
    if (!solution.runs(arc.from) || !solution.runs(arc.to)) return 0;
    const auto time_of = [&](int task, Point point) {
        return point == Point::end ? solution.end(instance, task) : solution.start[task];
    };
    return std::max<std::int64_t>(
        std::int64_t{arc.after(time_of(arc.from, arc.from_point))} - time_of(arc.to, arc.to_point),
        0);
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

Tick makespan_of(const Instance& instance, const Solution& solution) {
    Tick makespan = 0;
    for (int task = 0; task < instance.size(); ++task) {
        if (solution.runs(task)) makespan = std::max(makespan, solution.end(instance, task));
    }
    return makespan;
}

Score score_of(const Instance& instance, const Solution& solution) {
    Score score;
    instance.objective.evaluate(instance, solution, makespan_of(instance, solution), score);
    return score;
}

void normalise(const Instance& instance, Solution& solution) {
    for (const Rule* const rule : instance.rules) rule->normalise(instance, solution);
}

std::vector<std::int64_t> unspent(const Instance& instance, const Solution& solution) {
    std::vector<std::int64_t> left(instance.budgets.begin(), instance.budgets.end());
    for (int task = 0; task < instance.size() && !left.empty(); ++task) {
        if (!solution.runs(task)) continue;
        for (const Use& cost : instance.tasks[task].modes[solution.mode[task]].budget_uses) {
            left[cost.resource] -= cost.amount;
        }
    }
    return left;
}

Units amount_of(const std::vector<Use>& uses, int resource) {
    const auto use = std::ranges::lower_bound(uses, resource, {}, &Use::resource);
    return use == uses.end() || use->resource != resource ? 0 : use->amount;
}

}  // namespace tightspan::core
