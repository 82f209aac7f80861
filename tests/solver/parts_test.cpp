// The workers that take one part of a problem at a time, each on its own.
#include <gtest/gtest.h>

#include "bounds/lone_projects.hpp"
#include "cp/builder.hpp"
#include "heuristic/splicer.hpp"
#include "support/oracle.hpp"
#include "support/variants.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::testing {
namespace {

/// The board checks each schedule that the worker offers, and each bound against `start`.
template <class Make>
Result work_alone(const Problem& problem, const Schedule& start, std::int64_t steps, Make make) {
    const presolve::Presolved presolved = presolve::presolve(problem);
    search::StopSignal stop;
    search::Board board(problem, presolved, stop);
    if (presolved.infeasible) return board.result();
    if (!start.empty()) board.offer(to_solution(problem, presolved, start));
    search::Effort effort(stop, steps);
    make(board)->run(effort);
    return board.result();
}

Result first_schedule(const Problem& problem) {
    return solve(problem, {.method = "heuristic", .time_limit = 60, .threads = 1, .work_limit = 0});
}

class PartsOracle : public ::testing::TestWithParam<Variant> {};

TEST_P(PartsOracle, TheBuilderNearlyAlwaysFindsAScheduleWhereThereIsOne) {
    int feasible = 0;
    int found = 0;
    for (std::uint64_t seed = 0; seed < seed_count(100) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(seed, GetParam().features);
        const std::optional<Optimum> optimum = exhaustive_optimum(problem);
        const Result result = work_alone(problem, {}, 1'000'000, [&](search::Board& board) {
            return cp::make_builder(board, seed, 1 + static_cast<int>(seed % 2));
        });
        EXPECT_GE(result.objective.value_or(max_time), optimum ? optimum->objective : max_time);
        feasible += optimum ? 1 : 0;
        found += result.objective ? 1 : 0;
    }
    EXPECT_GE(found, feasible * 8 / 10);
}

TEST_P(PartsOracle, TheSplicerKeepsToEveryConstraint) {
    for (std::uint64_t seed = 0; seed < seed_count(60) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(seed, GetParam().features);
        const Result first = first_schedule(problem);
        if (!first.objective) continue;
        const Result result =
            work_alone(problem, first.schedule, 500'000,
                       [&](search::Board& board) { return heuristic::make_splicer(board, seed); });
        EXPECT_LE(result.objective, first.objective);
        EXPECT_GE(result.objective, exhaustive_optimum(problem).value_or(Optimum{}).objective);
    }
}

INSTANTIATE_TEST_SUITE_P(All, PartsOracle, ::testing::ValuesIn(variants),
                         ::testing::PrintToStringParamName());

TEST(LoneProjectsOracle, TheirBoundNeverPassesTheOptimumAndOftenBeatsTheCriticalPaths) {
    int raised = 0;
    for (std::uint64_t seed = 0; seed < seed_count(400) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Features projects{.modes = true, .budgets = true, .projects = true};
        const Problem problem = random_problem(seed, seed % 2 == 0 ? projects : all_features());
        const std::optional<Optimum> optimum = exhaustive_optimum(problem);
        if (!optimum || optimum->schedule.empty()) continue;
        const Result result =
            work_alone(problem, optimum->schedule, 5'000'000, bounds::make_lone_projects);
        EXPECT_LE(result.bound, optimum->objective);
        raised += result.bound > first_schedule(problem).bound ? 1 : 0;
    }
    EXPECT_GT(raised, seed_count(400) / 20);
}

TEST(SplicerOracle, ItShortensSchedulesOfSeveralStretches) {
    for (const char* const variant : {"plain", "multi-mode", "flexible", "windows"}) {
        SCOPED_TRACE(variant);
        const Problem problem = generate({.variants = {variant}, .activities = 900});
        const Result first = first_schedule(problem);
        const Result result =
            work_alone(problem, first.schedule, 50'000'000,
                       [](search::Board& board) { return heuristic::make_splicer(board, 0); });
        EXPECT_LT(result.objective, first.objective);
    }
}

TEST(LargeProblems, EveryVariantGetsAScheduleAndThenABetterOne) {
    for (const MethodInfo& variant : generated_variants()) {
        SCOPED_TRACE(variant.name);
        const Problem problem = generate({.variants = {variant.name}, .activities = 6000});
        std::optional<Time> first;
        std::atomic<bool> has_improved = false;
        const auto watch = [&](const Progress& now) {
            first = first ? first : now.objective;
            has_improved = now.objective < first;
        };
        const Result result = solve(problem, {.time_limit = 600,
                                              .threads = 1,
                                              .work_limit = 3'000'000,
                                              .on_progress = watch,
                                              .interrupt = &has_improved});
        ASSERT_TRUE(first);
        EXPECT_LT(result.objective, first);
        EXPECT_TRUE(check(problem, result).passed());
    }
}

}  // namespace
}  // namespace tightspan::testing
