#include <gtest/gtest.h>

#include <map>

#include "mip/grid.hpp"
#include "mip/root.hpp"
#include "mip/tree.hpp"
#include "presolve/presolve.hpp"
#include "presolve/translate.hpp"
#include "search/random.hpp"
#include "support/oracle.hpp"
#include "support/variants.hpp"
#include "tightspan/check.hpp"

namespace tightspan::mip {
namespace {

using testing::seed_count;

std::vector<testing::Variant> variants_without_selection() {
    std::vector<testing::Variant> list;
    for (testing::Variant variant : testing::variants) {
        if (variant.features.selection && !variant.features.projects) continue;
        variant.features.selection = false;
        list.push_back(variant);
    }
    return list;
}

/// A feasible problem, and a scope that reaches a little past its optimum.
struct Case {
    Case(Problem given, const testing::Optimum& best, std::uint64_t seed)
        : problem(std::move(given)),
          presolved(seed % 2 == 0 ? presolve::presolve(problem)
                                  : presolve::leave_unreduced(problem)),
          optimum(score_of(presolved.instance, to_solution(problem, presolved, best.schedule))),
          scope{presolved.instance, optimum.objective + static_cast<Tick>(seed % 3), true},
          kind(formulation_kinds()[seed / 2 % 2]),
          formulation(kind.build(scope, effort)) {}

