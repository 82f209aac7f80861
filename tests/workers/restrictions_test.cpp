// The workers that let the engine refute a restriction of the problem to some of its tasks.
#include <gtest/gtest.h>

#include "support/lone_worker.hpp"
#include "support/mixed_problem.hpp"
#include "support/sparse_project.hpp"
#include "support/variants.hpp"
#include "workers/cycle_structures.hpp"
#include "workers/trial_search.hpp"

namespace tightspan::testing {
namespace {

/// Offers the engine's first schedule, which is seldom optimal and so hides no wrong bound.
bool offer_engine_schedule(LoneRun& lone) {
    if (lone.presolved.is_infeasible()) return false;
    core::Effort effort;
    cp::Model model(lone.shared.instance, {}, {}, effort);
    if (model.search().solve(cp::always, effort) != cp::Outcome::solved) return false;
    lone.shared.board.offer(model.solution());
    return true;
}

/// Expects a bound of at most the optimum, and returns whether the worker has raised it.
bool raises_valid_bound(const Problem& problem, Time optimum, std::uint64_t seed) {
    LoneRun lone(problem);
    if (!offer_engine_schedule(lone) || !workers::trial_search.can_take(lone.shared.instance))
        return false;
    const core::Cost bound =
        lone.work(*make_near_critical_search(lone.shared, seed), 5'000'000).bound.primary;
    EXPECT_LE(bound.value() * lone.presolved.instance.tick, optimum);
    return bound > lone.presolved.least.primary;
}

TEST(NearCriticalSearchOracle, ItNeverPassesTheOptimumAndOftenBeatsTheFirstBound) {
    std::uint64_t raised = 0;
    for (std::uint64_t seed = 0; seed < seed_count(400) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Features& features = variants.at(seed % variants.size()).features;
        const bool has_calendars = seed % 3 == 0;
        const Problem problem = has_calendars ? random_calendar_problem(seed, features)
                                              : random_problem(seed, features);
        const auto optimum =
            has_calendars ? optimum_by_start_times(problem) : exhaustive_optimum(problem);
        if (optimum && raises_valid_bound(problem, optimum->objective, seed)) ++raised;
    }
    EXPECT_GT(raised, seed_count(400) / 10);
}

TEST(RestrictionOracle, LeavingOutTeamsStoresSequencesAndElasticityIsARelaxation) {
    std::uint64_t raised = 0;
    for (std::uint64_t seed = 0; seed < seed_count(320) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const auto [problem, best] =
            mixed::solved_problem(seed, mixed::mixtures.at(seed / 4 % mixed::mixtures.size()));
        if (!best) continue;
        const auto optimum = engine_optimum(problem);
        ASSERT_TRUE(optimum);
        LoneRun lone(problem);
        EXPECT_FALSE(lone.work(*make_cycle_structures(lone.shared)).is_infeasible());
        const Time cost = optimum->score.primary.value() * lone.presolved.instance.tick;
        if (raises_valid_bound(problem, cost, seed)) ++raised;
    }
    EXPECT_GT(raised, 0);
}

TEST(CycleStructuresOracle, WithFixedModesAndNoDatesTheyDecideFeasibility) {
    std::uint64_t refuted = 0;
    for (std::uint64_t seed = 0; seed < seed_count(600) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(seed, {.lags = true, .max_lags = true});
        LoneRun lone(problem);
        if (lone.presolved.is_infeasible()) continue;
        const bool is_refuted = lone.work(*make_cycle_structures(lone.shared)).is_infeasible();
        EXPECT_EQ(is_refuted, !exhaustive_optimum(problem));
        refuted += is_refuted ? 1 : 0;
    }
    EXPECT_GT(refuted, 0);
}

TEST(NearCriticalSearch, GoesWellBeyondTheCriticalPathOfALongProject) {
    LoneRun lone(sparse_project({}));
    ASSERT_TRUE(offer_engine_schedule(lone));
    const core::Standing standing =
        lone.work(*make_near_critical_search(lone.shared, 0), 200'000'000);
    EXPECT_GT(standing.bound.primary.value(), lone.presolved.least.primary.value() * 103 / 100);
}

}  // namespace
}  // namespace tightspan::testing
