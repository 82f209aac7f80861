#include <gtest/gtest.h>

#include <algorithm>

#include "support/lone_worker.hpp"
#include "support/sparse_project.hpp"
#include "support/variants.hpp"
#include "workers/annealing/soft_maximum.hpp"
#include "workers/annealing/staircase.hpp"
#include "workers/annealing/sweep_annealing.hpp"
#include "workers/genetic/genetic_search.hpp"

namespace tightspan::testing {
namespace {

using workers::annealing::block_size;

TEST(StaircaseOracle, ATaskTakesTheUnitsThatBecameFreeLast) {
    core::Random random(1);
    for (int round = 0; round < 2000; ++round) {
        const int units = random.between(1, 14);
        const int width = workers::annealing::width_for(units);
        std::vector<float> times(width + block_size, workers::annealing::never_free);
        std::generate_n(times.begin(), units, [&] { return random.between(-5, 15); });
        std::ranges::sort(times);
        const int amount = random.between(1, units);
        const float start = times[amount - 1] + static_cast<float>(random.below(6));
        const float end = start + static_cast<float>(random.between(1, 8));

        std::vector<float> expected = times;
        std::fill_n(std::ranges::upper_bound(expected, start) - amount, amount, end);
        std::ranges::sort(expected);
        workers::annealing::occupy(times.data(), times.data(), width, amount, start, end);
        ASSERT_EQ(times, expected);
    }
}

TEST(SoftMaximum, FollowsTheLargestValueAndCountsTiesExtra) {
    const workers::annealing::SoftMaximum soft(2);
    EXPECT_NEAR(soft.difference(soft.term(7), soft.term(-20)), 27, 0.01);
    EXPECT_NEAR(soft.difference(soft.term(7) + soft.term(-20), soft.term(7)), 0, 0.01);
    EXPECT_NEAR(soft.difference(2 * soft.term(7), soft.term(7)), 2 * std::log(2), 0.01);
    EXPECT_EQ(soft.term(-1e9), soft.term(-1e6));
    EXPECT_EQ(soft.terms(workers::annealing::Block{3, 1e9})[1], soft.term(1e6));
}

TEST(AnnealingOracle, ItKeepsToEveryConstraintAndMostlyReachesTheOptimum) {
    int tried = 0;
    int optimal = 0;
    for (std::uint64_t seed = 0; seed < seed_count(240) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Features features{.max_activities = 8,
                                .lags = seed % 2 == 1,
                                .windows = seed % 3 == 1,
                                .stepped_capacity = seed % 5 == 1,
                                .selection = seed % 16 == 0,
                                .crowded = true};
        const bool has_calendars = seed % 4 >= 2;
        const Problem problem = has_calendars ? random_calendar_problem(seed, features)
                                              : random_problem(seed, features);
        const presolve::Presolved presolved = presolve::presolve(problem);
        if (presolved.is_infeasible() || !workers::suits_sweep_annealing(presolved.instance))
            continue;
        const auto optimum =
            has_calendars ? optimum_by_start_times(problem) : exhaustive_optimum(problem);
        const auto cost = cost_by(workers::make_sweep_annealing, problem, 300'000);
        EXPECT_GE(cost.value_or(max_time), optimum ? optimum->objective : max_time);
        tried += optimum ? 1 : 0;
        optimal += optimum && cost == optimum->objective ? 1 : 0;
    }
    EXPECT_GT(optimal, tried * 8 / 10);
}

TEST(Annealing, BeatsGeneticSearchOnALongProjectWithSmallCrews) {
    for (const SparseProject shape :
         {SparseProject{}, {.has_leave = true}, {.has_steps = true}, {.crew = 7}, {.lag = -3}}) {
        const Problem problem = sparse_project(shape);
        EXPECT_LT(cost_by(workers::make_sweep_annealing, problem, 100'000'000).value(),
                  cost_by(workers::make_genetic_search, problem, 100'000'000).value());
    }
}

TEST(Annealing, GivesUpOnTimesThatAFloatCannotHold) {
    Problem problem = sparse_project({.activities = 20});
    problem.activities.front().release = 50'000'001;
    LoneRun lone(problem);
    const auto worker = workers::make_sweep_annealing(lone.shared, 0);
    lone.work(*worker, 1'000'000);
    EXPECT_EQ(worker->share_factor(), 0);
}

}  // namespace
}  // namespace tightspan::testing
