// The axis combines lists of breaks, and `JointCalendar` combines the hours of each day. Both must
// give the same working time.
#include "plan/axis.hpp"

#include <gtest/gtest.h>

#include "model/working_time.hpp"
#include "plan/reach.hpp"
#include "support/dice.hpp"
#include "support/random_plan.hpp"
#include "support/variants.hpp"

namespace tightspan::testing {
namespace {

using std::chrono::days;
using std::chrono::hours;

Shifts random_hours(Dice& dice) {
    const int from = dice.between(0, 12);
    return dice.percent(20) ? Shifts{} : Shifts{{hours(from), hours(from + dice.between(1, 12))}};
}

Plan plan_of_random_calendars(Dice& dice) {
    Plan plan{.calendars = std::vector<WorkCalendar>(4)};
    for (WorkCalendar& calendar : plan.calendars) {
        for (std::optional<Shifts>& day : calendar.week) day = random_hours(dice);
        for (int k = 0; k < 5; ++k)
            calendar.exceptions[first_monday + days(dice.between(0, 20))] = random_hours(dice);
    }
    return plan;
}

std::vector<plan::JointCalendar> random_joints(Dice& dice, const Plan& plan) {
    std::vector<plan::JointCalendar> joints;
    while (joints.size() < 3) {
        plan::CalendarGroups groups(dice.between(1, 2));
        for (std::vector<int>& group : groups) group = {dice.between(0, 3), dice.between(0, 3)};
        if (auto joint = plan::JointCalendar::of_groups(plan, groups); joint.ever_works())
            joints.push_back(std::move(joint));
    }
    return joints;
}

TEST(Axis, HoldsExactlyTheHoursOfItsJointCalendars) {
    for (std::uint64_t seed = 0; seed < seed_count(50) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        Dice dice(seed);
        const Plan plan = plan_of_random_calendars(dice);
        const std::vector<plan::JointCalendar> joints = random_joints(dice, plan);
        const Moment origin = first_monday + hours(dice.between(0, 23));
        plan::Axis axis(plan, joints, origin);
        plan::CalendarGroups all;
        for (int k = 0; k < std::ssize(joints); ++k) {
            const Span work = hours(dice.between(1, 60));
            const Moment finish = joints[k].after_work(origin, work);
            const Time end = axis.after_work(k, 0, work.count());
            EXPECT_EQ(axis.finish_at(end), finish);
            EXPECT_EQ(model::WorkingTime(axis.breaks_of(k)).end_of(0, work.count()), end);
            all.insert(all.end(), joints[k].groups().begin(), joints[k].groups().end());
        }
        const Moment last = axis.finish_at(axis.length());
        EXPECT_EQ(plan::JointCalendar::of_groups(plan, all).work_between(origin, last).count(),
                  axis.length());
    }
}

/// Each person has two tasks of a day, and one day off.
Plan plan_of_people_with_leave(int people) {
    Plan plan{.start = first_monday, .calendars = {plan::standard_calendar()}};
    for (int id = 0; id < people; ++id) {
        plan.calendars.push_back({.base = 0, .exceptions = {{first_monday + days(id % 5), {}}}});
        plan.resources.push_back({.name = std::to_string(id), .calendar = id + 1});
    }
    for (int id = 0; id < 2 * people; ++id) {
        plan.tasks.push_back({.id = std::to_string(id),
                              .duration = plan.day,
                              .assignments = {{id / 2}, {(id / 2 + 1) % people}}});
    }
    return plan;
}

TEST(Axis, GrowsWithTheScheduleAndNotWithTheNumberOfTasks) {
    const Plan plan = plan_of_people_with_leave(500);
    const plan::Layout layout = plan::lay_out(plan);
    EXPECT_LT(layout.axis.length() / layout.period, 80);
}

TEST(Axis, MayHideAScheduleOnlyIfADatedTaskOrAPredecessorCanPassTheLeeway) {
    Plan plan = plan_of_people_with_leave(3);
    plan.links = {{.from = 0, .to = 1, .lag = -1000 * plan.day}, {.from = 2, .to = 3}};
    const plan::Layout layout = plan::lay_out(plan);
    const Time leeway = layout.leeway.value_or(0);
    EXPECT_TRUE(plan::axis_hides_no_schedule(layout, {{3, leeway}}));
    EXPECT_FALSE(plan::axis_hides_no_schedule(layout, {{3, leeway + 1}}));
    EXPECT_FALSE(plan::axis_hides_no_schedule(layout, {{1, 5}}));
}

}  // namespace
}  // namespace tightspan::testing
