#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "support/data.hpp"
#include "support/oracle.hpp"
#include "support/variants.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

class MipOracle : public ::testing::TestWithParam<Variant> {};

TEST_P(MipOracle, BranchAndCutProvesTheOptimum) {
    Features features = GetParam().features;
    features.max_activities = 6;
    for (std::uint64_t seed = 0; seed < seed_count(24) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(seed, features);
        const std::optional<Optimum> optimum = exhaustive_optimum(problem);
        SolveOptions options{
            .method = "mip", .time_limit = 120, .threads = 1, .presolve = seed % 3 != 0};
        if (!features.selection) {
            options.formulation = seed % 2 == 0 ? "dt" : "ddt";
            options.cuts = {"strengthen", "precedence", "clique"};
        }
        if (optimum) options.known_optimum = optimum->schedule;
        const Result result = solve(problem, options);
        EXPECT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
        if (!optimum) continue;
        const Result root = bound(problem, {.method = "lp",
                                            .threads = 1,
                                            .work_limit = 300 * seed,
                                            .known_optimum = optimum->schedule});
        EXPECT_LE(root.bound.value_or(max_time), optimum->objective);
        EXPECT_LE(root.value.value_or(-max_time), optimum->objective + 1e-6);
        EXPECT_EQ(result.objective, optimum->objective);
        EXPECT_EQ(result.makespan, optimum->makespan);
    }
}

INSTANTIATE_TEST_SUITE_P(All, MipOracle, ::testing::ValuesIn(variants),
                         ::testing::PrintToStringParamName());

TEST(MipOracle, EveryFormulationProvesThePlainOptimumWithAndWithoutCuts) {
    for (std::uint64_t seed = 0; seed < seed_count(16) && !HasFailure(); ++seed) {
        const Problem problem = random_problem(seed, {.max_activities = 5});
        const std::optional<Optimum> optimum = exhaustive_optimum(problem);
        for (const FormulationInfo& formulation : formulations()) {
            SCOPED_TRACE(formulation.name + " " + std::to_string(seed));
            SolveOptions options{.method = "mip",
                                 .time_limit = 120,
                                 .threads = 1,
                                 .formulation = formulation.name,
                                 .cuts = {seed % 2 == 0 ? "all" : "none"}};
            if (optimum) options.known_optimum = optimum->schedule;
            const Result result = solve(problem, options);
            EXPECT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
            EXPECT_EQ(result.objective.value_or(-1), optimum ? optimum->objective : -1);
        }
    }
}

Problem on_one_crane(Time duration) {
    return {.resources = {{.name = "crane", .capacity = 1}},
            .activities = {{"a", {{duration, {{0, 1}}}}}, {"b", {{duration + 1, {{0, 1}}}}}}};
}

TEST(Mip, AModelTooLargeForMemoryIsRefusedWithItsSizeAndAWayOut) {
    const auto call = [] { bound(on_one_crane(400'000'000), {.method = "lp"}); };
    EXPECT_THAT(call, ThrowsMessage<InputError>(
                          AllOf(HasSubstr("variables"), HasSubstr("GB"), HasSubstr("best"))));
}

TEST(Mip, AFormulationRefusesWhatItCannotExpressAndNamesOneThatCan) {
    const auto expect_refusal = [](const char* formulation, auto change, const char* message) {
        Problem problem = on_one_crane(2);
        change(problem);
        const auto call = [&] {
            solve(problem, {.method = "mip", .formulation = formulation, .horizon = 20});
        };
        EXPECT_THAT(call, ThrowsMessage<InputError>(HasSubstr(message)));
        EXPECT_EQ(solve(problem, {.method = "mip"}).status, Status::optimal);
    };
    expect_refusal(
        "dt", [](Problem& p) { p.activities[1].optional = true; }, "groups; flexible can");
    expect_refusal(
        "see", [](Problem& p) { p.activities[1].modes.push_back({9}); }, "modes; dt can");
    expect_refusal(
        "ooe", [](Problem& p) { p.activities[1].release = 1; }, "release dates");
    expect_refusal(
        "dp", [](Problem& p) { p.activities[1].deadline = 19; }, "deadlines");
    expect_refusal(
        "hpf", [](Problem& p) { p.links = {{.from = 0, .to = 1, .min_lag = 1}}; }, "lags");
    expect_refusal(
        "see",
        [](Problem& p) {
            p.resources[0].steps = {{3, 2}};
        },
        "over time");
}

