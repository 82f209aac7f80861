#include <gtest/gtest.h>

#include "cp/improver.hpp"
#include "cp/model.hpp"
#include "presolve/presolve.hpp"
#include "presolve/translate.hpp"
#include "support/oracle.hpp"
#include "support/variants.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::cp {
namespace {

using testing::seed_count;

class EngineOracle : public ::testing::TestWithParam<testing::Variant> {};

// Without presolve or a heuristic, the engine has to find and refute everything itself.
TEST_P(EngineOracle, FindsTheOptimumUnaided) {
    const search::StopSignal stop;
    for (std::uint64_t seed = 0; seed < seed_count(200) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = testing::random_problem(seed, GetParam().features);
        const Instance instance = presolve::to_instance(problem);
        search::Effort effort(stop);
        Model model(instance, {}, effort);
        std::optional<Time> best;
        while (model.search().solve(always, effort) == Outcome::solved) {
            const Verdict verdict =
                check(problem, to_schedule(problem, instance, model.solution()));
            ASSERT_TRUE(verdict.passed()) << verdict.violations.front();
            best = verdict.objective;
            const auto better = static_cast<Value>(verdict.objective / instance.tick - 1);
            model.search().restrict_to(model.variables().objective().at_most(better));
        }
        const auto optimum = testing::exhaustive_optimum(problem);
        EXPECT_EQ(best, optimum ? std::optional(optimum->objective) : std::nullopt);
    }
}

TEST_P(EngineOracle, NeighbourhoodSearchAloneImprovesAFirstScheduleToTheOptimum) {
    for (std::uint64_t seed = 0; seed < seed_count(40) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = testing::random_problem(seed, GetParam().features);
        const auto optimum = testing::exhaustive_optimum(problem);
        if (!optimum) continue;
        const presolve::Presolved presolved = presolve::presolve(problem);
        search::StopSignal stop;
        search::Board board(problem, presolved, stop);
        search::Effort effort(stop);
        Model model(presolved.instance, {}, effort);
        ASSERT_EQ(model.search().solve(always, effort), Outcome::solved);
        board.offer(model.solution());
        const auto improver = make_improver(board, seed);
        for (int turn = 0; turn < 200 && board.result().objective != optimum->objective; ++turn) {
            search::Effort turn_effort(stop, 200'000);
            improver->run(turn_effort);
        }
        EXPECT_EQ(board.result().objective, optimum->objective);
    }
}

INSTANTIATE_TEST_SUITE_P(All, EngineOracle, ::testing::ValuesIn(testing::variants),
                         ::testing::PrintToStringParamName());

TEST(Witness, CatchesAConstraintThatExcludesIt) {
    Engine engine;
    const View start{engine.add_variable(0, 9)};
    engine.verify_against(Witness({0, 0, 3, -3}));
    engine.add_clause({start.at_least(4)});
    EXPECT_THROW(static_cast<void>(engine.propagate()), InternalError);
}

TEST(Witness, CatchesALearntClauseThatExcludesIt) {
    Engine engine;
    const View start{engine.add_variable(0, 9)};
    engine.verify_against(Witness({0, 0, 3, -3}));
    EXPECT_THROW(engine.learn(std::array{start.at_most(2)}, 1), InternalError);
}

TEST(Witness, MayBeExcludedByAskingForSomethingBetter) {
    Engine engine;
    const View start{engine.add_variable(0, 9)};
    engine.verify_against(Witness({0, 0, 3, -3}));
    engine.restrict_to(start.at_most(2));
    EXPECT_EQ(engine.propagate(), Propagation::stable);
}

}  // namespace
}  // namespace tightspan::cp
