// The rules of the general decoder, on problems that are too large for exhaustive search.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/dice.hpp"
#include "support/variants.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::testing {
namespace {

constexpr std::array decoded_variants{"skills", "shifts",    "rates",      "setups", "sequences",
                                      "stores", "splitting", "stretching", "spans"};

Result decode_briefly(const Problem& problem, std::int64_t work = 500) {
    return solve(problem,
                 {.method = "heuristic", .time_limit = 600, .threads = 1, .work_limit = work});
}

TEST(GeneralDecoder, FindsAScheduleForEachRuleWithoutTheEngine) {
    for (const char* const variant : decoded_variants) {
        SCOPED_TRACE(variant);
        const Problem problem = generate({.variants = {variant}, .activities = 400, .seed = 1});
        const Result result = decode_briefly(problem, 100'000);
        ASSERT_TRUE(result.objective);
        EXPECT_THAT(check(problem, result).violations, ::testing::IsEmpty());
    }
}

TEST(GeneralDecoder, SplitsAnActivityAroundAnAbsence) {
    const Problem problem{
        .resources = {{.name = "crane", .capacity = 1, .steps = {{3, 0}, {5, 1}}}},
        .activities = {{.id = "lift", .modes = {{5, {{0, 1}}}}, .splitting = Splitting{2, 2}}}};
    EXPECT_THAT(decode_briefly(problem).schedule.at(0).pieces,
                ::testing::ElementsAre(Piece{0, 3}, Piece{5, 7}));
}

TEST(GeneralDecoder, PutsOffAnActivityUntilAnotherHasFilledItsStore) {
    const Problem problem{
        .activities = {{.id = "use", .modes = {{.duration = 9, .flows = {{0, 4, 0}}}}},
                       {.id = "make", .modes = {{.duration = 2, .flows = {{0, 0, 4}}}}}},
        .stores = {{"parts"}}};
    EXPECT_EQ(decode_briefly(problem, 0).objective, 11);
}

TEST(GeneralDecoder, SpreadsTheWorkOverIdenticalWorkers) {
    Problem problem{.resources = {{.name = "A", .capacity = 1, .skills = {"weld"}},
                                  {.name = "B", .capacity = 1, .skills = {"weld"}}}};
    for (const char* const id : {"first", "second"})
        problem.activities.push_back({id, {{.duration = 3, .needs = {{"weld"}}}}});
    problem.links = {{0, 1}};
    const Schedule schedule = decode_briefly(problem).schedule;
    EXPECT_THAT(schedule.at(0).assigned, ::testing::ElementsAre(TeamMember{"A", "weld"}));
    EXPECT_THAT(schedule.at(1).assigned, ::testing::ElementsAre(TeamMember{"B", "weld"}));
}

TEST(ClosedResource, DoesNotStopAnActivityFromSpanningItsOwnBreak) {
    Problem problem{.resources = {{.name = "crew", .capacity = 1, .steps = {{5, 0}, {7, 1}}}},
                    .activities = {{.id = "pour", .modes = {{7, {{0, 1}}}}, .calendar = 0}},
                    .calendars = {{"weekdays", {{5, 7}}}}};
    EXPECT_EQ(solve(problem, {.threads = 1}).objective, 9);
    problem.calendars[0].breaks = {{5, 6}};
    EXPECT_EQ(solve(problem, {.threads = 1}).objective, 14);
}

TEST(Stretching, ReachesItsLimitWhenPresolveHasRemovedALongerMode) {
    const Problem problem{.resources = {{"r", 1}},
                          .activities = {{.id = "a",
                                          .modes = {{.duration = 1, .max_duration = max_time},
                                                    {600'000'000, {{0, 2}}}},
                                          .due = 700'000'000,
                                          .baseline = 0}},
                          .levels = {{{TermKind::number_moved}, {TermKind::earliness}}}};
    EXPECT_EQ(solve(problem, {.threads = 1}).objective, 0);
}

TEST(Paces, ACycleThroughASlowWorkerIsRefutedWhateverTheHorizon) {
    Problem problem{
        .resources = {{.name = "fast", .capacity = 1, .steps = {{10, 0}}, .skills = {"s"}},
                      {.name = "slow", .capacity = 1, .skills = {"s"}, .duration_percent = 110}},
        .activities = {{.id = "late", .modes = {{1}}, .release = 100'000'000}}};
    for (const ActivityId job : {1, 3}) {
        problem.activities.push_back({std::to_string(job), {{.duration = 10, .needs = {{"s"}}}}});
        problem.activities.push_back({std::to_string(job + 1), {{10}}});
        problem.links.push_back({job, job + 1, LinkKind::start_to_start, 0, 0});
        problem.links.push_back({job, job + 1, LinkKind::finish_to_finish});
    }
    EXPECT_EQ(solve(problem, {.time_limit = 600, .threads = 1, .work_limit = 50'000}).status,
              Status::infeasible);
}

TEST(Setups, ADetourThroughAThirdActivityMayBeQuicker) {
    Problem problem{
        .resources = {{"oven", 1}},
        .activities = {
            {"hot", {{2, {{0, 1}}}}}, {"rinse", {{1, {{0, 1}}}}}, {"cold", {{2, {{0, 1}}}}}}};
    problem.resources[0].sequence.pair_setups = {{0, 2, 9}, {2, 0, 9}, {1, 0, 9}, {2, 1, 9}};
    const Schedule best{{"hot", 1, 0, 2}, {"rinse", 1, 2, 3}, {"cold", 1, 3, 5}};
    const Schedule worse{{"rinse", 1, 0, 1}, {"hot", 1, 10, 12}, {"cold", 1, 21, 23}};
    for (const bool is_optional : {false, true}) {
        problem.activities[1].optional = is_optional;
        SolveOptions options{.method = "cp", .threads = 1};
        options.known_optimum = best;
        options.start_from = worse;
        EXPECT_EQ(solve(problem, options).objective, 5);
    }
}

TEST(FlowShop, GetsItsKnownOptimumFromTheHeuristicAlone) {
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
        Dice dice(seed);
        constexpr int jobs = 7;
        Problem problem{.resources = {{"M1", 1}, {"M2", 1}, {"M3", 1}},
                        .same_orders = {{{0, 1, 2}}}};
        for (int id = 0; id < 3 * jobs; ++id) {
            problem.activities.push_back(
                {std::to_string(id), {{dice.between(1, 20), {{id % 3, 1}}}}});
            if (id % 3 > 0) problem.links.push_back({id - 1, id});
            if (id % 3 == 0) problem.same_orders[0].jobs.push_back({id, id + 1, id + 2});
            for (int next = id % 3; next < 3 * jobs; next += 3) {
                if (next != id)
                    problem.resources[id % 3].sequence.pair_setups.push_back(
                        {id, next, dice.between(0, 15)});
            }
        }
        const Result exact = solve(problem, {.method = "cp", .time_limit = 600, .threads = 1});
        ASSERT_EQ(exact.status, Status::optimal);
        EXPECT_EQ(decode_briefly(problem, 2000).objective, exact.objective) << "seed " << seed;
    }
}

// The board has the checker confirm every improvement, and the second run checks all deductions
// against the first run's schedule.
TEST(MixedRulesPortfolioOracle, NoWorkerProposesAWrongScheduleOrExcludesAnOptimum) {
    constexpr std::array terms{TermKind::makespan, TermKind::flow_time, TermKind::earliness,
                               TermKind::distance_moved, TermKind::peak_cost};
    int solved = 0;
    for (std::uint64_t seed = 0; seed < seed_count(20); ++seed) {
        SCOPED_TRACE(seed);
        Dice dice(seed);
        GenerateOptions options{.activities = dice.between(8, 16), .resources = 2, .seed = seed};
        for (const char* const variant : decoded_variants) {
            if (dice.between(0, 2) == 0) options.variants.emplace_back(variant);
        }
        options.variants.emplace_back(classic_variants.at(seed % classic_variants.size()));
        Problem problem = generate(options);
        for (Activity& activity : problem.activities) {
            activity.due = dice.between(0, 40);
            activity.baseline = dice.between(0, 40);
        }
        for (Resource& resource : problem.resources)
            resource.peak_cost = resource.capacity ? dice.between(1, 3) : 0;
        problem.objective = Objective::makespan;
        problem.levels = {{{terms.at(seed % terms.size())}}};
        if (std::ranges::count(options.variants, "rates") > 0)
            problem.levels[0].push_back({TermKind::work_cost});
        if (std::ranges::count(options.variants, "setups") > 0)
            problem.levels[0].push_back({TermKind::setup_time});

        SolveOptions limits{.time_limit = 600, .threads = 1, .work_limit = 40'000};
        const Result first = solve(problem, limits);
        ASSERT_NE(first.status, Status::infeasible);
        if (!first.objective) continue;
        ++solved;
        limits.seed = 1;
        limits.known_optimum = first.schedule;
        const Result second = solve(problem, limits);
        EXPECT_LE(second.bound, first.objective);
        EXPECT_GE(second.objective.value_or(max_objective), first.bound);
    }
    EXPECT_GT(solved, 0);
}

}  // namespace
}  // namespace tightspan::testing
