#include "presolve/translate.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/access.hpp"
#include "model/measures.hpp"

namespace tightspan::presolve {
namespace {

/// Rounding every start down to a multiple of this keeps a schedule valid and makes it no worse.
Time common_divisor(const Problem& problem, const std::vector<Time>& due_dates) {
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
    for (const Time due : due_dates) include(due);
    return std::max<Time>(divisor, 1);
}

class Translator {
public:
    Translator(const Problem& problem, bool scales_time)
        : problem_(problem), scales_time_(scales_time) {}

    Instance translate() && {
        std::vector<Time> due_dates;
        if (problem_.objective == Objective::total_delay) due_dates = model::due_dates(problem_);
        for (const Calendar& calendar : problem_.calendars) {
            const auto working = std::make_shared<model::WorkingTime>(calendar.breaks);
            calendar_of_.push_back(calendar.breaks.empty() ? nullptr : working.get());
            if (!calendar.breaks.empty()) instance_.calendars.push_back(working);
        }
        // Where an end is held back, a finer start can carry it just past a break.
        if (scales_time_ && instance_.calendars.empty())
            instance_.tick = common_divisor(problem_, due_dates);
        instance_.horizon = ticks(model::horizon(problem_));
        for (std::size_t p = 0; p < due_dates.size(); ++p) {
            instance_.projects.push_back(
                {ticks(problem_.projects[p].release), ticks(due_dates[p])});
        }
        for (const Resource& resource : problem_.resources) add_resource(resource);
        for (const Activity& activity : problem_.activities) add_task(activity);
        for (const Link& link : problem_.links) add_arcs(link);
        instance_.groups = problem_.groups;
        return std::move(instance_);
    }

private:
    [[nodiscard]] Tick ticks(Time time) const { return static_cast<Tick>(time / instance_.tick); }

    [[nodiscard]] model::WorkingTime* calendar_of(std::optional<CalendarId> id) const {
        return id ? calendar_of_[*id] : nullptr;
    }

    void add_resource(const Resource& resource) {
        renewable_of_.push_back(static_cast<int>(instance_.renewables.size()));
        budget_of_.push_back(static_cast<int>(instance_.budgets.size()));
        if (resource.budget) {
            instance_.budgets.push_back(static_cast<Units>(*resource.budget));
            instance_.budget_origins.push_back(static_cast<ResourceId>(budget_of_.size() - 1));
        }
        if (!resource.capacity) return;
        auto& steps = instance_.renewables.emplace_back().steps;
        steps.push_back({0, static_cast<Units>(*resource.capacity)});
        for (const CapacityStep& step : resource.steps) {
            if (step.from == 0) steps.clear();
            if (!steps.empty() && steps.back().capacity == step.capacity) continue;
            steps.push_back({ticks(step.from), static_cast<Units>(step.capacity)});
        }
    }

    void add_task(const Activity& activity) {
        Task& task = instance_.tasks.emplace_back();
        task.release = ticks(activity.release);
        if (activity.deadline) task.deadline = ticks(*activity.deadline);
        if (activity.project) {
            task.release =
                std::max(task.release, ticks(problem_.projects[*activity.project].release));
            if (instance_.minimises_delay()) task.project = *activity.project;
        }
        task.optional = activity.optional;
        task.needs_selection = activity.optional;
        for (const Mode& mode : activity.modes) {
            task.modes.push_back(translate_mode(mode, static_cast<int>(task.modes.size())));
        }
        std::ranges::stable_sort(task.modes, {}, &TaskMode::duration);
        if (model::WorkingTime* const calendar = calendar_of(activity.calendar)) {
            task.calendar = calendar;
            task.longest_pause = ticks(calendar->longest_pause(task.longest()));
        }
    }

    [[nodiscard]] TaskMode translate_mode(const Mode& mode, int position) const {
        TaskMode translated{.duration = ticks(mode.duration), .original = position};
        for (const auto& [id, amount] : mode.demands) {
            if (amount == 0) continue;
            const Resource& resource = problem_.resources[id];
            if (resource.capacity && mode.duration > 0) {
                translated.demands.push_back({renewable_of_[id], static_cast<Units>(amount)});
            }
            if (resource.budget) {
                translated.costs.push_back({budget_of_[id], static_cast<Units>(amount)});
            }
        }
        std::ranges::sort(translated.demands, {}, &Use::resource);
        std::ranges::sort(translated.costs, {}, &Use::resource);
        return translated;
    }

    void add_arcs(const Link& link) {
        const Point from = model::leaves_finish(link.kind) ? Point::end : Point::start;
        const Point to = model::reaches_finish(link.kind) ? Point::end : Point::start;
        const auto add = [&](Arc arc) {
            if (model::WorkingTime* const calendar = calendar_of(link.calendar)) {
                arc.calendar = calendar;
                arc.working_lag = std::exchange(arc.lag, clamped(calendar->least_lag(arc.lag)));
            }
            instance_.arcs.push_back(arc);
        };
        add({link.from, link.to, ticks(link.min_lag), from, to});
        if (link.max_lag) add({link.to, link.from, -ticks(*link.max_lag), to, from});
    }

    const Problem& problem_;
    bool scales_time_;
    Instance instance_;
    std::vector<int> renewable_of_;
    std::vector<int> budget_of_;
    std::vector<model::WorkingTime*> calendar_of_;
};

}  // namespace

Instance to_instance(const Problem& problem, bool scales_time) {
    return Translator(problem, scales_time).translate();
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
    }
    return schedule;
}

}  // namespace tightspan::presolve
