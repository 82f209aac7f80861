#include <gmock/gmock.h>

#include <thread>

#include "support/random_problem.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan {
namespace {

using ::testing::ElementsAre;
using ::testing::UnorderedElementsAre;

std::vector<std::string> conflict_of(std::string_view json) {
    const Result result = solve(parse(json, "-"));
    EXPECT_EQ(result.status, Status::infeasible);
    return result.conflict;
}

TEST(Diagnosis, NamesAnActivityThatIsTooLargeForItsResource) {
    EXPECT_THAT(conflict_of(R"({"resources": [{"name": "crane", "capacity": 1}],
        "activities": [{"id": "lift", "duration": 1, "demands": {"crane": 2}}]})"),
                ElementsAre(R"(activity "lift" needs 2 of resource "crane", whose capacity is 1)"));
}

TEST(Diagnosis, GivesTheLinksOfAPositiveCycleHoweverLongTheHorizon) {
    EXPECT_THAT(conflict_of(R"({"activities": [
        {"id": "wait", "duration": 900000000},
        {"id": "mix", "duration": 2},
        {"id": "pour", "duration": 1, "after": ["mix", {"id": "mix", "type": "SS", "max_lag": 1}]}]})"),
                UnorderedElementsAre(
                    R"(activity "pour" must start no sooner than activity "mix" ends)",
                    R"(activity "pour" must start no later than 1 after activity "mix" starts)"));
}

TEST(Diagnosis, LeavesOutTheRequirementsThatPlayNoPart) {
    EXPECT_THAT(
        conflict_of(R"({
        "resources": [{"name": "crane", "capacity": 1}, {"name": "crew", "capacity": 2}],
        "activities": [{"id": "a", "duration": 3, "demands": {"crane": 1, "crew": 1}, "deadline": 5},
                       {"id": "b", "duration": 3, "demands": {"crane": 1, "crew": 1}, "deadline": 4},
                       {"id": "c", "duration": 3, "demands": {"crew": 2}, "deadline": 20, "after": ["a"]}]})"),
        ElementsAre(R"(activity "a" must end by time 5)", R"(activity "b" must end by time 4)",
                    R"(resource "crane" has a capacity of 1)"));
}

TEST(Diagnosis, NamesBudgetsThatCannotBothBeMet) {
    EXPECT_THAT(
        conflict_of(R"({"resources": [{"name": "cash", "budget": 1}, {"name": "fuel", "budget": 1}],
        "activities": [{"id": "a", "modes": [{"duration": 1, "demands": {"cash": 2}}, {"duration": 1, "demands": {"fuel": 2}}]}]})"),
        ElementsAre(R"(resource "cash" has a budget of 1)",
                    R"(resource "fuel" has a budget of 1)"));
}

TEST(Solve, AProblemWithoutActivitiesIsOptimalAtZero) {
    const Result result = solve({});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.objective, 0);
}

TEST(Solve, RefusesAnActivityWithTooManyModes) {
    EXPECT_THROW(solve({.activities = {{"a", std::vector<Mode>(257)}}}), InputError);
}

// The last release date travels back through every maximum lag.
TEST(Solve, ALongChainOfMaximumLagsGivesItsBound) {
    constexpr int count = 20'000;
    Problem problem;
    for (int k = 0; k < count; ++k) {
        problem.activities.push_back({.id = std::to_string(k), .modes = {{1}}, .release = 2 * k});
        if (k > 0) problem.links.push_back({k - 1, k, LinkKind::start_to_start, 0, 1});
    }
    problem.activities.front().modes = {{2 * count}};
    EXPECT_EQ(solve(problem, {.time_limit = 0}).bound, 3 * count - 1);
}

TEST(Solve, EqualSeedsAndWorkLimitsGiveEqualResultsEvenSideBySide) {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        const Problem problem =
            testing::random_problem(seed, {.max_activities = 80, .modes = seed % 2 == 1});
        const auto run = [&](double time_limit) {
            Result result = solve(
                problem, {.time_limit = time_limit, .threads = 1, .seed = 7, .work_limit = 30'000});
            result.seconds = 0;
            return result;
        };
        Result first;
        std::thread other([&] { first = run(100); });
        const Result second = run(500);
        other.join();
        EXPECT_EQ(first, second);
    }
}

TEST(Solve, AWrongKnownOptimumOrWarmStartIsAnInputError) {
    const Problem problem{.activities = {{"a", {{2}}}}};
    const Schedule wrong{{"a", 1, 0, 1}};
    EXPECT_THROW(solve(problem, {.start_from = wrong}), InputError);
    EXPECT_THROW(solve(problem, {.known_optimum = wrong}), InputError);
    const Schedule right{{"a", 1, 0, 2}};
    EXPECT_THROW(solve(problem, {.start_from = right, .proven_bound = 3}), InputError);
}

}  // namespace
}  // namespace tightspan
