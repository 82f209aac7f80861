// The members that the methods choose, and their shares. No worker runs here.
#include "solver/methods.hpp"

#include <gtest/gtest.h>

#include "solver/bound_methods.hpp"
#include "tightspan/generate.hpp"
#include "workers/complete_search.hpp"
#include "workers/neighbourhood_search.hpp"

namespace tightspan::solver {
namespace {

std::vector<Problem> problems_of_every_kind() {
    std::vector<Problem> problems;
    for (const int activities : {30, 600}) {
        for (const MethodInfo& variant : generated_variants())
            problems.push_back(generate({.variants = {variant.name}, .activities = activities}));
    }
    for (const char* variant : {"plain", "lags", "multi-project"})
        problems.push_back(generate({.variants = {variant}, .activities = 5000}));
    for (const int activities : {30, 5000}) {
        Problem& early = problems.emplace_back(generate({.activities = activities}));
        early.activities.back().due = 1000;
        early.levels = {{{.kind = TermKind::earliness}}};
    }
    return problems;
}

/// Without a schedule, with a wide gap, and with a narrow one.
std::vector<core::Standing> standings_of_a_run() {
    const auto best =
        std::make_shared<const core::Incumbent>(core::Incumbent{{}, core::Score{core::Cost(1000)}});
    return {{.bound = {core::Cost(1)}},
            {.best = best, .bound = {core::Cost(1)}},
            {.best = best, .bound = {core::Cost(999)}}};
}

void expect_enough(const std::vector<Member>& members, int threads) {
    for (const core::Standing& standing : standings_of_a_run()) {
        EXPECT_GE(std::ranges::count_if(
                      members, [&](const Member& member) { return member.share(standing) > 0; }),
                  threads);
    }
}

TEST(Methods, HaveAWorkerForEveryThreadOnEveryKindOfProblem) {
    const SolveOptions options;
    for (const Problem& problem : problems_of_every_kind()) {
        const presolve::Presolved presolved = presolve::presolve(problem);
        workers::SharedState shared(problem, presolved, {});
        for (const int threads : {16, 64}) {
            for (const Method& method : methods()) {
                if (method.uses_formulation) continue;
                SCOPED_TRACE(problem.name + " by " + std::string(method.name));
                expect_enough(method.members({shared, options, threads}), threads);
            }
            expect_enough(bound_table().front().members({shared, options, threads}), threads);
        }
    }
}

TEST(Methods, KeepFewEnginesOnALargeProblemHoweverManyThreadsThereAre) {
    const Problem problem = generate({.activities = 3000});
    const presolve::Presolved presolved = presolve::presolve(problem);
    workers::SharedState shared(problem, presolved, {});
    const SolveOptions options;
    const auto has_engine = [](const Member& member) {
        return member.kind == &workers::complete_search ||
               member.kind == &workers::neighbourhood_search;
    };
    EXPECT_LE(std::ranges::count_if(methods().front().members({shared, options, 64}), has_engine),
              3);
}

}  // namespace
}  // namespace tightspan::solver
