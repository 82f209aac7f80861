#include "plan/timing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tightspan/error.hpp"

namespace tightspan::plan {

Timing::Timing(const Plan& plan, const Outline& outline, const std::vector<LeafLink>& links,
               Remarks& remarks)
    : plan_(plan), of_task_(plan.tasks.size(), no_calendar) {
    for (int id = 0; id < std::ssize(plan.tasks); ++id) {
        const PlanTask& task = plan.tasks[id];
        if (!outline.is_summary(id) && !task.stays_put && task.duration > Span{})
            of_task_[id] = choose_for(id, remarks);
    }
    for (const LeafLink& link : links)
        of_link_.push_back(link.lag == Span{} ? choose_for_link_without_lag(link)
                                              : choose_for_lag(link));
    if (joint_calendars_.empty() || std::ranges::any_of(plan.tasks, &PlanTask::stays_put))
        joint_calendar_of_one(0);
}

const TaskCalendar& Timing::calendar_for(const PlanTask& task) {
    static const TaskCalendar elapsed_time{CalendarGroups(1)};
    if (task.elapsed) return elapsed_time;
    const auto [known, is_new] = task_calendars_.try_emplace(calendar_needs(plan_, task));
    if (is_new) known->second = task_calendar(plan_, known->first);
    return known->second;
}

int Timing::choose_for(int id, Remarks& remarks) {
    const auto& [groups, warning] = calendar_for(plan_.tasks[id]);
    const int joint = joint_calendar_of(groups);
    if (joint == no_calendar) {
        throw InputError(fmt::format("task {} can never work: the calendar {} has no working days",
                                     label_of(plan_.tasks[id]),
                                     JointCalendar::of_groups(plan_, groups).name()));
    }
    if (!warning.empty()) add_warning(remarks, warning, id);
    return joint;
}

int Timing::choose_for_lag(const LeafLink& link) {
    if (link.elapsed) return joint_calendar_of(CalendarGroups(1));
    const int of_task = plan_.tasks[link.lag_owner].calendar.value_or(0);
    const int joint = joint_calendar_of_one(link.calendar.value_or(of_task));
    return joint == no_calendar ? joint_calendar_of_one(0) : joint;
}

// One position on the axis is both an evening and the next morning on which anyone works. A link
// that may compare an evening with a morning therefore puts the plan's calendar on the axis.
// Otherwise a leave of everyone in the plan would take no time, and the link could jump over it.
int Timing::choose_for_link_without_lag(const LeafLink& link) {
    const PlanTask& from = plan_.tasks[link.from];
    const bool from_works = of_task_[link.from] != no_calendar;
    const bool to_works = of_task_[link.to] != no_calendar;
    if (link.kind == LinkKind::finish_to_finish) {
        if (to_works && !from_works) joint_calendar_of_one(0);
        // A task that stays put may finish in hours in which no other task works.
        if (from.stays_put && from.duration > Span{} && from.dates->finish > plan_.start &&
            !plan_.tasks[link.to].stays_put)
            joint_calendar_of(calendar_for(from).groups);
        return no_calendar;
    }
    if (link.kind == LinkKind::finish_to_start) return no_calendar;
    if (link.kind == LinkKind::start_to_start && to_works) return no_calendar;
    joint_calendar_of_one(0);
    if (!to_works || link.is_on_summary) return no_calendar;

    // This is a start-to-finish link. A finish on Friday evening is in time for a start on Monday
    // morning, unless the plan's calendar or one of the two tasks works in between.
    CalendarGroups groups = joint_calendars_[of_task_[link.to]].groups();
    groups.push_back({distinct_calendar(plan_, 0)});
    if (from_works) {
        const CalendarGroups& more = joint_calendars_[of_task_[link.from]].groups();
        groups.insert(groups.end(), more.begin(), more.end());
    }
    return joint_calendar_of(std::move(groups));
}

int Timing::joint_calendar_of_one(int calendar) {
    return joint_calendar_of(CalendarGroups(1, std::vector{distinct_calendar(plan_, calendar)}));
}

int Timing::joint_calendar_of(CalendarGroups groups) {
    const auto make_set = [](auto& items) {
        std::ranges::sort(items);
        items.erase(std::unique(items.begin(), items.end()), items.end());
    };
    for (std::vector<int>& group : groups) make_set(group);
    make_set(groups);
    const auto [known, is_new] = known_.try_emplace(std::move(groups), no_calendar);
    if (!is_new) return known->second;
    if (JointCalendar joint = JointCalendar::of_groups(plan_, known->first); joint.ever_works()) {
        known->second = static_cast<int>(joint_calendars_.size());
        joint_calendars_.push_back(std::move(joint));
    }
    return known->second;
}

}  // namespace tightspan::plan
