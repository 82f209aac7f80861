#include "support/oracle.hpp"

#include <gtest/gtest.h>

#include "support/transforms.hpp"
#include "support/variants.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::testing {
namespace {

class SolveOracle : public ::testing::TestWithParam<Variant> {};

void expect_optimum(const Problem& problem, SolveOptions options) {
    const std::optional<Optimum> optimum = exhaustive_optimum(problem);
    if (optimum) options.known_optimum = optimum->schedule;
    const Result result = solve(problem, options);
    if (!optimum) {
        EXPECT_EQ(result.status, Status::infeasible);
        EXPECT_FALSE(result.conflict.empty());
        return;
    }
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.objective, optimum->objective);
    EXPECT_EQ(result.makespan, optimum->makespan);
    EXPECT_TRUE(check(problem, result).passed());
}

TEST_P(SolveOracle, ThePortfolioProvesTheOptimum) {
    for (std::uint64_t seed = 0; seed < seed_count(200) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        expect_optimum(random_problem(seed, GetParam().features),
                       {.time_limit = 60, .threads = 1 + static_cast<int>(seed % 3), .seed = seed});
    }
}

TEST_P(SolveOracle, TheEngineProvesTheOptimum) {
    for (std::uint64_t seed = 0; seed < seed_count(200) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        expect_optimum(random_problem(~seed, GetParam().features),
                       {.method = "cp", .time_limit = 60, .threads = 1});
    }
}

TEST_P(SolveOracle, AProvenBoundFromAnEarlierRunChangesNoOptimum) {
    for (std::uint64_t seed = 0; seed < seed_count(30) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = stretched(random_problem(seed, GetParam().features), 3);
        const std::optional<Optimum> optimum = exhaustive_optimum(problem);
        if (!optimum) continue;
        const Time proven = optimum->objective - static_cast<Time>(seed % 5);
        expect_optimum(problem, {.time_limit = 60, .threads = 1, .proven_bound = proven});
        EXPECT_GE(solve(problem, {.threads = 1, .work_limit = 0, .proven_bound = proven}).bound,
                  proven);
    }
}

TEST_P(SolveOracle, LongHorizonsChangeNothing) {
    for (std::uint64_t seed = 0; seed < seed_count(60) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        expect_optimum(stretched(random_problem(seed, GetParam().features), 1000),
                       {.time_limit = 60, .threads = 1});
    }
}

TEST_P(SolveOracle, TheHeuristicNeverOverstatesAndUsuallyFindsTheOptimum) {
    int feasible = 0;
    int found = 0;
    for (std::uint64_t seed = 0; seed < seed_count(100) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(seed, GetParam().features);
        const std::optional<Optimum> optimum = exhaustive_optimum(problem);
        const Result result = solve(
            problem, {.method = "heuristic", .time_limit = 60, .threads = 1, .work_limit = 1000});
        if (!optimum) {
            EXPECT_TRUE(result.schedule.empty());
            continue;
        }
        ASSERT_NE(result.status, Status::infeasible);
        EXPECT_LE(result.bound, optimum->objective);
        EXPECT_GE(result.objective.value_or(max_time), optimum->objective);
        ++feasible;
        found += result.objective == optimum->objective ? 1 : 0;
    }
    EXPECT_GE(found, feasible * 8 / 10);
}

TEST_P(SolveOracle, AWarmStartFromTheOptimumIsKept) {
    for (std::uint64_t seed = 0; seed < seed_count(100) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(seed, GetParam().features);
        const std::optional<Optimum> optimum = exhaustive_optimum(problem);
        if (!optimum) continue;
        const Result result = solve(problem, {.time_limit = 0, .start_from = optimum->schedule});
        EXPECT_EQ(result.objective, optimum->objective);
    }
}

// Past the oracle's reach, where clauses are learnt, shared and forgotten: a second run on several
// threads must not exclude the optimum of the first.
TEST_P(SolveOracle, LargerProblemsPassTheDebugCheck) {
    Features features = GetParam().features;
    features.max_activities = 22;
    int proven = 0;
    for (std::uint64_t seed = 0; seed < seed_count(12) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(seed, features);
        const Result first = solve(problem, {.time_limit = 60, .threads = 1, .work_limit = 50'000});
        if (first.status != Status::optimal) continue;
        ++proven;
        const Result second = solve(problem, {.method = "cp",
                                              .time_limit = 60,
                                              .threads = 3,
                                              .work_limit = 100'000,
                                              .known_optimum = first.schedule});
        EXPECT_GE(second.objective.value_or(max_time), first.objective);
        EXPECT_LE(second.bound, first.objective);
    }
    EXPECT_GT(proven, 0);
}

INSTANTIATE_TEST_SUITE_P(All, SolveOracle, ::testing::ValuesIn(variants),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace tightspan::testing
