// The problem as the solvers see it: 32-bit numbers, one kind of arc, and nothing redundant.
// Task k is the problem's activity k.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/objective.hpp"
#include "core/rule.hpp"
#include "core/tick.hpp"
#include "model/working_time.hpp"
#include "tightspan/problem.hpp"

namespace tightspan::core {

struct Elasticity;
struct Sequencing;
struct Stores;
struct Workforce;

/// The mode of a task that does not run.
inline constexpr int absent = -1;
inline constexpr int no_project = -1;

/// A positive amount of a renewable resource or of a budget.
struct Use {
    int resource = 0;
    Units amount = 0;
};

struct TaskMode {
    Tick duration = 0;
    /// The demands on `Instance::renewables`, sorted by resource. Empty if the duration is zero.
    std::vector<Use> demands{};
    /// The amounts taken from `Instance::budgets` (non-renewable resources), sorted by budget.
    std::vector<Use> budget_uses{};
    /// The position in `Activity::modes`.
    int original = 0;
};

struct Task {
    /// Sorted by increasing duration. Empty for an optional task that never runs.
    std::vector<TaskMode> modes{};
    Tick release = 0;
    Tick deadline = end_of_time;
    /// If the task runs, the makespan is at least this much after its end.
    Tick tail = 0;
    int project = no_project;
    bool optional = false;
    /// True if the activity is optional in the problem. Unlike `optional`, it stays true when
    /// presolve finds that the task must run.
    bool needs_selection = false;
    /// Optional tasks with the same branch number either all run or all do not. -1 means that the
    /// task belongs to no branch.
    int branch = -1;
    /// The task's calendar (one of `Instance::calendars`, or null), and the most by which the time
    /// from its start to its end can exceed its mode's duration.
    const model::WorkingTime* calendar = nullptr;
    Tick most_extension = 0;
    /// Up to this end, the task's own due date costs nothing. It only guides the heuristics.
    Tick due = end_of_time;
    /// The end of an elastic task does not follow from its start, its mode and `calendar`, which
    /// give only a lower bound on it; see `core/elasticity.hpp`.
    bool is_elastic = false;

    [[nodiscard]] Tick shortest() const { return modes.empty() ? 0 : modes.front().duration; }
    /// The longest time from the task's start to its end, including calendar breaks.
    [[nodiscard]] Tick longest() const {
        return modes.empty() ? 0 : std::min<Tick>(modes.back().duration + most_extension, max_time);
    }

    // Calendar arithmetic for a mode of duration `work`; see `model::WorkingTime`.
    [[nodiscard]] Tick start_from(Tick time, Tick work) const {
        return calendar == nullptr ? time : clamped(calendar->start_from(time, work));
    }
    [[nodiscard]] Tick end_of(Tick start, Tick work) const {
        return calendar == nullptr ? start + work : clamped(calendar->end_of(start, work));
    }
    [[nodiscard]] Tick start_to_reach(Tick end, Tick work) const {
        return calendar == nullptr ? end - work : clamped(calendar->start_to_reach(end, work));
    }
};

enum class Point : std::uint8_t { start, end };

/// `(point of from) + lag <= (point of to)`, whenever both run. A maximum lag is an arc backwards.
struct Arc {
    int from = 0;
    int to = 0;
    Tick lag = 0;
    Point from_point = Point::end;
    Point to_point = Point::start;
    /// With a calendar, the two points must be `working_lag` working periods apart. `lag` is then
    /// only a lower bound on their distance in ordinary periods.
    Tick working_lag = 0;
    const model::WorkingTime* calendar = nullptr;

    /// The earliest time of the second point, given that of the first.
    [[nodiscard]] Tick after(Tick time) const {
        return calendar == nullptr ? time + lag : clamped(calendar->after(time, working_lag));
    }

    /// An ordinary precedence: finish to start, with no lag.
    [[nodiscard]] bool is_plain() const {
        return lag == 0 && from_point == Point::end && to_point == Point::start;
    }
};

struct Renewable {
    struct Step {
        Tick from = 0;
        Units capacity = 0;
    };

    /// The capacity as a step function of time. The first step begins at time 0.
    std::vector<Step> steps{};
    /// Intervals in which the resource is closed, but which a task may span during a break. `steps`
    /// shows the peak capacity there, and a task that could work in one of them is elastic.
    std::vector<Break> closures{};
    /// The resource is a pool of workers, whose limit holds in any schedule with valid teams.
    bool is_pool = false;

