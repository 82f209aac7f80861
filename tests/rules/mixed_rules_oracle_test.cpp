// Teams, stores, sequences, pieces and spans, alone and mixed, against exhaustive search.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/mixed_problem.hpp"
#include "support/variants.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::testing::mixed {
namespace {

Costs stated_costs(const Problem& problem, const Result& result) {
    Costs costs{result.objective.value()};
    if (problem.objective == Objective::total_delay) costs[1] = result.makespan.value();
    for (std::size_t k = 0; k < result.levels.size(); ++k)
        costs.at(k) = result.levels[k].value.value();
    return costs;
}

/// What must hold for any result, however early its search has stopped.
void expect_nothing_false(const Solved& solved, const Result& result) {
    const auto& [problem, best] = solved;
    if (!best) {
        EXPECT_FALSE(result.objective);
        return;
    }
    ASSERT_NE(result.status, Status::infeasible);
    EXPECT_LE(result.bound.value_or(best->costs[0]), best->costs[0]);
    if (result.objective || result.certificate) {
        EXPECT_THAT(check(problem, result).violations, ::testing::IsEmpty());
    }
    if (!result.objective) return;
    EXPECT_GE(stated_costs(problem, result), best->costs) << to_json(result);
    if (result.status == Status::optimal) {
        EXPECT_EQ(result.objective, best->costs[0]);
    }
}

void expect_proof(const Solved& solved, const SolveOptions& options) {
    SCOPED_TRACE(::testing::Message()
                 << "method " << options.method << ", presolve " << options.presolve
                 << ", start_from " << options.start_from.has_value());
    Result result;
    ASSERT_NO_THROW(result = solve(solved.problem, options));
    ASSERT_EQ(result.status, solved.best ? Status::optimal : Status::infeasible);
    expect_nothing_false(solved, result);
    if (solved.best) {
        EXPECT_EQ(stated_costs(solved.problem, result), solved.best->costs) << to_json(result);
    } else {
        EXPECT_THAT(result.conflict, ::testing::Not(::testing::IsEmpty()));
    }
}

SolveOptions options_for(const Solved& solved, const std::string& method) {
    SolveOptions options{.method = method, .time_limit = 20, .threads = 1};
    if (solved.best) options.known_optimum = solved.best->schedule;
    return options;
}

/// Runs a method briefly. Returns the message with which it refuses the problem, if it does.
std::string refusal_or_truth(const Solved& solved,
                             Result (*run)(const Problem&, const SolveOptions&),
                             const std::string& method) {
    SCOPED_TRACE("method " + method);
    SolveOptions options = options_for(solved, method);
    options.work_limit = 500;
    try {
        expect_nothing_false(solved, run(solved.problem, options));
    } catch (const InputError& error) {
        EXPECT_THAT(error.what(), ::testing::ContainsRegex("(can express|cannot take) [a-z]"));
        return error.what();
    } catch (const InternalError& error) {
        ADD_FAILURE() << error.what();
    }
    return "";
}

class MixedRulesOracle : public ::testing::TestWithParam<Mixture> {
protected:
    /// Stops at the first problem that fails, and prints it with the oracle's answer.
    template <class Test>
    static void for_problems(std::uint64_t seeds, Test test) {
        for (std::uint64_t seed = 0; seed < seeds; ++seed) {
            const Solved solved = solved_problem(seed, GetParam());
            EXPECT_NO_THROW(test(solved));
            ASSERT_FALSE(HasFailure())
                << GetParam() << ", seed " << seed << '\n'
                << to_text(solved.problem) << "The oracle's answer: "
                << (solved.best ? ::testing::PrintToString(solved.best->costs) + '\n' +
                                      to_json({.schedule = solved.best->schedule})
                                : "infeasible");
        }
    }
};

TEST_P(MixedRulesOracle, TheExactMethodsProveTheOptimum) {
    for_problems(seed_count(20), [](const Solved& solved) {
        for (const char* const method : {"cp", "auto"}) {
            for (const bool presolve : {false, true}) {
                SolveOptions options = options_for(solved, method);
                options.presolve = presolve;
                expect_proof(solved, options);
                options.start_from = options.known_optimum;
                if (solved.best && !HasFailure()) expect_proof(solved, options);
                if (HasFailure()) return;
            }
        }
    });
}

TEST_P(MixedRulesOracle, TheEngineProvesTheOptimumWithoutVariablesForNeighbours) {
    if ((GetParam().switches & (setups | directly_after | no_idle | same_order)) == 0)
        GTEST_SKIP() << "these problems have no sequences";
    for_problems(seed_count(20), [](const Solved& solved) {
        SolveOptions options = options_for(solved, "cp");
        options.parameters = {{"most_neighbour_pairs", 0}};
        expect_proof(solved, options);
    });
}

TEST_P(MixedRulesOracle, TheHeuristicAndTheBoundsAreNeverWrong) {
    for_problems(seed_count(12), [](const Solved& solved) {
        refusal_or_truth(solved, solve, "heuristic");
        EXPECT_EQ(refusal_or_truth(solved, bound, bound_methods().front().name), "");
        for (const BoundMethodInfo& method : bound_methods())
            refusal_or_truth(solved, bound, method.name);
    });
}

// A rule may happen to bind nothing, as a setup between activities that never meet does. The MIP
// may then take the problem, and must be right.
TEST_P(MixedRulesOracle, TheMipRefusesTheRulesByName) {
    const std::uint64_t seeds = seed_count(12);
    std::uint64_t refused = 0;
    for_problems(seeds, [&](const Solved& solved) {
        refused += refusal_or_truth(solved, solve, "mip").empty() ? 0 : 1;
    });
    EXPECT_GE(refused, GetParam().switches == 0 ? 0 : seeds / 2);
}

INSTANTIATE_TEST_SUITE_P(All, MixedRulesOracle, ::testing::ValuesIn(mixtures),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace tightspan::testing::mixed
