// Past the oracle's reach, a problem is compared with itself in another form.
#include <gtest/gtest.h>

#include "support/oracle.hpp"
#include "support/transforms.hpp"
#include "support/variants.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::testing {
namespace {

constexpr std::int64_t work_for_one_form = 60'000;

struct Form {
    const char* name;
    Problem problem;
    /// Its optimum is this many times the original's.
    Time factor = 1;
};

bool has_fixed_times(const Problem& problem) {
    const auto has_dates = [](const Activity& each) { return each.release > 0 || each.deadline; };
    const auto has_steps = [](const Resource& each) { return !each.steps.empty(); };
    return !problem.projects.empty() || std::ranges::any_of(problem.activities, has_dates) ||
           std::ranges::any_of(problem.resources, has_steps);
}

std::vector<Form> forms_of(const Problem& problem, std::uint64_t seed) {
    const Time factor = seed % 2 == 0 ? 3 : 10'007;
    std::vector<Form> forms{{"renumbered", renumbered(problem, seed)},
                            {"in finer time", in_finer_time(problem, factor), factor},
                            {"in finer units", in_finer_units(problem)},
                            {"with a slack resource", with_slack_resource(problem)}};
    if (!has_fixed_times(problem)) forms.push_back({"reversed", reversed(problem)});
    return forms;
}

bool is_settled(const Result& result) {
    return result.status == Status::optimal || result.status == Status::infeasible;
}

Time times(Time factor, std::optional<Time> value) {
    return value ? *value * factor : no_schedule;
}

/// No form's bound may pass another's schedule, so two proofs must be of the same value. Returns
/// the number of forms that were proven along with the original.
int compare_forms(const Problem& problem, std::uint64_t seed) {
    const SolveOptions options{
        .time_limit = 600, .threads = 1, .seed = seed, .work_limit = work_for_one_form};
    const Result original = solve(problem, options);
    // The activity that `in_finer_time` adds would lengthen an empty schedule.
    if (original.makespan == 0) return 0;
    int proven = 0;
    for (const auto& [name, changed, factor] : forms_of(problem, seed)) {
        SCOPED_TRACE(name);
        const Result result = solve(changed, options);
        EXPECT_LE(times(1, result.bound), times(factor, original.objective));
        EXPECT_GE(times(1, result.objective), times(factor, original.bound));
        proven += is_settled(original) && is_settled(result) ? 1 : 0;

        SolveOptions weighing = options;
        weighing.method = "brucker-knust";
        weighing.work_limit = work_for_one_form / 10;
        EXPECT_LE(times(1, bound(changed, weighing).bound), times(factor, original.objective));
    }
    return proven;
}

class Invariance : public ::testing::TestWithParam<Variant> {};

TEST_P(Invariance, AnotherFormOfAProblemHasTheSameOptimum) {
    Features features = GetParam().features;
    features.max_activities = 24;
    int proven = 0;
    for (std::uint64_t seed = 0; seed < seed_count(6) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        features.crowded = seed % 3 == 2;
        proven += compare_forms(random_problem(seed, features), seed);
    }
    EXPECT_GT(proven, 0);
}

INSTANTIATE_TEST_SUITE_P(All, Invariance, ::testing::ValuesIn(variants),
                         ::testing::PrintToStringParamName());

TEST(Invariance, SoHasAnotherFormOfAGeneratedProblem) {
    int proven = 0;
    for (const std::string variant : classic_variants) {
        for (std::uint64_t seed = 0; seed < seed_count(2) && !HasFailure(); ++seed) {
            SCOPED_TRACE(variant + " " + std::to_string(seed));
            proven += compare_forms(
                generate({.variants = {variant}, .activities = 40, .seed = seed}), seed);
        }
    }
    EXPECT_GT(proven, 0);
}

}  // namespace
}  // namespace tightspan::testing
