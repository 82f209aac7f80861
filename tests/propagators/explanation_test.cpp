// The explanations of the standard propagators, against all solutions of small constraints.
#include "support/explanation.hpp"

#include <algorithm>

#include "propagators/energy.hpp"
#include "propagators/linear.hpp"
#include "propagators/rows.hpp"
#include "propagators/timetable.hpp"
#include "support/variants.hpp"

namespace tightspan::cp {
namespace {

using testing::seed_count;

class Explanation : public ExplanationTest {
protected:
    void verify_timetable(bool per_period, bool modal);
};

void Explanation::verify_timetable(bool per_period, bool modal) {
    constexpr Value horizon = 8;
    for (std::uint64_t seed = 0; seed < seed_count(100) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        reset(seed);
        std::vector<CapacityLevel> levels;
        for (Value from = 0; from < horizon; from += random_.between(3, 10)) {
            levels.push_back({from, Lanes{random_.between(2, 4), 0, 0, random_.between(2, 4)}});
        }
        std::vector<TimetableTask> tasks(modal ? 3 : 4);
        for (TimetableTask& task : tasks) {
            const Value duration = random_.between(1, 4);
            task.start = variable(random_.between(0, 2), horizon - duration);
            task.end = {task.start.var, duration};
            task.demands[0] = ladder(modal ? 2 : 0);
            task.demands[3] = ladder(0);
        }
        if (modal) {
            tasks[0].end = variable(1, horizon);
            engine_->add_precedence(tasks[0].start, tasks[0].end, 1);
        }
        engine_->add_propagator(make_timetable(tasks, levels, horizon, per_period));
        verify([&](const Values& at) {
            for (Value time = 0; time < horizon; ++time) {
                Lanes free{};
                for (const CapacityLevel& level : levels)
                    free = level.from <= time ? level.capacity : free;
                for (const TimetableTask& task : tasks) {
                    if (time < at.of(task.start) || time >= at.of(task.end)) continue;
                    free -= Lanes{at.of(task.demands[0]), 0, 0, at.of(task.demands[3])};
                }
                if (free[0] < 0 || free[3] < 0) return false;
            }
            return at.of(tasks[0].start) < at.of(tasks[0].end);
        });
    }
    EXPECT_GT(explained_, testing::seed_count(500));
}

TEST_F(Explanation, OfTheTimetableOnPeriodsIsValid) {
    verify_timetable(true, false);
}

TEST_F(Explanation, OfTheTimetableOnStepsIsValid) {
    verify_timetable(false, false);
}

TEST_F(Explanation, OfTheTimetableWithModesOnPeriodsIsValid) {
    verify_timetable(true, true);
}

TEST_F(Explanation, OfTheTimetableWithModesOnStepsIsValid) {
    verify_timetable(false, true);
}

TEST_F(Explanation, OfEnergeticReasoningIsValid) {
    for (std::uint64_t seed = 0; seed < seed_count(200) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        reset(seed);
        const Value capacity = random_.between(1, 5);
        const View makespan = variable(6, 9);
        std::vector<EnergyTask> tasks(4);
        for (EnergyTask& task : tasks) {
            task.duration = random_.between(1, 4);
            task.demand = random_.between(1, capacity);
            task.start = variable(random_.between(0, 1), 9 - task.duration);
            engine_->add_precedence(task.start, makespan, task.duration);
        }
        const BoughtCapacity bought = seed % 4 == 1
                                          ? BoughtCapacity{variable(0, 2), random_.between(1, 2)}
                                          : BoughtCapacity{};
        engine_->add_propagator(make_energy(
            tasks, capacity, makespan, seed % 3 == 0 ? Intervals::outer : Intervals::all, bought));
        // On the outer intervals alone, some overloads go unseen.
        is_complete_ = seed % 3 != 0;
        verify([&](const Values& at) {
            std::array<Value, 9> load{};
            for (const EnergyTask& task : tasks) {
                if (at.of(task.start) + task.duration > at.of(makespan)) return false;
                for (Value k = 0; k < task.duration; ++k)
                    load[at.of(task.start) + k] += task.demand;
            }
            return std::ranges::max(load) <= capacity + bought.step * at.of(bought.steps);
        });
    }
    EXPECT_GT(explained_, testing::seed_count(500));
}

TEST(Energy, FindsTheEdgeOfAMachine) {
    // The first task cannot come before the other two or between them, so it follows both.
    Engine engine;
    const View makespan{engine.add_variable(0, 30)};
    const std::vector<EnergyTask> tasks{{{engine.add_variable(0, 20)}, 6, 1},
                                        {{engine.add_variable(1, 7)}, 4, 1},
                                        {{engine.add_variable(1, 8)}, 3, 1}};
    engine.add_propagator(make_energy(tasks, 1, makespan, Intervals::all));
    ASSERT_EQ(engine.propagate(), Propagation::stable);
    EXPECT_EQ(engine.trail().lower(tasks[0].start), 8);
}

TEST_F(Explanation, OfALinearInequalityIsValid) {
    for (std::uint64_t seed = 0; seed < seed_count(150) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        reset(seed);
        // Two at once, since one alone never meets a conflict.
        LinearInequality first{.limit = random_.between(4, 14)};
        LinearInequality second{.limit = random_.between(0, 8)};
        for (int k = 0; k < 4; ++k) {
            const Ladder& added = first.ladders.emplace_back(ladder(2));
            if (!added.rungs.empty()) second.ladders.push_back({0, {{2, ~added.rungs[0].reached}}});
        }
        for (int k = random_.between(0, 2); k > 0; --k) {
            const Var var = variable(-2, 3).var;
            first.terms.push_back({var, random_.between(1, 3)});
            second.terms.push_back({negated(var), random_.between(1, 3)});
        }
        engine_->add_propagator(make_linear(first));
        engine_->add_propagator(make_linear(second));
        verify([&](const Values& at) {
            return std::ranges::all_of(std::array{&first, &second}, [&](const auto* inequality) {
                std::int64_t sum = 0;
                for (const Ladder& each : inequality->ladders) sum += at.of(each);
                for (const auto& term : inequality->terms) sum += term.weight * at.values[term.var];
                return sum <= inequality->limit;
            });
        });
    }
    EXPECT_GT(explained_, testing::seed_count(500));
}

TEST_F(Explanation, OfGuardedPrecedencesIsValid) {
    struct Arc {
        View from;
        View to;
        Value lag;
        Lit guard;
    };
    for (std::uint64_t seed = 0; seed < seed_count(150) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        reset(seed);
        const std::array times{variable(0, 5), variable(0, 5), variable(0, 5)};
        const Lit first = variable(0, 1).at_least(1);
        const Lit second = variable(0, 1).at_least(1);
        const std::array guards{always, first, ~first, second, ~second};
        std::vector<Arc> arcs(6);
        for (Arc& arc : arcs) {
            arc = {times[random_.below(3)], times[random_.below(3)], random_.between(-3, 2),
                   guards[random_.below(guards.size())]};
            engine_->add_precedence(arc.from, arc.to, arc.lag, arc.guard);
        }
        verify([&](const Values& at) {
            return std::ranges::all_of(arcs, [&](const Arc& arc) {
                return !at.holds(arc.guard) || at.of(arc.from) + arc.lag <= at.of(arc.to);
            });
        });
    }
    EXPECT_GT(explained_, testing::seed_count(500));
}

TEST_F(Explanation, OfGuardedRowsHoldsForAllSolutions) {
    struct Row {
        std::vector<View> summands;
        Value limit;
        Lit guard;
    };
    for (std::uint64_t seed = 0; seed < seed_count(150) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        reset(seed);
        const std::array numbers{variable(0, 3), variable(-1, 2), variable(0, 1), variable(1, 4)};
        const Lit choice = variable(0, 1).at_least(1);
        const std::array guards{always, choice, ~choice};
        std::vector<Row> all(3);
        Rows rows;
        for (Row& row : all) {
            row = {{}, random_.between(-1, 4), guards[random_.below(guards.size())]};
            for (const View number : numbers) {
                if (random_.chance(0.8))
                    row.summands.push_back(random_.chance(0.6) ? number : -number);
            }
            rows.at_most(row.summands, row.limit, row.guard);
        }
        engine_->add_propagator(std::move(rows).propagator());
        verify([&](const Values& at) {
            return std::ranges::all_of(all, [&](const Row& row) {
                Value sum = 0;
                for (const View summand : row.summands) sum += at.of(summand);
                return !at.holds(row.guard) || sum <= row.limit;
            });
        });
    }
    EXPECT_GT(explained_, seed_count(500));
}

TEST_F(Explanation, OfAPositiveCycleIsItsGuardsAndComesWithoutCreeping) {
    Engine engine;
    const View first{engine.add_variable(0, 1'000'000'000)};
    const View second{engine.add_variable(0, 1'000'000'000)};
    const Lit guard = engine.add_boolean();
    engine.add_precedence(first, second, 5);
    engine.add_precedence(second, first, -4, guard);
    ASSERT_EQ(engine.propagate(), Propagation::stable);
    engine.decide(guard);
    ASSERT_EQ(engine.propagate(), Propagation::conflict);
    EXPECT_EQ(Analysis().analyze(engine).clause, std::vector{~guard});
}

}  // namespace
}  // namespace tightspan::cp
