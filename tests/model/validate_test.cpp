#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "model/limits.hpp"
#include "model/measures.hpp"
#include "tightspan/error.hpp"

namespace tightspan {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// Activities "0", "1", ... of duration 2, each after the one before.
Problem chain(int length) {
    Problem problem{.resources = {{.name = "crew", .capacity = 1}}};
    for (ActivityId i = 0; i < length; ++i) {
        problem.activities.push_back({.id = std::to_string(i), .modes = {{2, {{0, 1}}}}});
        if (i > 0) problem.links.push_back({i - 1, i});
    }
    return problem;
}

Problem chain_in_project(int length) {
    Problem problem = chain(length);
    problem.projects = {{.name = "site", .release = 10}};
    problem.objective = Objective::total_delay;
    for (Activity& activity : problem.activities) activity.project = 0;
    return problem;
}

std::string complaint(const Problem& problem) {
    try {
        validate(problem);
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

TEST(Validate, NamesEachMalformedPart) {
    using P = Problem&;
    const std::vector<std::pair<const char*, void (*)(P)>> faults{
        {"activity number 2 has no id", [](P p) { p.activities[1].id = ""; }},
        {"has the same id", [](P p) { p.activities[1].id = "0"; }},
        {"has the same name",
         [](P p) {
             p.resources.push_back({"crew", 1});
         }},
        {"at least one mode", [](P p) { p.activities[0].modes.clear(); }},
        {"a duration from 0", [](P p) { p.activities[0].modes[0].duration = -1; }},
        {"a demand from 0",
         [](P p) {
             p.activities[0].modes[0].demands = {{0, max_amount + 1}};
         }},
        {"no resource with index 1",
         [](P p) {
             p.activities[0].modes[0].demands = {{1, 1}};
         }},
        {"two demands",
         [](P p) {
             p.activities[0].modes[0].demands = {{0, 1}, {0, 2}};
         }},
        {"no project with index 0", [](P p) { p.activities[0].project = 0; }},
        {"a capacity or a budget", [](P p) { p.resources[0].capacity.reset(); }},
        {"steps need a capacity",
         [](P p) {
             p.resources[0] = {"crew", {}, {{1, 1}}, 5};
         }},
        {"3 follows 3",
         [](P p) {
             p.resources[0].steps = {{3, 1}, {3, 2}};
         }},
        {"activity index 3", [](P p) { p.links[0].to = 3; }},
        {"a lag from", [](P p) { p.links[0].min_lag = -max_time - 1; }},
        {"below the minimum lag", [](P p) { p.links[0].max_lag = -1; }},
        {"at least one member",
         [](P p) {
             p.groups = {{0, {}}};
         }},
        {"activity index -1",
         [](P p) {
             p.groups = {{0, {-1}}};
         }},
        {"\"1\" is listed twice",
         [](P p) {
             p.groups = {{0, {1, 2, 1}}};
         }},
        {"coarser unit", [](P p) { p.activities[0].modes[0].duration = max_time; }},
        {"at least one project", [](P p) { p.objective = Objective::total_delay; }},
    };
    for (const auto& [expected, damage] : faults) {
        Problem problem = chain(3);
        damage(problem);
        EXPECT_THAT(complaint(problem), HasSubstr(expected));
    }
}

TEST(Validate, HoldsAProblemBuiltInCodeToTheLimits) {
    namespace limits = model::limits;
    using P = Problem&;
    using N = std::size_t;
    const std::vector<std::pair<const model::Limit*, void (*)(P, N)>> sizes{
        {&limits::activities, [](P p, N n) { p.activities.resize(n); }},
        {&limits::modes_of_activity, [](P p, N n) { p.activities[0].modes.resize(n); }},
        {&limits::links, [](P p, N n) { p.links.resize(n); }},
        {&limits::resources, [](P p, N n) { p.resources.resize(n); }},
        {&limits::steps, [](P p, N n) { p.resources[0].steps.resize(n); }},
        {&limits::projects, [](P p, N n) { p.projects.resize(n); }},
        {&limits::groups, [](P p, N n) { p.groups.resize(n); }},
        {&limits::members, [](P p, N n) { p.groups.emplace_back().members.resize(n); }},
        {&limits::calendars, [](P p, N n) { p.calendars.resize(n); }},
        {&limits::breaks, [](P p, N n) { p.calendars.emplace_back().breaks.resize(n); }},
    };
    for (const auto& [limit, enlarge] : sizes) {
        Problem problem = chain(3);
        enlarge(problem, limit->most + 1);
        EXPECT_THAT(complaint(problem), HasSubstr(limit->complaint()));
    }
}

TEST(Validate, KeepsTheWorkOnAResourceWithin64Bits) {
    Problem problem = chain(10);
    problem.links.clear();
    for (Activity& activity : problem.activities)
        activity.modes = {{max_time / 10, {{0, max_amount}}}};
    EXPECT_EQ(complaint(problem), "");
    // Now it would be 10^19.
    for (Activity& activity : problem.activities)
        activity.modes.push_back({max_time, {{0, max_amount}}});
    EXPECT_THAT(complaint(problem), HasSubstr("add up to 10000000000 periods"));
}

TEST(Validate, LimitsTheSumOfProjectEnds) {
    Problem problem = chain_in_project(2);
    problem.projects.push_back({.name = "late", .release = max_time / 2});
    EXPECT_THAT(complaint(problem), HasSubstr("ends or due dates"));
    problem.objective = Objective::makespan;
    EXPECT_EQ(complaint(problem), "");
}

TEST(Validate, ListsOnlyTheActivitiesOnACycle) {
    Problem problem = chain(5);
    problem.links.push_back({3, 1});
    EXPECT_THAT(complaint(problem), HasSubstr("cycle: 1 -> 2 -> 3 -> 1;"));
    problem.links.back() = {2, 2};
    EXPECT_THAT(complaint(problem), HasSubstr("cycle: 2 -> 2;"));
}

TEST(Validate, LeavesOtherCyclesAndExcessDemandsToTheSolver) {
    Problem problem = chain(3);
    problem.activities[0].modes[0].demands = {{0, 99}};
    problem.links.push_back({.from = 2, .to = 0, .min_lag = -1});
    problem.links.push_back({2, 0, LinkKind::start_to_start});
    EXPECT_EQ(complaint(problem), "");
    problem.links.push_back({2, 0});
    problem.activities[1].optional = true;
    EXPECT_EQ(complaint(problem), "");
}

TEST(Validate, HandlesAChainOfAHundredThousandActivities) {
    Problem problem = chain(100'000);
    problem.links.push_back({99'999, 0});
    EXPECT_THAT(complaint(problem), HasSubstr("(99900 more) -> 0"));
}

TEST(Horizon, AddsTheLastFixedDateToTheDurations) {
    Problem problem = chain(3);
    problem.activities[1].release = 5;
    EXPECT_EQ(model::horizon(problem), 5 + 6);
    problem.resources[0].steps = {{20, 1}};
    EXPECT_EQ(model::horizon(problem), 20 + 6);
}

TEST(Horizon, CoversLagsInBothDirectionsAndAllModes) {
    Problem problem = chain(2);
    problem.activities[1].modes.push_back({.duration = 5});
    problem.links = {{0, 1, LinkKind::finish_to_finish, 10}};
    EXPECT_EQ(model::horizon(problem), (2 + 10 - 2) + 5);
    problem.links = {{0, 1, LinkKind::finish_to_finish, -30, -20}};
    EXPECT_EQ(model::horizon(problem), 2 + (5 + 20 - 2));
}

TEST(DueDates, FollowTheProjectsOwnCompulsoryActivities) {
    Problem problem = chain_in_project(4);
    problem.activities[1].modes.push_back({.duration = 1});
    EXPECT_THAT(model::due_dates(problem), ElementsAre(10 + 7));
    problem.activities[3].optional = true;
    problem.activities[0].project.reset();
    EXPECT_THAT(model::due_dates(problem), ElementsAre(10 + 3));
    problem.projects[0].critical_path = 40;
    EXPECT_THAT(model::due_dates(problem), ElementsAre(10 + 40));
}

TEST(DueDates, BreakCyclesAtTheirNegativeLinksFirst) {
    Problem problem = chain_in_project(3);
    problem.links.push_back({2, 0, LinkKind::start_to_start, -9});
    EXPECT_THAT(model::due_dates(problem), ElementsAre(10 + 6));
    problem.links.back().min_lag = 1;
    EXPECT_THAT(model::due_dates(problem), ElementsAre(10 + 2));
}

}  // namespace
}  // namespace tightspan
