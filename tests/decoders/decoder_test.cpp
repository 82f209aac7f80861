#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/random.hpp"
#include "decoders/scheduler.hpp"
#include "presolve/presolve.hpp"
#include "presolve/translate.hpp"
#include "rules/calendars/left_shift.hpp"
#include "support/calendar_oracle.hpp"
#include "support/profile_comparison.hpp"
#include "support/transforms.hpp"
#include "support/variants.hpp"
#include "tightspan/check.hpp"

namespace tightspan::decoders {
namespace {

Candidate random_list(Scheduler& scheduler, const Instance& instance, core::Random& random) {
    std::vector<int> modes;
    std::vector<Tick> priority;
    for (const core::Task& task : instance.tasks) {
        modes.push_back(task.modes.empty() ? core::absent : random.below(task.modes.size()));
        priority.push_back(random.below(100));
    }
    return scheduler.list_by(modes, priority);
}

Problem with_larger_amounts(Problem problem, Amount factor) {
    for (Resource& resource : problem.resources) {
        if (resource.capacity) *resource.capacity *= factor;
        for (CapacityStep& step : resource.steps) step.capacity *= factor;
    }
    for (Activity& activity : problem.activities) {
        for (Mode& mode : activity.modes) {
            for (Demand& demand : mode.demands) demand.amount *= factor;
        }
    }
    return problem;
}

// The factors reach one-byte and two-byte cells, and durations on both sides of every window size.
TEST(DecoderOracle, EveryProfileGivesTheSameSchedules) {
    std::uint64_t compared = 0;
    for (std::uint64_t seed = 0; seed < testing::seed_count(240) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const bool varied = seed % 2 == 1;
        Problem problem = testing::random_problem(seed, {.max_activities = 60,
                                                         .modes = varied,
                                                         .lags = varied,
                                                         .max_lags = seed % 4 == 3,
                                                         .windows = varied,
                                                         .stepped_capacity = varied});
        problem = with_larger_amounts(problem, std::array{1, 20, 3000}[seed % 3]);
        if (seed % 5 > 1) problem = testing::stretched(problem, std::array{1, 4, 30}[seed % 5 - 2]);
        const presolve::Presolved presolved = presolve::presolve(problem);
        if (presolved.is_infeasible()) continue;
        const Instance& instance = presolved.instance;
        const core::Graph graph(instance);
        Scheduler reference(instance, graph, ProfileKind::steps);
        for (const ProfileKind kind : usable_profiles(instance)) {
            if (kind == ProfileKind::steps) continue;
            Scheduler scheduler(instance, graph, kind);
            core::Random random(seed);
            for (int round = 0; round < 3; ++round, ++compared) {
                Candidate expected = random_list(reference, instance, random);
                Candidate actual = expected;
                reference.justify(expected);
                scheduler.justify(actual);
                EXPECT_EQ(actual.fitness, expected.fitness);
                EXPECT_EQ(actual.solution.start, expected.solution.start);
            }
        }
    }
    EXPECT_GT(compared, testing::seed_count(300));
}

TEST(DecoderOracle, EveryProfileAgreesWithTryingEachStartInBothDirections) {
    const std::uint64_t seeds = testing::seed_count(100);
    for (const bool with_calendars : {false, true}) {
        const testing::ProfileComparison outcome = testing::compare_profiles(seeds, with_calendars);
        EXPECT_THAT(outcome.differences, ::testing::IsEmpty());
        EXPECT_GT(outcome.schedules, 5 * seeds);
        EXPECT_EQ(outcome.pauses > 0, with_calendars);
    }
}

TEST(DecoderOracle, SchedulesAreValidAndJustificationNeverLengthensThem) {
    int shortened = 0;
    for (std::uint64_t seed = 0; seed < testing::seed_count(100) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = testing::random_problem(seed, {.max_activities = 40});
        const presolve::Presolved presolved = presolve::presolve(problem);
        if (presolved.is_infeasible()) continue;
        const Instance& instance = presolved.instance;
        Scheduler scheduler(instance, core::Graph(instance), usable_profiles(instance).front());
        core::Random random(seed);
        Candidate candidate = random_list(scheduler, instance, random);
        scheduler.decode(candidate);
        const core::Score first = candidate.fitness.score;
        scheduler.justify(candidate);
        const core::Score promised = candidate.fitness.score;
        scheduler.decode(candidate);
        EXPECT_LE(promised, first);
        EXPECT_LE(candidate.fitness.score, promised);
        EXPECT_TRUE(
            check(problem, presolve::to_schedule(problem, instance, candidate.solution)).passed());
        shortened += candidate.fitness.score < first ? 1 : 0;
    }
    EXPECT_GT(shortened, 10);
}

TEST(DecoderOracle, UnschedulingMeetsTheMaximumLagsOfMostListsThatCan) {
    int feasible = 0;
    int met = 0;
    for (std::uint64_t seed = 0; seed < testing::seed_count(400) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const testing::Features features{.lags = true, .max_lags = true};
        const bool has_calendars = seed % 2 == 1;
        const Problem problem = has_calendars ? testing::random_calendar_problem(seed, features)
                                              : testing::random_problem(seed, features);
        const presolve::Presolved presolved = presolve::presolve(problem);
        const Instance& instance = presolved.instance;
        if (presolved.is_infeasible() || !has_maximum_lags(instance)) continue;
        Scheduler scheduler(instance, core::Graph(instance), usable_profiles(instance).front());
        core::Random random(seed);
        Candidate candidate = random_list(scheduler, instance, random);
        scheduler.justify(candidate);
        const auto optimum = has_calendars ? testing::optimum_by_start_times(problem)
                                           : testing::exhaustive_optimum(problem);
        feasible += optimum ? 1 : 0;
        if (candidate.fitness.violation > 0) continue;
        ++met;
        EXPECT_TRUE(
            check(problem, presolve::to_schedule(problem, instance, candidate.solution)).passed());
    }
    EXPECT_GT(met, feasible * 9 / 10);
}

TEST(CalendarDecoder, PlacesALongListAndTheLeftShiftCanStopHalfway) {
    constexpr int size = 6000;
    Problem problem{.resources = {{.name = "crew", .capacity = 1}},
                    .calendars = {{"week", {{5, 7}}}}};
    for (int id = 0; id < size; ++id)
        problem.activities.push_back(
            {.id = std::to_string(id), .modes = {{1, {{0, 1}}}}, .calendar = 0});
    const Instance instance = presolve::to_instance(problem);
    Scheduler scheduler(instance, core::Graph(instance), ProfileKind::steps);
    core::Random random(0);
    Candidate candidate = random_list(scheduler, instance, random);
    scheduler.decode(candidate);
    EXPECT_EQ(candidate.makespan, size + 2);

    core::Solution late = candidate.solution;
    for (Tick& start : late.start) start += 10;
    rules::shift_left(instance, late, core::Effort(0));
    const Verdict verdict = check(problem, presolve::to_schedule(problem, instance, late));
    EXPECT_TRUE(verdict.passed());
    EXPECT_EQ(std::ranges::min(late.start), 0);
    EXPECT_EQ(verdict.makespan, size + 12);
}

}  // namespace
}  // namespace tightspan::decoders
