#include "presolve/translate.hpp"

#include <algorithm>
#include <numeric>

#include "model/access.hpp"
#include "model/measures.hpp"
#include "model/terms.hpp"
#include "model/wide.hpp"
#include "objectives/objectives.hpp"
#include "rules/rules.hpp"
#include "rules/skills/names.hpp"
#include "tightspan/error.hpp"

namespace tightspan::presolve {
namespace {

using core::Point;
using core::Task;
using core::TaskMode;
using core::Tick;
using core::Units;
using core::Use;

/// With these traits, rounding every start down to a multiple of the common divisor keeps a
/// schedule valid and makes it no worse, so time may be counted in units of that divisor.
constexpr core::Traits needs_for_scaling{core::Trait::regular, core::Trait::scalable};

Time common_divisor(const Problem& problem, const Instance& unscaled) {
    Time divisor = 0;
    const auto include = [&](Time time) { divisor = std::gcd(divisor, time); };
    for (const Activity& activity : problem.activities) {
        for (const Mode& mode : activity.modes) include(mode.duration);
        include(activity.release);
        include(activity.deadline.value_or(0));
    }
    for (const Link& link : problem.links) {
        include(link.min_lag);
        include(link.max_lag.value_or(0));
    }
    for (const Resource& resource : problem.resources) {
        for (const CapacityStep& step : resource.steps) include(step.from);
    }
    for (const Project& project : problem.projects) include(project.release);
    for (const core::ProjectDates& project : unscaled.projects) include(project.due);
    return std::max<Time>(divisor, 1);
}

class Translator {
public:
    Translator(const Problem& problem, const core::Objective& objective, Time tick)
        : problem_(problem),
          instance_{.rules = rules::all(), .objective = objective, .tick = tick} {}

    Instance translate() && {
        for (const Resource& resource : problem_.resources) add_resource(resource);
        for (const Activity& activity : problem_.activities) add_task(activity);
        for (const Link& link : problem_.links) add_arcs(link);
        for (const core::Rule* const rule : instance_.rules) rule->translate(problem_, instance_);
        for (const core::Level& level : instance_.objective.levels) {
            for (const core::WeightedTerm& each : level.terms)
                each.term->translate(problem_, instance_);
        }
        Time horizon = model::horizon(problem_);
        for (const core::Feature* const feature : instance_.features())
            horizon = std::min(feature->horizon(problem_, horizon), max_time);
        instance_.horizon = ticks(horizon);
        return std::move(instance_);
    }

private:
    [[nodiscard]] Tick ticks(Time time) const { return static_cast<Tick>(time / instance_.tick); }

    void add_resource(const Resource& resource) {
        renewable_of_.push_back(static_cast<int>(instance_.renewables.size()));
        if (!resource.capacity) return;
        auto& steps = instance_.renewables.emplace_back().steps;
        steps.push_back({0, static_cast<Units>(*resource.capacity)});
        for (const CapacityStep& step : resource.steps) {
            if (step.from == 0) steps.clear();
            if (!steps.empty() && steps.back().capacity == step.capacity) continue;
            steps.push_back({ticks(step.from), static_cast<Units>(step.capacity)});
        }
        // All extra capacity is available. Only an objective term puts a price on it.
        for (auto& step : steps) step.capacity += static_cast<Units>(model::most_extra(resource));
    }

    void add_task(const Activity& activity) {
        Task& task = instance_.tasks.emplace_back();
        task.release = ticks(activity.release);
        if (activity.deadline) task.deadline = ticks(*activity.deadline);
        if (activity.project) {
            task.release =
                std::max(task.release, ticks(problem_.projects[*activity.project].release));
        }
        for (const Mode& mode : activity.modes) {
            task.modes.push_back(translate_mode(mode, static_cast<int>(task.modes.size())));
        }
        std::ranges::stable_sort(task.modes, {}, &TaskMode::duration);
    }

    [[nodiscard]] TaskMode translate_mode(const Mode& mode, int position) const {
        TaskMode translated{.duration = ticks(mode.duration), .original = position};
        for (const auto& [id, amount] : mode.demands) {
            if (amount > 0 && problem_.resources[id].capacity && mode.duration > 0)
                translated.demands.push_back({renewable_of_[id], static_cast<Units>(amount)});
        }
        std::ranges::sort(translated.demands, {}, &Use::resource);
        return translated;
    }

    void add_arcs(const Link& link) {
        const Point from = model::leaves_finish(link.kind) ? Point::end : Point::start;
        const Point to = model::reaches_finish(link.kind) ? Point::end : Point::start;
        instance_.arcs.push_back({link.from, link.to, ticks(link.min_lag), from, to});
        if (link.max_lag)
            instance_.arcs.push_back({link.to, link.from, -ticks(*link.max_lag), to, from});
    }

    const Problem& problem_;
    Instance instance_;
    std::vector<int> renewable_of_;
};

void require_costs_in_range(const Instance& instance) {
    for (const core::Level& level : instance.objective.levels) {
        model::Wide most = 0;
        for (const auto& [term, weight] : level.terms)
            most += model::Wide{weight} * std::abs(term->most(instance).value());
        if (most > core::max_cost.value()) {
            throw InputError("the objective could pass " + std::to_string(core::max_cost.value()) +
                             "; use smaller weights or a coarser unit of time");
        }
    }
}

}  // namespace

Instance to_instance(const Problem& problem, Scaling scaling) {
    return to_instance(problem, objectives::objective_of(problem), scaling);
}

Instance to_instance(const Problem& problem, const core::Objective& objective, Scaling scaling) {
    Instance unscaled = Translator(problem, objective, 1).translate();
    require_costs_in_range(unscaled);
    const bool scales = scaling == Scaling::where_exact && unscaled.has(needs_for_scaling);
    const Time tick = scales ? common_divisor(problem, unscaled) : 1;
    if (tick == 1) return unscaled;
    return Translator(problem, objective, tick).translate();
}

Schedule to_schedule(const Problem& problem, const Instance& instance, const Solution& solution) {
    Schedule schedule;
    schedule.reserve(instance.tasks.size());
    for (int task = 0; task < instance.size(); ++task) {
        if (!solution.runs(task)) continue;
        schedule.push_back({problem.activities[task].id,
                            instance.tasks[task].modes[solution.mode[task]].original + 1,
                            solution.start[task] * instance.tick,
                            solution.end(instance, task) * instance.tick});
        if (solution.executions.empty() || solution.executions[task].pieces.size() < 2) continue;
        for (const core::Stint& piece : solution.executions[task].pieces)
            schedule.back().pieces.push_back({piece.start, piece.end});
    }
    if (instance.workforce) rules::name_teams(problem, instance, solution, schedule);
    return schedule;
}

}  // namespace tightspan::presolve
