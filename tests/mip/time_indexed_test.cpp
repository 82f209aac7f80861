#include <map>

#include "mip/cases.hpp"

namespace tightspan::mip {
namespace {

std::vector<testing::Variant> variants_without_selection() {
    std::vector<testing::Variant> list;
    for (testing::Variant variant : testing::variants) {
        if (variant.features.selection && !variant.features.projects) continue;
        variant.features.selection = false;
        list.push_back(variant);
    }
    return list;
}

template <class Visit>
void for_each_case(const testing::Features& features, std::uint64_t seeds, Visit visit) {
    for_each_problem(
        features, seeds,
        [&](const Problem& problem, const testing::Optimum& optimum, std::uint64_t seed) {
            const FormulationKind& kind = kind_named(seed / 2 % 2 == 0 ? "dt" : "ddt");
            Case each(problem, optimum, seed, kind, kind.families());
            visit(each);
        });
}

class TimeIndexedOracle : public ::testing::TestWithParam<testing::Variant> {};

TEST_P(TimeIndexedOracle, TheModelHoldsJustTheSchedulesAndEveryCutKeepsThem) {
    testing::Features features = GetParam().features;
    features.max_activities = 5;
    search::Random random(0);
    std::size_t cut_count = 0;
    for_each_case(features, 40, [&](Case& each) {
        const std::vector<Solution> placements = all_placements(Grid(each.scope));
        if (placements.empty()) return;
        const Cuts cuts = cuts_for_points(
            each, [&] { return random_mixture(*each.formulation, placements, random); });
        cut_count += cuts.size();
        for (const Solution& placement : placements) {
            const bool passes = each.passes(placement);
            const std::vector<double> values = each.formulation->values(placement);
            ASSERT_EQ(holds(each.formulation->model().rows, values), passes);
            ASSERT_TRUE(!passes || !each.is_in_scope(placement) || holds(cuts, values));
        }
    });
    EXPECT_GT(cut_count, 20U);
}

TEST_P(TimeIndexedOracle, BranchAndCutFindsTheOptimumWithNoScheduleToStartFrom) {
    int count = 0;
    for_each_case(GetParam().features, 24, [&](Case& each) {
        if (count++ % 3 == 0) each.families.clear();
        expect_optimum_from_tree(each);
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
            Case each(problem, *optimum, 4 * seed, kind_named("dt"), {family});
            Case bare(problem, *optimum, 4 * seed, kind_named("dt"), {});
            gains[family.name] += root_value(each) - root_value(bare);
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
