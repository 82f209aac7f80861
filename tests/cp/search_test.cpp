#include <gtest/gtest.h>

#include "cp/improver.hpp"
#include "cp/model.hpp"
#include "presolve/presolve.hpp"
#include "presolve/translate.hpp"
#include "solver/portfolio.hpp"
#include "support/oracle.hpp"
#include "support/variants.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::cp {
namespace {

using testing::seed_count;

/// Without presolve or a heuristic, the engine has to find and refute everything itself.
void expect_optimum_unaided(const Problem& problem) {
    const search::StopSignal stop;
    const Instance instance = presolve::to_instance(problem);
    search::Effort effort(stop);
    Model model(instance, {}, effort);
    std::optional<Time> best;
    while (model.search().solve(always, effort) == Outcome::solved) {
        const Verdict verdict = check(problem, to_schedule(problem, instance, model.solution()));
        ASSERT_TRUE(verdict.passed()) << verdict.violations.front();
        best = verdict.objective;
        const auto better = static_cast<Value>(verdict.objective / instance.tick - 1);
        model.search().restrict_to(model.variables().objective().at_most(better));
    }
    const auto optimum = testing::exhaustive_optimum(problem);
    EXPECT_EQ(best, optimum ? std::optional(optimum->objective) : std::nullopt);
}

class EngineOracle : public ::testing::TestWithParam<testing::Variant> {};

TEST_P(EngineOracle, FindsTheOptimumUnaided) {
    for (std::uint64_t seed = 0; seed < seed_count(200) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        expect_optimum_unaided(testing::random_problem(seed, GetParam().features));
    }
}

TEST_P(EngineOracle, NeighbourhoodSearchAloneImprovesAFirstScheduleToTheOptimum) {
    for (std::uint64_t seed = 0; seed < seed_count(40) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = testing::random_problem(seed, GetParam().features);
        const auto optimum = testing::exhaustive_optimum(problem);
        if (!optimum) continue;
        const presolve::Presolved presolved = presolve::presolve(problem);
        search::StopSignal stop;
        search::Board board(problem, presolved, stop);
        search::Effort effort(stop);
        Model model(presolved.instance, {}, effort);
        ASSERT_EQ(model.search().solve(always, effort), Outcome::solved);
        board.offer(model.solution());
        const auto improver = make_improver(board, seed);
        for (int turn = 0; turn < 200 && board.result().objective != optimum->objective; ++turn) {
            search::Effort turn_effort(stop, 200'000);
            improver->run(turn_effort);
        }
        EXPECT_EQ(board.result().objective, optimum->objective);
    }
}

INSTANTIATE_TEST_SUITE_P(All, EngineOracle, ::testing::ValuesIn(testing::variants),
                         ::testing::PrintToStringParamName());

/// Activities on one capacity and one budget, of which shorter modes tend to take more.
Problem with_modes(int activities, int modes, search::Random& random) {
    Problem problem{.resources = {{.name = "crew", .capacity = modes},
                                  {.name = "money", .budget = activities * modes / 2}}};
    for (int id = 0; id < activities; ++id) {
        Activity& activity = problem.activities.emplace_back(Activity{std::to_string(id)});
        for (int k = 0; k < modes; ++k) {
            activity.modes.push_back({1 + k / 3,
                                      {{0, random.between(modes - k, modes)},
                                       {1, random.between((modes - k) / 2, modes - k)}}});
        }
    }
    return problem;
}

TEST(ManyModesOracle, TheEngineFindsTheOptimum) {
    for (std::uint64_t seed = 0; seed < seed_count(40) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        search::Random random(seed);
        Problem problem = with_modes(3, random.between(17, 20), random);
        if (seed % 2 == 1) {
            problem.activities[1].optional = problem.activities[2].optional = true;
            problem.groups = {{0, {1, 2}}};
            problem.resources[1].budget = random.between(5, 20);
        }
        expect_optimum_unaided(problem);
    }
}

TEST(Model, TakesALinearNumberOfClausesForManyModes) {
    search::Random random(0);
    const Instance instance = presolve::to_instance(with_modes(2, 256, random));
    const search::StopSignal stop;
    search::Effort effort(stop);
    EXPECT_LT(Model(instance, {}, effort).engine().clauses().literal_count(), 2U * 256 * 20);
}

TEST(Model, ThatIsLargeIsAbandonedWhenTheRunEnds) {
    const Problem problem = generate({.variants = {"multi-mode"}, .activities = 4000});
    const presolve::Presolved presolved = presolve::leave_unreduced(problem);
    search::StopSignal stop(0);
    search::Effort effort(stop);
    EXPECT_THROW(Model(presolved.instance, {}, effort), presolve::Stopped);
}

class Thrower final : public search::Worker {
public:
    explicit Thrower(std::exception_ptr failure) : failure_(std::move(failure)) {}

    // The first turn of all comes before the other threads start.
    void run(search::Effort& /*effort*/) override {
        if (++turns_ > 1) std::rethrow_exception(failure_);
    }

private:
    std::exception_ptr failure_;
    int turns_ = 0;
};

void run_throwers(const std::exception_ptr& failure) {
    const Problem problem = generate();
    const presolve::Presolved presolved = presolve::presolve(problem);
    search::StopSignal stop;
    search::Board board(problem, presolved, stop);
    const solver::Member member{[&] { return std::make_unique<Thrower>(failure); },
                                [](const search::Standing&) { return 1.0; }};
    solver::run_portfolio({member, member, member}, board, stop, 3);
}

TEST(Portfolio, HandsOnTheFailureOfAWorkerButNotAnAbandonedModel) {
    EXPECT_THROW(run_throwers(std::make_exception_ptr(std::bad_alloc())), std::bad_alloc);
    EXPECT_NO_THROW(run_throwers(std::make_exception_ptr(presolve::Stopped())));
}

// The links form a positive cycle, which only the calendar shows.
TEST(Search, KeepsFewEventsWhileBoundsCreepAlongALongHorizon) {
    const Instance instance = presolve::to_instance(parse(R"({
        "calendars": [{"name": "c", "breaks": [{"from": 900000000, "to": 900000005}]}],
        "activities": [{"id": "a", "duration": 1}, {"id": "b", "duration": 1}],
        "links": [{"from": "a", "to": "b", "type": "SS", "lag": 1, "calendar": "c"},
                  {"from": "b", "to": "a", "type": "SS", "calendar": "c"}]})",
                                                          "-"));
    const search::StopSignal stop;
    search::Effort effort(stop, 400'000'000);
    Model model(instance, {}, effort);
    ASSERT_EQ(model.search().solve(always, effort), Outcome::undecided);
    const Trail& trail = model.engine().trail();
    // Each of the four bounds on the two starts moves by one period at a time.
    EXPECT_GT(4 * trail.lower(model.variables()[0].start), 1'200'000);
    EXPECT_LT(trail.size(), 1'100'000);
}

