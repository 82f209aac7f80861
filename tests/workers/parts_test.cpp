// The workers that take one part of a problem at a time, each on its own.
#include <gtest/gtest.h>

#include "support/oracle.hpp"
#include "support/variants.hpp"
#include "tightspan/tightspan.hpp"
#include "workers/genetic/decomposition.hpp"
#include "workers/neighbourhood_search.hpp"
#include "workers/project_bounds.hpp"
#include "workers/rolling_horizon.hpp"

namespace tightspan::testing {
namespace {

/// The objective and the bound that one worker reaches. The board checks each schedule that it
/// offers, and each bound against `start`. It ends early at a cost of `enough`.
template <class Make>
Result work_alone(const Problem& problem, const Schedule& start, std::int64_t steps, Make make,
                  const core::Parameters& parameters = {}, std::optional<Time> enough = {}) {
    const presolve::Presolved presolved = presolve::presolve(problem);
    if (presolved.is_infeasible()) return {};
    const Time tick = presolved.instance.tick;
    const core::Effort run;
    workers::SharedState shared(problem, presolved, run, parameters,
                                [&](const core::Standing& now) {
                                    if (now.best && now.best_cost().value() * tick == enough)
                                        run.end();
                                });
    if (!start.empty()) shared.board.offer(to_solution(problem, presolved, start));
    core::Effort effort = run.turn(steps);
    make(shared)->run(effort);
    const core::Standing standing = shared.board.standing();
    Result result{.bound = standing.bound.primary.value() * tick};
    if (standing.best) result.objective = standing.best_cost().value() * tick;
    return result;
}

Result first_schedule(const Problem& problem) {
    return solve(problem, {.method = "heuristic", .time_limit = 60, .threads = 1, .work_limit = 0});
}

class PartsOracle : public ::testing::TestWithParam<Variant> {};

TEST_P(PartsOracle, TheRollingHorizonNearlyAlwaysFindsAScheduleWhereThereIsOne) {
    int feasible = 0;
    int found = 0;
    for (std::uint64_t seed = 0; seed < seed_count(100) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(seed, GetParam().features);
        const std::optional<Optimum> optimum = exhaustive_optimum(problem);
        const Result result = work_alone(
            problem, {}, 1'000'000,
            [&](workers::SharedState& shared) { return make_rolling_horizon(shared, seed); },
            {.rolling_horizon_stride = 1 + static_cast<int>(seed % 2)});
        EXPECT_GE(result.objective.value_or(max_time), optimum ? optimum->objective : max_time);
        feasible += optimum ? 1 : 0;
        found += result.objective ? 1 : 0;
    }
    EXPECT_GE(found, feasible * 8 / 10);
}

TEST_P(PartsOracle, TheDecompositionKeepsToEveryConstraint) {
    for (std::uint64_t seed = 0; seed < seed_count(60) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(seed, GetParam().features);
        const Result first = first_schedule(problem);
        if (!first.objective || problem.objective != Objective::makespan) continue;
        const Result result =
            work_alone(problem, first.schedule, 500'000, [&](workers::SharedState& shared) {
                return workers::make_decomposition(shared, seed);
            });
        EXPECT_LE(result.objective, first.objective);
        EXPECT_GE(result.objective, exhaustive_optimum(problem).value_or(Optimum{}).objective);
    }
}

TEST_P(PartsOracle, NeighbourhoodSearchAloneImprovesAFirstScheduleToTheOptimum) {
    for (std::uint64_t seed = 0; seed < seed_count(40) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(seed, GetParam().features);
        const std::optional<Optimum> optimum = exhaustive_optimum(problem);
        if (!optimum) continue;
        const auto after_first_schedule = [&](workers::SharedState& shared) {
            core::Effort effort;
            cp::Model model(shared.instance, {}, {}, effort);
            EXPECT_EQ(model.search().solve(cp::always, effort), cp::Outcome::solved);
            shared.board.offer(model.solution());
            return make_neighbourhood_search(shared, seed);
        };
        const Result result =
            work_alone(problem, {}, 40'000'000, after_first_schedule, {}, optimum->objective);
        EXPECT_EQ(result.objective, optimum->objective);
    }
}

INSTANTIATE_TEST_SUITE_P(All, PartsOracle, ::testing::ValuesIn(variants),
                         ::testing::PrintToStringParamName());

TEST(ProjectBoundsOracle, TheirBoundNeverPassesTheOptimumAndOftenBeatsTheCriticalPaths) {
    int raised = 0;
    for (std::uint64_t seed = 0; seed < seed_count(400) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Features projects{.modes = true, .budgets = true, .projects = true};
        const Problem problem = random_problem(seed, seed % 2 == 0 ? projects : all_features());
        const std::optional<Optimum> optimum = exhaustive_optimum(problem);
        if (!optimum || optimum->schedule.empty()) continue;
        const Result result =
            work_alone(problem, optimum->schedule, 5'000'000, workers::make_project_bounds);
        EXPECT_LE(result.bound, optimum->objective);
        raised += result.bound > first_schedule(problem).bound ? 1 : 0;
    }
    EXPECT_GT(raised, seed_count(400) / 20);
}

TEST(DecompositionOracle, ItShortensSchedulesOfSeveralStretches) {
    for (const char* const variant : {"plain", "multi-mode", "flexible", "windows", "lags"}) {
        SCOPED_TRACE(variant);
        const Problem problem = generate({.variants = {variant}, .activities = 900});
        const Result first = first_schedule(problem);
        const Result result = work_alone(
            problem, first.schedule, 50'000'000,
            [](workers::SharedState& shared) { return workers::make_decomposition(shared, 0); });
        EXPECT_LT(result.objective, first.objective);
    }
}

TEST(LargeProblems, EveryVariantThatHasPartsGetsAScheduleAndThenABetterOne) {
    for (const char* const variant : classic_variants) {
        SCOPED_TRACE(variant);
        const Problem problem = generate({.variants = {variant}, .activities = 6000});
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