    [[nodiscard]] Units peak() const;
};

struct ProjectDates {
    Tick release = 0;
    /// The due date: a project that ends at this time has no delay.
    Tick due = 0;
};

struct Instance {
    /// All known rules, whether or not this instance uses them.
    std::span<const Rule* const> rules;
    Objective objective;
    std::vector<Task> tasks{};
    std::vector<Arc> arcs{};
    std::vector<Renewable> renewables{};
    std::vector<Units> budgets{};
    std::vector<SelectionGroup> groups{};
    /// Empty unless the objective depends on when the projects end.
    std::vector<ProjectDates> projects{};
    /// If there is a schedule, an optimal one ends by this time.
    Tick horizon = 0;
    /// The number of periods in a tick: the greatest common divisor of the problem's times.
    Time tick = 1;
    /// For each of `budgets`, the problem's resource that it comes from. Empty if the instance was
    /// not translated from a problem.
    std::vector<ResourceId> budget_origins{};
    /// The calendars that have breaks. Copies of the instance share them.
    std::vector<std::shared_ptr<const model::WorkingTime>> calendars{};
    /// The data of the rules of these names, each null if the rule is not used. They refer to a
    /// mode by `TaskMode::original`. Leaving any out gives a relaxation.
    std::shared_ptr<const Workforce> workforce{};
    std::shared_ptr<const Elasticity> elasticity{};
    std::shared_ptr<const Stores> stores{};
    std::shared_ptr<const Sequencing> sequencing{};
    /// Empty, or for each task the team that it must have if it runs. An empty team is no limit.
    std::vector<std::vector<Use>> held_teams{};

    [[nodiscard]] int size() const { return static_cast<int>(tasks.size()); }
    /// The rules that the instance uses, and the terms of its objective. This function,
    /// `feature_without` and `has` take time linear in the size of the instance.
    [[nodiscard]] std::vector<const Feature*> features() const;
    /// The first of `features()` that lacks one of the needed traits, or null.
    [[nodiscard]] const Feature* feature_without(Traits needed) const;
    [[nodiscard]] bool has(Traits needed) const { return feature_without(needed) == nullptr; }

    /// Whether any task has several modes.
    [[nodiscard]] bool has_modes() const;
    /// The least distance from the start of `arc.from` to that of `arc.to`, over all modes.
    [[nodiscard]] std::int64_t least_distance(const Arc& arc) const;
    /// The least distance from the end of `arc.from` to that of `arc.to`, over all modes.
    [[nodiscard]] std::int64_t least_end_distance(const Arc& arc) const;
};

/// An interval in which a task holds its resources, and the number of periods that it works there.
struct Stint {
    Tick start = 0;
    Tick end = 0;
    Tick work = 0;
};

/// What a solution says about a task beyond its start and its mode.
struct Execution {
    /// The units that fill its places, sorted by resource.
    std::vector<Use> team{};
    /// For an elastic task: at least one, in order of time and with gaps between them.
    std::vector<Stint> pieces{};
};

struct Solution {
    std::vector<Tick> start{};
    /// Positions in `Task::modes`, or `absent`.
    std::vector<int> mode{};
    /// One for each task, or empty if no task has a team or is elastic.
    std::vector<Execution> executions{};

    [[nodiscard]] bool runs(int task) const { return mode[task] != absent; }
    /// Requires a task that runs.
    [[nodiscard]] Tick end(const Instance& instance, int task) const {
        const Task& own = instance.tasks[task];
        if (own.is_elastic && !executions.empty()) return executions[task].pieces.back().end;
        return own.end_of(start[task], own.modes[mode[task]].duration);
    }
};

/// By how much the second point of the arc is too early, or 0 if the arc holds.
std::int64_t shortfall_of(const Instance& instance, const Solution& solution, const Arc& arc);
/// The end of each of `Instance::projects`.
std::vector<Tick> project_ends(const Instance& instance, const Solution& solution);
Tick makespan_of(const Instance& instance, const Solution& solution);
Score score_of(const Instance& instance, const Solution& solution);
/// Applies `Rule::normalise` for each rule.
void normalise(const Instance& instance, Solution& solution);
/// What the solution's modes leave of each budget.
std::vector<std::int64_t> unspent(const Instance& instance, const Solution& solution);

/// The amount of `resource` in a mode's demands or costs.
Units amount_of(const std::vector<Use>& uses, int resource);

}  // namespace tightspan::core
