// Repeatable runs on several threads.
#include "solver/rounds.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <future>

#include "tightspan/tightspan.hpp"

namespace tightspan::solver {
namespace {

/// The work, the objectives that were announced, the bound, and the schedule.
std::vector<Time> trace_of_run(const Problem& problem, std::int64_t work) {
    std::vector<Time> trace;
    const Result result =
        solve(problem,
              {.time_limit = 3600,
               .threads = 6,
               .seed = 3,
               .work_limit = work,
               .parameters = {{"steps_before_lagrangian", 0},
                              {"steps_before_weighting", 0},
                              {"steps_before_interval_lp", 0},
                              {"least_tasks_for_parts", 100}},
               .on_schedule = [&](const Progress& now,
                                  const Schedule&) { trace.push_back(now.objective.value_or(-1)); },
               .repeatable = true});
    EXPECT_TRUE(check(problem, result).passed());
    trace.insert(trace.end(), {result.work, result.bound.value_or(-1)});
    for (const auto& entry : result.schedule) trace.push_back(entry.start);
    return trace;
}

// The runs compete for the cores, so their threads are paused at different moments.
TEST(Threads, ARepeatableRunGivesTheSameResultUnderLoad) {
    const std::vector<GenerateOptions> kinds{
        {.activities = 60},
        {.activities = 150},
        {.variants = {"multi-mode", "flexible"}, .activities = 40},
        {.variants = {"lags", "windows"}, .activities = 50},
        {.variants = {"multi-project"}, .activities = 12},
        {.variants = {"multi-project"}, .activities = 40},
        {.variants = {"skills"}, .activities = 25}};
    for (const GenerateOptions& kind : kinds) {
        const Problem problem = generate(kind);
        const auto run = [&] { return trace_of_run(problem, 60'000); };
        auto second = std::async(std::launch::async, run);
        auto third = std::async(std::launch::async, run);
        const std::vector<Time> first = run();
        EXPECT_EQ(first, second.get()) << kind.activities;
        EXPECT_EQ(first, third.get()) << kind.activities;
    }
}

TEST(Rounds, NeedAWorkLimit) {
    EXPECT_THROW(solve(generate(), {.repeatable = true}), InputError);
}

/// In each turn, it adds its digit to a shared number and notes what it then reads.
class DigitWriter final : public workers::Worker {
public:
    DigitWriter(core::Shared<int>& number, int digit, std::vector<int>& seen)
        : number_(number), digit_(digit), seen_(seen) {}

    void run(core::Effort& /*effort*/) override {
        number_.change([digit = digit_](int& number) { number = 10 * number + digit; });
        seen_.push_back(number_.get());
    }
    [[nodiscard]] double share_factor() const override { return seen_.size() < 2 ? 1 : 0; }

private:
    core::Shared<int>& number_;
    int digit_;
    std::vector<int>& seen_;
};

TEST(Rounds, ShowAWorkerItsOwnPostsAtOnceAndThoseOfOthersInTheirOrderAfterTheRound) {
    const Problem problem = generate();
    const presolve::Presolved presolved = presolve::presolve(problem);
    workers::SharedState shared(problem, presolved, {});
    core::Shared<int> number(shared.drafts);
    const workers::WorkerKind kind{"digit writer"};
    std::vector<std::vector<int>> seen(3);
    std::vector<Member> members;
    for (int digit = 1; digit <= 3; ++digit) {
        members.push_back(
            {&kind,
             [&, digit] { return std::make_unique<DigitWriter>(number, digit, seen[digit - 1]); },
             [](const core::Standing&) { return 1.0; }});
    }
    run_in_rounds(members, shared, 3);
    EXPECT_THAT(seen[0], ::testing::ElementsAre(1, 11));
    EXPECT_THAT(seen[1], ::testing::ElementsAre(12, 11232));
    EXPECT_THAT(seen[2], ::testing::ElementsAre(13, 11233));
    EXPECT_EQ(number.get(), 112323);
}

TEST(Threads, SearchesThatShareClausesProveTheOptimumOfASingleSearch) {
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
        const Problem problem = generate({.activities = 20, .seed = seed});
        const Result alone = solve(problem, {.time_limit = 3600, .threads = 1});
        const Result together = solve(problem, {.method = "cp",
                                                .time_limit = 3600,
                                                .threads = 8,
                                                .work_limit = 100'000'000,
                                                .known_optimum = alone.schedule,
                                                .repeatable = seed % 2 == 0});
        EXPECT_EQ(together.status, Status::optimal) << seed;
        EXPECT_EQ(together.objective, alone.objective) << seed;
    }
}

}  // namespace
}  // namespace tightspan::solver
