#include "support/oracle.hpp"

#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "support/random_problem.hpp"
#include "tightspan/check.hpp"

namespace tightspan::testing {
namespace {

/// Activities given as (duration, demand) on one resource.
Problem one_resource(Amount capacity, const std::vector<std::pair<Time, Amount>>& activities) {
    Problem problem{.resources = {{.name = "crew", .capacity = capacity}}};
    for (const auto& [duration, amount] : activities) {
        const std::string id = std::to_string(problem.activities.size() + 1);
        problem.activities.push_back({.id = id, .modes = {{duration, {{0, amount}}}}});
    }
    return problem;
}

TEST(ExhaustiveSearch, SeparatesThreeActivitiesThatFitOnlyInPairs) {
    EXPECT_EQ(exhaustive_optimum(one_resource(2, {{2, 1}, {3, 1}, {4, 1}})).value().objective, 5);
}

TEST(ExhaustiveSearch, LetsOnlyAMilestoneExceedTheCapacity) {
    EXPECT_TRUE(exhaustive_optimum(one_resource(2, {{0, 3}})));
    EXPECT_FALSE(exhaustive_optimum(one_resource(2, {{1, 3}})));
}

TEST(ExhaustiveSearch, DelaysAPredecessorToKeepAMaximumLagAcrossAShutdown) {
    Problem problem = one_resource(1, {{2, 1}, {2, 1}});
    problem.resources[0].steps = {{3, 0}, {10, 1}};
    problem.links = {{.from = 0, .to = 1, .max_lag = 1}};
    const Schedule expected{{"1", 1, 10, 12}, {"2", 1, 12, 14}};
    EXPECT_EQ(exhaustive_optimum(problem).value().schedule, expected);
}

TEST(ExhaustiveSearch, SpendsTheBudgetWhereItSavesMost) {
    Problem problem = one_resource(9, {{5, 0}, {4, 0}});
    problem.resources[0].budget = 1;
    for (Activity& activity : problem.activities) activity.modes.push_back({1, {{0, 1}}});
    problem.links = {{.from = 0, .to = 1}};
    const Schedule expected{{"1", 2, 0, 1}, {"2", 1, 1, 5}};
    EXPECT_EQ(exhaustive_optimum(problem).value().schedule, expected);
}

TEST(ExhaustiveSearch, CountsWhatAnAlternativeActivatesInTurn) {
    Problem problem = one_resource(1, {{1, 1}, {4, 1}, {2, 1}, {3, 1}});
    for (const int a : {1, 2, 3}) problem.activities[a].optional = true;
    problem.groups = {{0, {1, 2}}, {2, {3}}};
    EXPECT_EQ(exhaustive_optimum(problem).value().objective, 5);
}

TEST(ExhaustiveSearch, RunsTheShortProjectFirstForTheLeastDelay) {
    Problem problem = one_resource(1, {{5, 1}, {2, 1}});
    problem.projects = {{"long"}, {"short"}};
    problem.activities[0].project = 0;
    problem.activities[1].project = 1;
    problem.objective = Objective::total_delay;
    const Optimum optimum = exhaustive_optimum(problem).value();
    EXPECT_EQ(optimum.objective, 2);
    EXPECT_EQ(optimum.makespan, 7);
}

/// Whether any completion of `schedule` with starts up to `latest` passes and beats `optimum`.
bool can_beat(const Problem& problem, const std::optional<Optimum>& optimum, Time latest,
              Schedule& schedule, std::size_t next = 0) {
    if (next == problem.activities.size()) {
        const Verdict verdict = check(problem, schedule);
        return verdict.passed() &&
               (!optimum || std::pair(verdict.objective, verdict.makespan) <
                                std::pair(optimum->objective, optimum->makespan));
    }
    const Activity& activity = problem.activities[next];
    if (activity.optional && can_beat(problem, optimum, latest, schedule, next + 1)) return true;
    for (int mode = 0; mode < std::ssize(activity.modes); ++mode) {
        for (Time start = 0; start <= latest; ++start) {
            schedule.push_back(
                {activity.id, mode + 1, start, start + activity.modes[mode].duration});
            if (can_beat(problem, optimum, latest, schedule, next + 1)) return true;
            schedule.pop_back();
        }
    }
    return false;
}

TEST(ExhaustiveSearch, IsNotBeatenByTryingEveryStartTime) {
    for (int seed = 0; seed < 40; ++seed) {
        const Problem problem = random_problem(seed, all_features(3));
        Schedule schedule;
        EXPECT_FALSE(can_beat(problem, exhaustive_optimum(problem), 14, schedule)) << seed;
    }
}

TEST(ExhaustiveSearch, AgreesWithTheCheckerOnItsSchedules) {
    for (int seed = 0; seed < 500; ++seed) {
        const Problem problem = random_problem(seed, all_features());
        const std::optional<Optimum> optimum = exhaustive_optimum(problem);
        if (!optimum) continue;
        const Verdict verdict = check(problem, optimum->schedule);
        ASSERT_TRUE(verdict.passed()) << seed << ": " << verdict.violations.front();
        EXPECT_EQ(verdict.objective, optimum->objective) << seed;
        EXPECT_EQ(verdict.makespan, optimum->makespan) << seed;
    }
}

}  // namespace
}  // namespace tightspan::testing