/// Raises a bound by one at each call, and at great cost.
class Plodder final : public Propagator {
public:
    explicit Plodder(Var var) : var_(var) {}

    [[nodiscard]] std::vector<Subscription> subscriptions() const override { return {{var_, 0}}; }
    bool propagate(Trail& trail, std::span<const int> /*changed*/) override {
        charge(1'000'000);
        return trail.imply({var_, std::min(trail.lower(var_) + 1, trail.upper(var_))}, because(0));
    }
    void explain(const Trail& /*trail*/, Lit lit, int /*hint*/, EventId /*when*/,
                 std::vector<Lit>& out) override {
        out.push_back({var_, lit.bound - 1});
    }

private:
    Var var_;
};

TEST(Engine, PausesACostlyPropagationAndResumesIt) {
    Engine engine;
    const Var var = engine.add_variable(0, 100);
    engine.add_propagator(std::make_unique<Plodder>(var));
    Propagation state = engine.propagate();
    EXPECT_EQ(state, Propagation::paused);
    while (state == Propagation::paused) state = engine.propagate();
    EXPECT_EQ(engine.trail().lower(var), 100);
}

TEST(Witness, CatchesAConstraintThatExcludesIt) {
    Engine engine;
    const View start{engine.add_variable(0, 9)};
    engine.verify_against(Witness({0, 0, 3, -3}));
    engine.add_clause({start.at_least(4)});
    EXPECT_THROW(static_cast<void>(engine.propagate()), InternalError);
}

TEST(Witness, CatchesALearntClauseThatExcludesIt) {
    Engine engine;
    const View start{engine.add_variable(0, 9)};
    engine.verify_against(Witness({0, 0, 3, -3}));
    EXPECT_THROW(engine.learn(std::array{start.at_most(2)}, 1), InternalError);
}

TEST(Witness, MayBeExcludedByAskingForSomethingBetter) {
    Engine engine;
    const View start{engine.add_variable(0, 9)};
    engine.verify_against(Witness({0, 0, 3, -3}));
    engine.restrict_to(start.at_most(2));
    EXPECT_EQ(engine.propagate(), Propagation::stable);
}

}  // namespace
}  // namespace tightspan::cp
