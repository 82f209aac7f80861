// Activities that pause, and lags in working time.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "presolve/presolve.hpp"
#include "presolve/translate.hpp"
#include "rules/calendars/left_shift.hpp"
#include "support/calendar_oracle.hpp"
#include "support/variants.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

void expect_every_method_to_agree(const Problem& problem) {
    const std::optional<Optimum> optimum = optimum_by_start_times(problem);
    SolveOptions options{.time_limit = 60, .threads = 1};
    if (optimum) options.known_optimum = optimum->schedule;
    for (const char* const method : {"auto", "cp"}) {
        options.method = method;
        const Result result = solve(problem, options);
        ASSERT_EQ(result.status, optimum ? Status::optimal : Status::infeasible) << method;
        if (!optimum) continue;
        EXPECT_EQ(result.objective, optimum->objective) << method;
        EXPECT_EQ(result.makespan, optimum->makespan) << method;
        EXPECT_TRUE(check(problem, result).passed()) << method;
    }
    options.work_limit = 2000;
    for (const BoundMethodInfo& method : bound_methods()) {
        if (method.name == "lp" || method.name == "lagrangian" || !optimum) continue;
        options.method = method.name;
        const Result result = bound(problem, options);
        ASSERT_TRUE(result.bound) << method.name;
        EXPECT_LE(result.bound, optimum->objective) << method.name;
        EXPECT_TRUE(!result.certificate || check(problem, result).passed()) << method.name;
    }
}

class CalendarOracle : public ::testing::TestWithParam<Variant> {};

TEST_P(CalendarOracle, EveryMethodAgreesWithTryingEveryStart) {
    for (std::uint64_t seed = 0; seed < seed_count(40) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_calendar_problem(seed, GetParam().features);
        expect_every_method_to_agree(problem);
        EXPECT_EQ(parse(to_text(problem), "problem.json").calendars, problem.calendars);
        EXPECT_EQ(parse(to_text(problem), "problem.json").links, problem.links);
    }
}

TEST_P(CalendarOracle, TheLeftShiftKeepsAScheduleValidAndMovesEverythingAsEarlyAsItCan) {
    for (std::uint64_t seed = 0; seed < seed_count(100) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_calendar_problem(seed, GetParam().features);
        Problem delayed = problem;
        for (Activity& activity : delayed.activities) activity.release += 3;
        const Result late = solve(delayed, {.time_limit = 60, .threads = 1});
        if (!late.objective) continue;
        const presolve::Presolved presolved = presolve::leave_unreduced(problem);
        const core::Solution before = to_solution(problem, presolved, late.schedule);
        core::Solution after = before;
        rules::shift_left(presolved.instance, after);
        EXPECT_TRUE(
            check(problem, presolve::to_schedule(problem, presolved.instance, after)).passed());
        EXPECT_THAT(after.start, ::testing::Pointwise(::testing::Le(), before.start));
        core::Solution again = after;
        rules::shift_left(presolved.instance, again);
        EXPECT_EQ(again.start, after.start);
    }
}

INSTANTIATE_TEST_SUITE_P(All, CalendarOracle, ::testing::ValuesIn(variants),
                         ::testing::PrintToStringParamName());

/// Three periods of work, with a break from 2 to 4, and a crane for one.
Problem lift() {
    return {.resources = {{"crane", 1}},
            .activities = {{.id = "lift", .modes = {{3, {{0, 1}}}}, .calendar = 0},
                           {"load", {{1, {{0, 1}}}}}},
            .calendars = {{"week", {{2, 4}}}}};
}

TEST(Calendars, TheCheckerCountsWorkingPeriods) {
    const auto violations = [](Time start, Time end) {
        return check(lift(), Schedule{{"lift", 1, start, end}, {"load", 1, 9, 10}}).violations;
    };
    EXPECT_THAT(violations(0, 5), ElementsAre());
    EXPECT_THAT(violations(0, 3), ElementsAre(HasSubstr("is 2 working periods")));
    EXPECT_THAT(violations(3, 7), ElementsAre(HasSubstr("starts or ends in a break")));
}

TEST(Calendars, AnActivityKeepsItsResourcesWhileItPauses) {
    EXPECT_THAT(check(lift(), Schedule{{"lift", 1, 0, 5}, {"load", 1, 2, 3}}).violations,
                ElementsAre(HasSubstr("overloaded")));
    EXPECT_EQ(solve(lift()).objective, 6);
}

TEST(Calendars, ACertificateCountsTheBreaks) {
    const Result path{.bound = 5, .certificate = PathCertificate{{{"lift"}}}};
    EXPECT_TRUE(check(lift(), path).passed());
    Problem both = lift();
    both.activities[1].calendar = 0;
    const Result machine{.bound = 6, .certificate = MachineCertificate{{"lift", "load"}}};
    EXPECT_TRUE(check(both, machine).passed());
    EXPECT_FALSE(check(lift(), machine).passed());
}

TEST(Calendars, ATaskThatWorksEveryDayDoesNotHideTheBreaksOfTheRest) {
    Problem problem{.resources = {{"crew", 2}}, .calendars = {{"short weeks", {{2, 7}, {9, 14}}}}};
    problem.activities.push_back({"guard", {{1, {{0, 1}}}}});
    for (int k = 0; k < 10; ++k)
        problem.activities.push_back(
            {.id = std::to_string(k), .modes = {{1, {{0, 1}}}}, .calendar = 0});
    const Result result = bound(problem, {.threads = 1, .work_limit = 0});
    EXPECT_EQ(result.bound, 15);
    EXPECT_TRUE(check(problem, result).bound_verified);
}

TEST(Calendars, AreRefusedByWhatCannotExpressThem) {
    EXPECT_THROW(solve(lift(), {.method = "mip"}), InputError);
    EXPECT_THROW(to_text(lift(), "rcp"), InputError);
    Problem overlapping = lift();
    overlapping.calendars[0].breaks.push_back({3, 5});
    EXPECT_THROW(validate(overlapping), InputError);
}

}  // namespace
}  // namespace tightspan::testing
