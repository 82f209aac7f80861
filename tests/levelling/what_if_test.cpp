#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tightspan/tightspan.hpp"

namespace tightspan {
namespace {

std::vector<Saving> savings_for(const Problem& problem, const Schedule& schedule) {
    const Verdict verdict = check(problem, schedule);
    EXPECT_THAT(verdict.violations, ::testing::IsEmpty());
    return what_if(problem, {.objective = verdict.objective, .schedule = schedule}, {.threads = 1});
}

TEST(WhatIf, AUnitThatOpensAClosedResourceMayInvalidateTheKnownSchedule) {
    const Problem problem{
        .resources = {{.name = "crew", .capacity = 2, .steps = {{1, 0}, {3, 2}}}, {"crane", 1}},
        .activities = {{.id = "a", .modes = {{2, {{0, 2}, {1, 1}}}}, .calendar = 0},
                       {.id = "b", .modes = {{1, {{1, 1}}}}, .release = 3}},
        .calendars = {{"week", {{1, 3}}}}};
    const std::vector<Saving> savings = savings_for(problem, {{"a", 1, 0, 4}, {"b", 1, 4, 5}});
    ASSERT_EQ(savings.size(), 2U);
    EXPECT_EQ(savings[0].found, 0);
    EXPECT_EQ(savings[0].at_most, 0);
    EXPECT_EQ(savings[1].found, 1);
}

TEST(WhatIf, TriesWorkersButNoResourceWithASequence) {
    const Problem problem{
        .resources = {{.name = "oven", .capacity = 1, .sequence = {.no_idle = true}},
                      {.name = "Ann", .capacity = 1, .skills = {"weld"}}},
        .activities = {{"a", {{.duration = 2, .demands = {{0, 1}}, .needs = {{"weld"}}}}},
                       {"b", {{.duration = 2, .needs = {{"weld"}}}}}}};
    const std::vector<Saving> savings = savings_for(
        problem, {{"a", 1, 0, 2, {{"Ann", "weld"}}}, {"b", 1, 2, 4, {{"Ann", "weld"}}}});
    ASSERT_EQ(savings.size(), 1U);
    EXPECT_EQ(savings[0].found, 2);
}

}  // namespace
}  // namespace tightspan
