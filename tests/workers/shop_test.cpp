// The workers for shops, against exhaustive search and the checker.
#include <gtest/gtest.h>

#include "support/lone_worker.hpp"
#include "support/variants.hpp"
#include "tightspan/solve.hpp"
#include "workers/shop/elite.hpp"
#include "workers/shop/load_bound.hpp"
#include "workers/shop/shop_search.hpp"
#include "workers/shop/tabu_walk.hpp"
#include "workers/trial_search.hpp"

namespace tightspan::testing {
namespace {

namespace shop = workers::shop;

/// Gives every resource capacity 1, and each mode at most `most_machines` of them.
Problem as_shop(Problem problem, int most_machines, Dice& dice) {
    for (Resource& resource : problem.resources) resource = {resource.name, 1};
    const int count = static_cast<int>(problem.resources.size());
    for (Activity& activity : problem.activities) {
        for (Mode& mode : activity.modes) {
            mode.demands.clear();
            if (count == 0 || dice.percent(5)) continue;
            const int first = dice.between(0, count - 1);
            const int last = std::min(first + dice.between(1, most_machines), count);
            for (int machine = first; machine < last; ++machine)
                mode.demands.push_back({machine, 1});
        }
    }
    return problem;
}

constexpr std::uint64_t feature_combinations = 64;

/// The lowest bits of the seed choose the features.
Problem random_shop(std::uint64_t seed, int most_activities) {
    const Features features{.max_activities = most_activities,
                            .modes = (seed & 1) != 0,
                            .lags = (seed & 2) != 0,
                            .windows = (seed & 4) != 0,
                            .crowded = (seed & 8) != 0};
    Dice dice(seed);
    return as_shop(
        (seed & 16) != 0 ? random_calendar_problem(seed, features) : random_problem(seed, features),
        (seed & 32) != 0 ? 3 : 1, dice);
}

/// Small enough for exhaustive search, which is slower with calendars.
Problem small_shop(std::uint64_t seed) {
    for (;; seed += feature_combinations) {
        Problem problem = random_shop(seed, 7);
        if (problem.calendars.empty() || problem.activities.size() <= 3) return problem;
    }
}

std::optional<Optimum> optimum_of_shop(const Problem& problem) {
    return problem.calendars.empty() ? exhaustive_optimum(problem)
                                     : optimum_by_start_times(problem);
}

bool has_shop(const LoneRun& lone) {
    return !lone.presolved.is_infeasible() && workers::is_shop(lone.shared.instance);
}

/// Offers the schedule of the tasks in the order of their links. Returns whether it is valid.
bool offer_first_schedule(LoneRun& lone) {
    shop::DisjunctiveGraph graph(lone.shared.instance);
    graph.set_target(lone.shared.instance.horizon);
    if (graph.length() > graph.target()) return false;
    lone.shared.board.offer(graph.solution());
    return true;
}

void expect_same_times(const shop::DisjunctiveGraph& graph) {
    shop::Sequences sequences;
    graph.save(sequences);
    shop::DisjunctiveGraph fresh(graph.instance());
    fresh.load(sequences);
    fresh.set_target(graph.target());
    EXPECT_EQ(graph.length(), fresh.length());
    for (const core::Arc& arc : graph.instance().arcs)
        EXPECT_LT(graph.place(arc.from), graph.place(arc.to));
    for (int task = 0; task < graph.instance().size(); ++task) {
        for (const shop::Side side : {shop::forward, shop::backward})
            EXPECT_EQ(graph.times(side, task).done, fresh.times(side, task).done);
    }
}

TEST(ShopSearch, EveryMoveLeavesTheTimesOfAFreshGraphAndAValidSchedule) {
    std::uint64_t checked = 0;
    for (std::uint64_t seed = 0; seed < seed_count(256) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const LoneRun lone(random_shop(seed, 25));
        if (!has_shop(lone)) continue;
        const core::Instance& instance = lone.shared.instance;
        core::Random random(seed);
        shop::DisjunctiveGraph graph(instance);
        graph.set_target(instance.horizon);
        shop::TabuWalk walk(graph, random);
        shop::Sequences first;
        graph.save(first);
        walk.begin(first);
        for (int step = 0; step < 20 && walk.step(); ++step) {
            expect_same_times(graph);
            if (graph.length() > graph.target()) continue;
            // An empty board checks whatever it is offered.
            workers::SharedState(lone.problem, lone.presolved, core::Effort())
                .board.offer(graph.solution());
            ++checked;
        }
    }
    EXPECT_GT(checked, seed_count(500));
}

TEST(ShopSearch, NearlyAlwaysFindsTheOptimumAndItsBoundNeverPassesIt) {
    std::uint64_t tried = 0;
    std::uint64_t found = 0;
    for (std::uint64_t seed = 0; seed < seed_count(256) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        LoneRun lone(small_shop(seed));
        if (!has_shop(lone) || !offer_first_schedule(lone)) continue;
        const Time optimum = optimum_of_shop(lone.problem).value().objective;
        const Time tick = lone.shared.instance.tick;
        const core::Standing standing =
            lone.work(*workers::make_shop_search(lone.shared, seed), 1'000'000);
        EXPECT_LE(standing.bound.primary.value() * tick, optimum);
        ++tried;
        found += standing.best_cost().value() * tick == optimum ? 1 : 0;
    }
    EXPECT_GT(tried, seed_count(80));
    EXPECT_GE(100 * found, 95 * tried);
}

TEST(ShopSearch, RelinkingEndsBetweenItsTwoSolutions) {
    Problem problem;
    problem.resources.push_back({"machine", 1});
    shop::Sequences rising{{}, std::vector<int>(12)};
    for (int task = 0; task < 12; ++task) {
        problem.activities.push_back({std::to_string(task)});
        problem.activities.back().modes = {Mode{1, {{0, 1}}}};
        rising.list.push_back(task);
    }
    shop::Sequences falling = rising;
    std::ranges::reverse(falling.list);
    const LoneRun lone(problem);
    core::Random random(1);
    core::Effort effort;
    shop::Elite elite(lone.shared.instance, random);
    const shop::Sequences between = elite.relink(rising, falling, 0.5, effort);
    EXPECT_EQ(elite.distance(rising, falling, effort), 66);
    EXPECT_EQ(elite.distance(rising, between, effort), 33);
    EXPECT_EQ(elite.distance(between, falling, effort), 33);
}

TEST(LoadBound, AddsAHeadAndATailForEachMachineOfTheGroup) {
    // Four jobs wait 3 periods, take 5 on either of two machines, and wait 2 more.
    Problem problem;
    problem.resources = {{"left", 1}, {"right", 1}};
    for (int job = 0; job < 4; ++job) {
        for (const auto& modes :
             {std::vector{Mode{3}}, std::vector{Mode{5, {{0, 1}}}, Mode{5, {{1, 1}}}},
              std::vector{Mode{2}}}) {
            problem.activities.push_back({std::to_string(problem.activities.size())});
            problem.activities.back().modes = modes;
        }
        problem.links.push_back({3 * job, 3 * job + 1});
        problem.links.push_back({3 * job + 1, 3 * job + 2});
    }
    const LoneRun lone(problem);
    core::Effort effort;
    EXPECT_EQ(shop::load_bound(lone.shared.instance, effort), 15);
}

TEST(TrialSearch, ProvesTheOptimumOnItsOwn) {
    std::uint64_t tried = 0;
    for (std::uint64_t seed = 0; seed < seed_count(256) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        LoneRun lone(small_shop(seed));
        if (!has_shop(lone) || !offer_first_schedule(lone)) continue;
        const core::Standing standing = lone.work(*workers::make_trial_search(lone.shared, seed));
        EXPECT_TRUE(standing.is_settled());
        EXPECT_EQ(standing.best_cost().value() * lone.shared.instance.tick,
                  optimum_of_shop(lone.problem).value().objective);
        ++tried;
    }
    EXPECT_GT(tried, seed_count(80));
}

TEST(ShopOracle, SolveAgreesWithExhaustiveSearch) {
    SolveOptions options;
    options.threads = 1;
    for (std::uint64_t seed = 0; seed < seed_count(128) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = small_shop(seed);
        const std::optional<Optimum> optimum = optimum_of_shop(problem);
        const Result result = solve(problem, options);
        EXPECT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
        if (optimum) {
            EXPECT_EQ(result.objective, optimum->objective);
        }
    }
}

}  // namespace
}  // namespace tightspan::testing
