#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "model/access.hpp"
#include "model/digraph.hpp"
#include "model/limits.hpp"
#include "model/measures.hpp"
#include "model/terms.hpp"
#include "model/validation.hpp"
#include "tightspan/error.hpp"
#include "tightspan/problem.hpp"

namespace tightspan {
namespace {

using model::exists;
using model::find_repeat;
using model::id_of;
using model::position;
using model::require_unique;
using model::Subject;

/// Keeps the message about a huge cycle readable.
constexpr std::size_t longest_listed_cycle = 100;

void validate_resource(const Problem& problem, const Resource& resource) {
    const Subject subject{"resource", resource.name};
    require_calendar(problem, resource.calendar, subject);
    subject.require_range("a capacity", resource.capacity, 0, max_amount);
    subject.require_range("a budget", resource.budget, 0, max_amount);
    if (!resource.capacity && !resource.steps.empty()) {
        subject.fail("steps need a capacity, which holds until the first of them");
    }
    if (!resource.capacity && !resource.budget) subject.fail("it needs a capacity or a budget");
    subject.require_range("a peak cost", resource.peak_cost, 0, max_weight);
    if (!resource.capacity && (resource.peak_cost > 0 || resource.extra))
        subject.fail("a peak cost and extra capacity need a capacity");
    if (resource.extra) {
        subject.require_range("a step of extra capacity", resource.extra->step, 1, max_amount);
        subject.require_range("a cost of extra capacity", resource.extra->cost, 0, max_weight);
        subject.require_range("a limit on the steps of extra capacity", resource.extra->limit, 0,
                              max_amount);
    }
    const Amount most_owned = max_amount - model::most_extra(resource);
    if (resource.capacity.value_or(0) > most_owned ||
        std::ranges::any_of(resource.steps, [&](CapacityStep step) {
            return step.capacity > most_owned && resource.extra;
        }))
        subject.fail(
            fmt::format("its capacity with all extra steps is above the limit of {}", max_amount));
    Time previous = -1;
    for (const CapacityStep& step : resource.steps) {
        subject.require_range("a step at a time", step.from, 0, max_time);
        subject.require_range("a capacity", step.capacity, 0, max_amount);
        if (step.from <= previous) {
            subject.fail(fmt::format("steps must be in increasing order of time, but {} follows {}",
                                     step.from, previous));
        }
        previous = step.from;
    }
}

void validate_calendar(const Calendar& calendar) {
    const Subject subject{"calendar", calendar.name};
    Time previous = 0;
    for (const auto& [from, to] : calendar.breaks) {
        subject.require_range("the start of the next break", from, previous, max_time - 1);
        subject.require_range("the end of a break", to, from + 1, max_time);
        previous = to;
    }
}

template <class Item>
void validate_due_date(const Item& item, const Subject& subject) {
    subject.require_range("a due date", item.due, 0, max_time);
    subject.require_range("a weight", item.weight, 0, max_weight);
    subject.require_range("an earliness weight", item.earliness_weight, 0, max_weight);
}

void validate_activity(const Problem& problem, const Activity& activity) {
    const Subject subject{"activity", activity.id};
    subject.require_range("a release date", activity.release, 0, max_time);
    subject.require_range("a deadline", activity.deadline, 0, max_time);
    validate_due_date(activity, subject);
    subject.require_range("a skip cost", activity.skip_cost, 0, max_weight);
    subject.require_range("a baseline", activity.baseline, 0, max_time);
    subject.require_range("a baseline weight", activity.baseline_weight, 0, max_weight);
    if (activity.project && !exists(*activity.project, problem.projects)) {
        subject.fail(fmt::format("there is no project with index {}", *activity.project));
    }
    require_calendar(problem, activity.calendar, subject);
    if (activity.modes.empty()) subject.fail("it needs at least one mode");
    if (const model::Limit& limit = model::limits::modes_of_activity;
        !limit.allows(activity.modes.size()))
        subject.fail(limit.complaint());
    std::vector<ResourceId> used;
    for (const Mode& mode : activity.modes) {
        subject.require_range("a duration", mode.duration, 0, max_time);
        subject.require_range("a cost", mode.cost, 0, max_weight);
        require_calendar(problem, mode.calendar, subject);
        used.clear();
        for (const Demand& demand : mode.demands) {
            if (!exists(demand.resource, problem.resources)) {
                subject.fail(fmt::format("there is no resource with index {}", demand.resource));
            }
            subject.require_range("a demand", demand.amount, 0, max_amount);
            used.push_back(demand.resource);
        }
        if (const auto repeat = find_repeat(used)) {
            subject.fail(fmt::format("a mode has two demands for resource \"{}\"",
                                     problem.resources[position(*repeat)].name));
        }
    }
}

void validate_link(const Problem& problem, const Link& link) {
    const Subject subject{"link from", id_of(problem, link.from, "a link"),
                          id_of(problem, link.to, "a link")};
    require_calendar(problem, link.calendar, subject);
    subject.require_range("a lag", link.min_lag, -max_time, max_time);
    subject.require_range("a maximum lag", link.max_lag, -max_time, max_time);
    if (link.max_lag && *link.max_lag < link.min_lag) {
        subject.fail(fmt::format("the maximum lag {} is below the minimum lag {}", *link.max_lag,
                                 link.min_lag));
    }
}

void validate_project(const Project& project) {
    const Subject subject{"project", project.name};
    subject.require_range("a release date", project.release, 0, max_time);
    subject.require_range("a critical path", project.critical_path, 0, max_time);
    validate_due_date(project, subject);
}

void validate_group(const Problem& problem, const SelectionGroup& group) {
    const Subject subject{"selection group of", id_of(problem, group.activator, "a group")};
    if (group.members.empty()) subject.fail("it needs at least one member");
    for (const ActivityId member : group.members) id_of(problem, member, "a group");
    std::vector<ActivityId> members = group.members;
    if (const auto repeat = find_repeat(members)) {
        subject.fail(fmt::format("\"{}\" is listed twice", id_of(problem, *repeat, "a group")));
    }
}

/// Rejects a cycle of finish-to-start precedences among mandatory activities. Other cycles may be
/// intended: they express maximum lags, or activities that exclude each other.
void reject_precedence_cycle(const Problem& problem) {
    std::vector<model::Arc> arcs;
    for (const Link& link : problem.links) {
        const model::Arc arc{position(link.from), position(link.to)};
        if (link.kind == LinkKind::finish_to_start && link.min_lag >= 0 &&
            !problem.activities[arc.from].optional && !problem.activities[arc.to].optional) {
            arcs.push_back(arc);
        }
    }
    const std::vector<std::size_t> cycle = model::find_cycle(problem.activities.size(), arcs);
    if (cycle.empty()) return;
    std::string chain;
    const std::size_t listed = std::min(cycle.size(), longest_listed_cycle);
    for (std::size_t i = 0; i < listed; ++i) chain += problem.activities[cycle[i]].id + " -> ";
    if (listed < cycle.size()) chain += fmt::format("({} more) -> ", cycle.size() - listed);
    throw InputError(fmt::format("the precedences form a cycle: {}{}; remove one of these links",
                                 chain, problem.activities[cycle.front()].id));
}

/// With the horizon and each demand at most 10^9, the work on a resource is at most 10^18. So a
/// sum of duration times demand fits 64 bits, whatever the modes.
void validate_time_span(const Problem& problem) {
    const Time horizon = model::horizon(problem);
    if (horizon > max_time) {
        throw InputError(fmt::format(
            "durations, lags and dates add up to {} periods, above the limit of {}; use a coarser "
            "unit of time",
            horizon, max_time));
    }
    const auto has_delay = [](const ObjectiveLevel& level) {
        return std::ranges::count(level, TermKind::total_delay, &ObjectiveTerm::kind) > 0;
    };
    if (problem.objective != Objective::total_delay &&
        std::ranges::none_of(problem.levels, has_delay))
        return;
    if (problem.projects.empty()) throw InputError("total delay needs at least one project");
    Time due = 0;
    for (const Time date : model::due_dates(problem)) due += date;
    const Time largest = std::max(due, horizon * std::ssize(problem.projects));
    if (largest > max_time) {
        throw InputError(fmt::format(
            "the ends or due dates of the projects can add up to {}, above the limit of {}; use a "
            "coarser unit of time",
            largest, max_time));
    }
}

}  // namespace

void validate(const Problem& problem) {
    model::Tally().add(problem);
    require_unique(problem.resources, &Resource::name, "resource", "name");
    require_unique(problem.activities, &Activity::id, "activity", "id");
    require_unique(problem.projects, &Project::name, "project", "name");
    require_unique(problem.calendars, &Calendar::name, "calendar", "name");
    for (const Calendar& calendar : problem.calendars) validate_calendar(calendar);
    for (const Resource& resource : problem.resources) validate_resource(problem, resource);
    for (const Project& project : problem.projects) validate_project(project);
    for (const Activity& activity : problem.activities) validate_activity(problem, activity);
    for (const Link& link : problem.links) validate_link(problem, link);
    for (const SelectionGroup& group : problem.groups) validate_group(problem, group);
    model::validate_teams(problem);
    model::validate_stores(problem);
    model::validate_durations(problem);
    model::validate_sequences(problem);
    reject_precedence_cycle(problem);
    model::validate_levels(problem);
    validate_time_span(problem);
}

}  // namespace tightspan
