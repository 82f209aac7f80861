// Runs that are long enough for the workers to trade schedules, bounds and clauses. ./run-tests
// repeats them under ThreadSanitizer.
#include <gtest/gtest.h>

#include <atomic>
#include <future>

#include "support/variants.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::testing {
namespace {

SolveOptions on_four_threads(std::uint64_t seed, std::int64_t work) {
    return {.time_limit = 600, .threads = 4, .seed = seed, .work_limit = work};
}

void expect_sound(const Problem& problem, const Result& result) {
    ASSERT_TRUE(result.objective);
    EXPECT_LE(result.bound, result.objective);
    EXPECT_TRUE(check(problem, result).passed());
}

void solve_mixtures(int activities, std::int64_t work) {
    const std::vector<std::vector<std::string>> mixtures{
        {"plain"}, {"multi-mode", "flexible"}, {"lags", "windows"}, {"multi-project"}};
    for (std::uint64_t seed = 0; seed < seed_count(mixtures.size()); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = generate(
            {.variants = mixtures[seed % mixtures.size()], .activities = activities, .seed = seed});
        expect_sound(problem, solve(problem, on_four_threads(seed, work)));
    }
}

TEST(Threads, TheEnginesListsAndLpsShareAProblem) {
    solve_mixtures(60, 150'000);
}

TEST(Threads, SoDoTheWorkersOnPartsOfALargeOne) {
    solve_mixtures(600, 50'000);
}

TEST(Threads, NoBoundFromSeveralThreadsPassesASchedule) {
    for (std::uint64_t seed = 0; seed < seed_count(1); ++seed) {
        const Problem problem = generate({.activities = 20, .seed = seed});
        SolveOptions options = on_four_threads(seed, 100'000);
        const Result best = solve(problem, options);
        for (const BoundMethodInfo& method : bound_methods()) {
            options.method = method.name;
            EXPECT_LE(bound(problem, options).bound, best.objective) << method.name << seed;
        }
    }
}

TEST(Threads, TwoSolvesRunAtOnceAndOneInterruptsTheOther) {
    const Problem problem = generate({.activities = 200});
    std::atomic<bool> is_done = false;
    std::atomic<bool> has_schedule = false;
    const auto watch = [&](const Progress& now) {
        has_schedule = now.objective.has_value();
        has_schedule.notify_all();
    };
    auto endless = std::async(std::launch::async, [&] {
        return solve(
            problem,
            {.time_limit = 3600, .threads = 2, .on_progress = watch, .interrupt = &is_done});
    });
    expect_sound(problem, solve(problem, on_four_threads(1, 100'000)));
    has_schedule.wait(false);
    is_done = true;
    expect_sound(problem, endless.get());
}

}  // namespace
}  // namespace tightspan::testing
