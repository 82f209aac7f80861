#include <gtest/gtest.h>

#include "support/lone_worker.hpp"
#include "support/sparse_project.hpp"
#include "support/variants.hpp"
#include "workers/breakout/breakout_search.hpp"
#include "workers/breakout/date_search.hpp"
#include "workers/genetic/genetic_search.hpp"

namespace tightspan::testing {
namespace {

struct SolvedProblem {
    Problem problem;
    std::optional<Optimum> optimum;
};

/// Every kind of link, date and capacity occurs, and calendars for every other seed.
SolvedProblem solved_with(std::uint64_t seed, Features features) {
    features.lags = seed / 2 % 2 == 1;
    features.max_lags = seed / 2 % 4 == 1;
    features.stepped_capacity = seed % 5 == 1;
    features.crowded = true;
    const bool has_calendars = seed % 2 == 1;
    Problem problem =
        has_calendars ? random_calendar_problem(seed, features) : random_problem(seed, features);
    auto optimum = has_calendars ? optimum_by_start_times(problem) : exhaustive_optimum(problem);
    return {std::move(problem), std::move(optimum)};
}

bool suits(const Problem& problem) {
    const presolve::Presolved presolved = presolve::presolve(problem);
    return !presolved.is_infeasible() && workers::suits_breakout_search(presolved.instance);
}

TEST(BreakoutOracle, ItKeepsToEveryConstraintAndMostlyReachesTheOptimum) {
    int tried = 0;
    int optimal = 0;
    for (std::uint64_t seed = 0; seed < seed_count(500) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const auto [problem, optimum] =
            solved_with(seed, {.windows = seed % 3 == 0, .selection = seed % 7 == 0});
        if (!optimum || !suits(problem)) continue;
        const Result first = solve(problem, {.method = "heuristic", .threads = 1, .work_limit = 0});
        if (!first.objective || first.objective == optimum->objective) continue;
        const auto cost =
            cost_by(workers::make_breakout_search, problem, 2'000'000, first.schedule);
        EXPECT_GE(cost, optimum->objective);
        ++tried;
        optimal += cost == optimum->objective ? 1 : 0;
    }
    EXPECT_GE(optimal, tried * 6 / 10);
    EXPECT_GT(optimal, 0);
}

TEST(DateSearchOracle, ItMeetsTheDeadlinesOfMostProblemsThatAllowIt) {
    int feasible = 0;
    int found = 0;
    for (std::uint64_t seed = 0; seed < seed_count(200) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const auto [problem, optimum] = solved_with(seed, {.windows = true});
        if (!suits(problem)) continue;
        const auto cost = cost_by(workers::make_date_search, problem, 1'000'000);
        EXPECT_GE(cost.value_or(max_time), optimum ? optimum->objective : max_time);
        feasible += optimum ? 1 : 0;
        found += cost ? 1 : 0;
    }
    EXPECT_GT(found, feasible * 8 / 10);
}

TEST(BreakoutSearch, BeatsGeneticSearchOnAPlanOfPeopleWithLeave) {
    const Problem problem = sparse_project({.activities = 600, .crew = 1, .has_leave = true});
    const Result first = solve(problem, {.method = "heuristic", .threads = 1, .work_limit = 0});
    EXPECT_LT(cost_by(workers::make_breakout_search, problem, 200'000'000, first.schedule).value(),
              cost_by(workers::make_genetic_search, problem, 200'000'000).value());
}

TEST(BreakoutSearch, LeavesAloneDemandsWhoseSumAFloatCannotHold) {
    EXPECT_TRUE(suits(sparse_project({.crew = 1001})));
    EXPECT_FALSE(suits(sparse_project({.crew = 1'000'001})));
}

TEST(DateSearch, MeetsManyTightDatesThatGeneticSearchMisses) {
    Problem with_deadlines = sparse_project({});
    const Result known =
        solve(with_deadlines, {.method = "heuristic", .threads = 1, .work_limit = 100'000});
    Problem with_due_dates = with_deadlines;
    with_due_dates.levels = {{{TermKind::tardiness}}};
    for (std::size_t id = 0; id < known.schedule.size(); id += 5) {
        with_deadlines.activities[id].deadline = known.schedule[id].end + 10;
        with_due_dates.activities[id].due = known.schedule[id].end + 10;
    }
    EXPECT_FALSE(cost_by(workers::make_genetic_search, with_deadlines, 100'000'000));
    EXPECT_TRUE(cost_by(workers::make_date_search, with_deadlines, 2'000'000'000));
    EXPECT_EQ(cost_by(workers::make_date_search, with_due_dates, 2'000'000'000), 0);
}

}  // namespace
}  // namespace tightspan::testing
