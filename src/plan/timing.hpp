// Which joint calendar each task and each lag of a plan follows.
#pragma once

#include <map>
#include <vector>

#include "plan/joint_calendar.hpp"
#include "plan/outline.hpp"
#include "plan/task_calendar.hpp"

namespace tightspan::plan {

inline constexpr int no_calendar = -1;

class Timing {
public:
    Timing(const Plan& plan, const Outline& outline, const std::vector<LeafLink>& links,
           Remarks& remarks);

    /// The joint calendars in use. There is at least one, and each has working time.
    [[nodiscard]] const std::vector<JointCalendar>& joint_calendars() const {
        return joint_calendars_;
    }
    /// The task's position in `joint_calendars()`, or `no_calendar` for a summary, a milestone or a
    /// task that stays put.
    [[nodiscard]] int of_task(int task) const { return of_task_[task]; }
    /// The joint calendar in whose working time the link is measured, or `no_calendar` if it only
    /// compares two positions on the axis.
    [[nodiscard]] int of_link(std::size_t link) const { return of_link_[link]; }

private:
    const TaskCalendar& calendar_for(const PlanTask& task);
    int choose_for(int id, Remarks& remarks);
    int choose_for_lag(const LeafLink& link);
    int choose_for_link_without_lag(const LeafLink& link);
    /// Adds the joint calendar to those in use, unless it never works.
    int joint_calendar_of(CalendarGroups groups);
    int joint_calendar_of_one(int calendar);

    const Plan& plan_;
    std::vector<JointCalendar> joint_calendars_;
    std::map<CalendarGroups, int> known_;
    std::map<CalendarNeeds, TaskCalendar> task_calendars_;
    std::vector<int> of_task_;
    std::vector<int> of_link_;
};

}  // namespace tightspan::plan