    search::StopSignal stop;
    search::Effort effort{stop};
    Problem problem;
    presolve::Presolved presolved;
    presolve::Score optimum;
    Scope scope;
    const FormulationKind& kind;
    std::unique_ptr<Formulation> formulation;
};

template <class Visit>
void for_each_case(const testing::Features& features, std::uint64_t seeds, Visit visit) {
    for (std::uint64_t seed = 0; seed < seed_count(seeds) && !::testing::Test::HasFailure();
         ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = testing::random_problem(seed, features);
        if (const auto optimum = testing::exhaustive_optimum(problem)) {
            Case each(problem, *optimum, seed);
            visit(each);
        }
    }
}

/// Every way to give each task a mode and a start in its window, or none if there are too many.
std::vector<Solution> all_placements(const Scope& scope) {
    constexpr std::size_t most = 3000;
    const Grid grid(scope);
    std::vector<Solution> placements(1);
    for (int task = 0; task < scope.instance.size(); ++task) {
        std::vector<Solution> longer;
        for (const Option& option : grid.options(task)) {
            for (Tick time = option.first; time <= option.last && longer.size() <= most; ++time) {
                for (Solution placement : placements) {
                    placement.start.push_back(time);
                    placement.mode.push_back(option.position);
                    longer.push_back(std::move(placement));
                }
            }
        }
        if (longer.size() > most) return {};
        placements = std::move(longer);
    }
    return placements;
}

bool holds(std::span<const lp::Row> rows, const std::vector<double>& values) {
    return std::ranges::all_of(rows,
                               [&](const lp::Row& row) { return violation(row, values) <= 0; });
}

std::vector<double> random_mixture(const Formulation& formulation,
                                   const std::vector<Solution>& placements,
                                   search::Random& random) {
    std::vector<double> mixture(formulation.model().variables.size());
    const int parts = random.between(2, 3);
    for (int part = 0; part < parts; ++part) {
        const std::vector<double> values =
            formulation.values(placements[random.below(placements.size())]);
        for (std::size_t k = 0; k < values.size(); ++k) mixture[k] += values[k] / parts;
    }
    return mixture;
}

class TimeIndexedOracle : public ::testing::TestWithParam<testing::Variant> {};

TEST_P(TimeIndexedOracle, TheModelHoldsJustTheSchedulesAndEveryCutKeepsThem) {
    testing::Features features = GetParam().features;
    features.max_activities = 5;
    search::Random random(0);
    std::size_t cut_count = 0;
    for_each_case(features, 40, [&](Case& each) {
        const std::vector<Solution> placements = all_placements(each.scope);
        if (placements.empty()) return;
        std::vector<lp::Row> cuts;
        for (const CutFamily& family : each.kind.families()) {
            int changed = 0;
            const Separator separate = each.formulation->prepare(family.name, changed, each.effort);
            for (int round = 0; separate && round < (family.is_costly ? 1 : 6); ++round) {
                std::ranges::move(
                    separate(random_mixture(*each.formulation, placements, random), each.effort),
                    std::back_inserter(cuts));
            }
        }
        cut_count += cuts.size();
        for (const Solution& placement : placements) {
            const Verdict verdict =
                check(each.problem, to_schedule(each.problem, each.presolved.instance, placement));
            const std::vector<double> values = each.formulation->values(placement);
            ASSERT_EQ(holds(each.formulation->model().rows, values), verdict.passed());
            if (verdict.passed() &&
                score_of(each.presolved.instance, placement).objective <= each.scope.limit) {
                ASSERT_TRUE(holds(cuts, values));
            }
        }
    });
    EXPECT_GT(cut_count, 20U);
}

TEST_P(TimeIndexedOracle, BranchAndCutFindsTheOptimumWithNoScheduleToStartFrom) {
    int count = 0;
    for_each_case(GetParam().features, 24, [&](Case& each) {
        std::vector<CutFamily> families = each.kind.families();
        if (count++ % 3 == 0) families.clear();
        Root root(*each.formulation, families, 2, each.effort);
        for (int round = 0; round < 3; ++round)
            ASSERT_LE(root.advance(each.effort), Root::State::closed);
        const double divisor = each.formulation->model().divisor;
        const auto cost =
            static_cast<double>(each.presolved.instance.tick) *
            (each.optimum.objective * divisor + (divisor > 1 ? each.optimum.makespan : 0));
        EXPECT_LE(root.proven_cost(), cost);
        EXPECT_NEAR(root.proven_cost(), root.report().bounds.back() * divisor, 1.001);

        presolve::Score best;
        const TreeGoal goal{.on_solution =
                                [&](const Solution& found) {
                                    best = std::min(best, score_of(each.presolved.instance, found));
                                },
                            .on_bound = [&](double bound) { EXPECT_LE(bound, cost); }};
        EXPECT_TRUE(search_tree(*each.formulation, root, goal, each.effort));
        EXPECT_EQ(best, each.optimum);
    });
}

TEST_P(TimeIndexedOracle, TheSizeIsNeverUnderestimated) {
    for_each_case(GetParam().features, 20, [](Case& each) {
        const ModelSize size = each.kind.size(each.scope);
        const lp::Model& model = each.formulation->model();
        // The tie-break adds a variable and a row for each task at most.
        EXPECT_GE(size.variables + 1, std::ssize(model.variables));
        EXPECT_GE(
            size.rows + std::ssize(each.problem.activities) + std::ssize(each.problem.resources),
            std::ssize(model.rows));
    });
}

INSTANTIATE_TEST_SUITE_P(All, TimeIndexedOracle, ::testing::ValuesIn(variants_without_selection()),
                         ::testing::PrintToStringParamName());

TEST(TimeIndexed, EachFamilyCutsOffSomeOptimumOfTheRelaxationAndKeepsTheBestSchedule) {
    std::map<std::string_view, double> gains;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        const Problem problem =
            testing::random_problem(seed, {.max_activities = 9, .modes = seed % 2 == 0});
        const auto optimum = testing::exhaustive_optimum(problem);
        if (!optimum) continue;
        for (const CutFamily& family : formulation_kinds()[0].families()) {
            if (gains[family.name] > 0.1) continue;
            Case each(problem, *optimum, 4 * seed);
            Root root(*each.formulation, std::span(&family, 1), 1, each.effort);
            root.verify_against(
                each.formulation->values(to_solution(problem, each.presolved, optimum->schedule)));
            for (int round = 0; round < 5; ++round) root.advance(each.effort);
            Case bare(problem, *optimum, 4 * seed);
            Root plain(*bare.formulation, {}, 1, bare.effort);
            plain.advance(bare.effort);
            gains[family.name] += root.report().bounds.back() - plain.report().bounds.back();
        }
    }
    for (const auto& [name, gain] : gains) EXPECT_GT(gain, 1e-3) << name;
}

TEST(CutPool, DropsRepeatsMultiplesAndDominatedCuts) {
    const lp::Row weak{.upper = 1, .entries = {{0, 1}, {2, 1}}};
    const lp::Row strong{.upper = 1, .entries = {{2, 1}, {1, 1}, {0, 1}}};
    const lp::Row doubled{.upper = 2, .entries = {{0, 2}, {1, 2}, {2, 2}}};
    const lp::Row other{.upper = 1, .entries = {{0, 1}, {2, 1}, {3, 2}, {4, -1}}};
    CutPool pool;
    EXPECT_EQ(pool.admit({weak, strong, doubled, other}), 2U);
    EXPECT_EQ(pool.cuts()[0].entries.size(), 3U);
    EXPECT_EQ(pool.admit({strong}), 0U);
    pool.remove(std::array{0});
    EXPECT_EQ(pool.admit({strong}), 1U);
}

}  // namespace
}  // namespace tightspan::mip
