#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tightspan/check_dates.hpp"

namespace tightspan {
namespace {

using std::chrono::hours;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

/// 1 March 2027 is a Monday.
Moment march(int day, int hour) {
    return Day(std::chrono::year(2027) / 3 / 1) + std::chrono::days(day - 1) + hours(hour);
}

/// Everyone works from 8 to 16 on weekdays, but Bob is away from 4 to 12 March. Ann wires the hall
/// for eight days, and Bob inspects it on the day of his return.
class DateCheck : public ::testing::Test {
protected:
    static constexpr int hall = 0;
    static constexpr int wire = 1;
    static constexpr int inspect = 2;
    static constexpr int done = 3;

    DateCheck() {
        Week& week = plan.calendars[0].week;
        week.fill(Shifts{{hours(8), hours(16)}});
        week.front() = week.back() = Shifts{};
        for (int day = 4; day <= 12; ++day)
            plan.calendars[1].exceptions[std::chrono::floor<std::chrono::days>(march(day, 0))] = {};
    }

    [[nodiscard]] std::vector<std::string> faults() const { return check_dates(plan, tasks); }

    void inspect_on(int day) {
        tasks[inspect].dates = {march(day, 8), march(day, 16)};
        tasks[hall].dates.finish = std::max(tasks[wire].dates.finish, march(day, 16));
    }

    Plan plan{.start = march(1, 0),
              .calendars = {{.name = "Standard"}, {.name = "Bob", .base = 0}},
              .resources = {{.name = "Ann"}, {.name = "Bob", .calendar = 1}},
              .tasks = {{.id = "hall"},
                        {.id = "wire", .level = 2, .duration = hours(64), .assignments = {{0}}},
                        {.id = "inspect", .level = 2, .duration = hours(8), .assignments = {{1}}},
                        {.id = "done"}}};
    std::vector<LevelledTask> tasks{{{march(1, 8), march(15, 16)}},
                                    {{march(1, 8), march(10, 16)}},
                                    {{march(15, 8), march(15, 16)}},
                                    {{march(15, 16), march(15, 16)}}};
};

TEST_F(DateCheck, AFinishDoesNotReachAcrossALeave) {
    plan.links = {{wire, inspect, LinkKind::finish_to_finish}};
    EXPECT_THAT(faults(), IsEmpty());
    inspect_on(3);
    EXPECT_THAT(faults(), ElementsAre(R"(Task "inspect" finishes at 2027-03-03 16:00, before its )"
                                      R"(predecessor "wire" finishes at 2027-03-10 16:00.)"));
    plan.links.clear();
    plan.tasks[inspect].earliest_finish = march(10, 16);
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("before its earliest finish")));
}

TEST_F(DateCheck, AFinishInTheEveningIsInTimeForAStartOnTheNextWorkingMorning) {
    plan.links = {{inspect, wire, LinkKind::start_to_finish}};
    tasks[wire].dates = {march(3, 8), march(12, 16)};
    tasks[hall].dates.start = march(3, 8);
    EXPECT_THAT(faults(), IsEmpty());
    inspect_on(16);
    EXPECT_THAT(faults(), ElementsAre(HasSubstr(R"(before its predecessor "inspect" starts)")));
}

TEST_F(DateCheck, ALagCountsOnItsOwnCalendar) {
    PlanLink& link = plan.links.emplace_back(PlanLink{wire, inspect, {}, hours(16)});
    EXPECT_THAT(faults(), IsEmpty());
    plan.tasks[inspect].calendar = 1;
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("a lag of 0 h of working time")));
    link.follows_first_task = true;
    EXPECT_THAT(faults(), IsEmpty());
    link = {wire, inspect, {}, hours(113), true};
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("a lag of 112 h of elapsed time")));
}

TEST_F(DateCheck, ALinkFromASummaryWaitsForItsLastTask) {
    plan.links = {{hall, done}};
    EXPECT_THAT(faults(), IsEmpty());
    tasks[done].dates = {march(12, 16), march(12, 16)};
    EXPECT_THAT(faults(), ElementsAre(HasSubstr(R"(before its predecessor "hall" finishes)")));
}

TEST_F(DateCheck, ATaskWorksForItsDurationOnItsCalendars) {
    inspect_on(12);
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("0 h of work, but its duration is 8 h")));
    inspect_on(15);
    tasks[inspect].dates.start = march(14, 8);
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("outside its working time")));
    inspect_on(15);
    tasks[done].dates.finish += hours(1);
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("takes time")));
}

TEST_F(DateCheck, TheEarliestStartOfASummaryBindsItsTasks) {
    plan.tasks[hall].earliest_start = march(2, 0);
    EXPECT_THAT(faults(), ElementsAre(HasSubstr(R"("wire" starts at 2027-03-01 08:00, before)")));
}

TEST_F(DateCheck, ATaskThatStaysPutKeepsItsDatesWhateverItsLinks) {
    plan.links = {{done, wire}};
    plan.tasks[wire].stays_put = true;
    plan.tasks[wire].dates = tasks[wire].dates;
    EXPECT_THAT(faults(), IsEmpty());
    tasks[wire].dates.finish = march(11, 16);
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("must stay put")));
}

TEST_F(DateCheck, ACapacityHoldsAtEveryWorkingMoment) {
    plan.resources[0].changes = {{march(6, 0), 0}, {march(8, 0), whole_unit}};
    EXPECT_THAT(faults(), IsEmpty());
    plan.resources[0].changes[march(10, 15)] = whole_unit / 2;
    EXPECT_THAT(faults(), ElementsAre(R"(Resource "Ann" is overloaded from 2027-03-10 15:00 to )"
                                      "2027-03-10 16:00: its tasks need 1, but it has 0.5."));
    plan.ignores_capacities = true;
    EXPECT_THAT(faults(), IsEmpty());
}

TEST_F(DateCheck, ATaskThatPausesDoesNotOverloadAClosedResource) {
    std::swap(plan.resources[0].calendar, plan.resources[1].calendar);
    plan.tasks[wire].duration = hours(32);
    tasks[wire].dates.finish = march(15, 16);
    plan.links.clear();
    inspect_on(16);
    plan.resources[0].changes = {{march(4, 0), 0}, {march(13, 0), whole_unit}};
    EXPECT_THAT(faults(), IsEmpty());
    plan.resources[0].changes[march(4, 0)] = whole_unit / 2;
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("its tasks need 1, but it has 0.5")));
    plan.resources[0].changes = {{march(3, 15), 0}, {march(13, 0), whole_unit}};
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("overloaded from 2027-03-03 15:00")));
}

TEST_F(DateCheck, ASummarySpansItsTasks) {
    tasks[hall].dates.finish = march(10, 16);
    EXPECT_THAT(faults(), ElementsAre(HasSubstr(R"(Summary "hall")")));
}

TEST_F(DateCheck, ATaskIsMarkedLateOnlyIfItIs) {
    tasks[inspect].is_late = true;
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("is marked late, but")));
    plan.tasks[inspect].latest_start = march(5, 8);
    EXPECT_THAT(faults(), IsEmpty());
    tasks[inspect].is_late = false;
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("is not marked late")));
}

TEST_F(DateCheck, SenselessDatesAreNamed) {
    std::swap(tasks[wire].dates.start, tasks[wire].dates.finish);
    tasks[done].dates.finish = Moment::max();
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("runs backwards"), HasSubstr("outside the years")));
    tasks.pop_back();
    EXPECT_THAT(faults(), ElementsAre("The plan has 4 tasks, but there are dates for 3."));
}

}  // namespace
}  // namespace tightspan