TEST(Mip, DemandsThatMissACapacityByOneInMillionsGiveNoWrongProof) {
    const auto activity = [](const char* id, Time duration, Amount demand) {
        return Activity{id, {{duration, {{0, demand}}}}};
    };
    const Problem problem{.resources = {{.name = "power", .capacity = 30'000'001}},
                          .activities = {activity("a", 2, 10'000'001), activity("b", 6, 10'000'001),
                                         activity("c", 3, 20'000'000), activity("gate", 0, 0),
                                         activity("d", 4, 10'000'000)},
                          .links = {{0, 2}, {0, 3}}};
    const Schedule late{
        {"a", 1, 0, 2}, {"gate", 1, 2, 2}, {"b", 1, 2, 8}, {"d", 1, 8, 12}, {"c", 1, 12, 15}};
    for (const FormulationInfo& formulation : formulations()) {
        for (const char* const cuts : {"none", "all"}) {
            const Result result = solve(problem, {.method = "mip",
                                                  .threads = 1,
                                                  .start_from = late,
                                                  .formulation = formulation.name,
                                                  .cuts = {cuts}});
            EXPECT_LE(result.bound, 8) << formulation.name << " " << cuts;
        }
    }
}

TEST(Mip, AnEventBasedModelTakesAHorizonOfAnyLength) {
    const Result root = bound(on_one_crane(400'000'000),
                              {.method = "lp", .formulation = "see", .horizon = 900'000'000});
    EXPECT_EQ(root.bound, 800'000'001);
}

TEST(Mip, EveryFormulationTakesAProblemInWhichNothingTakesTime) {
    const Problem problem{.activities = {{"a", {{0}}}, {"b", {{0}}}}, .links = {{0, 1}}};
    for (const FormulationInfo& formulation : formulations()) {
        const ExportedModel model =
            export_model(problem, {ModelFormat::lp}, {.formulation = formulation.name});
        EXPECT_EQ(model.result.bound, 0) << formulation.name;
        EXPECT_THAT(model.texts, ElementsAre(HasSubstr("Minimize")));
    }
}

TEST(Mip, TiesInTheTotalDelayAreBrokenEvenOnAHorizonOfZero) {
    const Problem problem{
        .activities = {{.id = "in", .modes = {{0}}, .project = 0}, {"out", {{0}}}},
        .projects = {{"p"}},
        .objective = Objective::total_delay};
    const Schedule late{{"in", 1, 0, 0}, {"out", 1, 3, 3}};
    EXPECT_EQ(solve(problem, {.method = "mip", .threads = 1, .start_from = late}).makespan, 0);
}

TEST(Mip, OtherMethodsRefuseItsOptions) {
    EXPECT_THROW(solve(on_one_crane(2), {.formulation = "dt"}), InputError);
    EXPECT_THROW(solve(on_one_crane(2), {.horizon = 9}), InputError);
    EXPECT_THROW(bound(on_one_crane(2), {.method = "subsets", .formulation = "dt"}), InputError);
}

TEST(Mip, AHorizonThatIsTooShortLeavesNoSchedule) {
    EXPECT_EQ(solve(on_one_crane(2), {.method = "mip", .horizon = 4}).status, Status::infeasible);
    EXPECT_EQ(solve(on_one_crane(2), {.method = "mip", .horizon = 5}).objective, 5);
}

TEST(Mip, TheRelaxationGivesTheReferenceValues) {
    std::ifstream table(data_folder() / "reference-lp.csv");
    std::string line;
    if (!std::getline(table, line))
        GTEST_SKIP() << "the benchmark data is not at " << data_folder();
    while (std::getline(table, line)) {
        std::istringstream row(line);
        std::array<std::string, 4> cells;
        for (std::string& cell : cells) std::getline(row, cell, ',');
        const auto& [name, subsets, horizon, value] = cells;
        if (value.empty()) continue;
        const Result result = bound(read(data_folder() / name), {.method = "lp",
                                                                 .time_limit = 600,
                                                                 .presolve = false,
                                                                 .formulation = "ddt",
                                                                 .cuts = {"none"},
                                                                 .horizon = std::stoi(horizon)});
        EXPECT_NEAR(result.value.value_or(0), std::stod(value), 0.001) << name;
    }
}

}  // namespace
}  // namespace tightspan::testing
