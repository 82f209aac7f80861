// A fixture that drives a propagator by random decisions on a small constraint. Every explanation,
// for every bound that may be asked for, is then checked against all solutions of the constraint.
#pragma once

#include <gtest/gtest.h>

#include <functional>

#include "core/random.hpp"
#include "engine/analysis.hpp"
#include "engine/engine.hpp"

namespace tightspan::cp {

/// A value for each signed variable.
struct Values {
    std::vector<Value> values;

    [[nodiscard]] bool holds(Lit lit) const { return values[lit.var] >= lit.bound; }
    [[nodiscard]] Value of(View view) const { return values[view.var] + view.offset; }
    [[nodiscard]] Value of(const Ladder& ladder) const {
        Value value = ladder.base;
        for (const Ladder::Rung& rung : ladder.rungs)
            value = holds(rung.reached) ? rung.value : value;
        return value;
    }
};

class ExplanationTest : public ::testing::Test {
protected:
    using Constraint = std::function<bool(const Values&)>;

    void reset(std::uint64_t seed) {
        // Few buckets make bounds share watch lists, as they do on long horizons.
        engine_ = std::make_unique<Engine>(seed % 2 == 0 ? 2 : 256);
        random_ = core::Random(seed);
        domains_ = {{0, 0}};
    }

    View variable(Value lower, Value upper) {
        domains_.emplace_back(lower, upper);
        return {engine_->add_variable(lower, upper)};
    }

    /// A quantity with up to three values.
    Ladder ladder(int most_rungs) {
        Ladder ladder{random_.between(0, 2)};
        const int rungs = random_.between(0, most_rungs);
        if (rungs == 0) return ladder;
        const View level = variable(0, rungs);
        for (Value value = ladder.base; std::ssize(ladder.rungs) < rungs;) {
            value += random_.between(1, 2);
            ladder.rungs.push_back(
                {value, level.at_least(static_cast<int>(ladder.rungs.size()) + 1)});
        }
        return ladder;
    }

    /// Dives several times, learning from each conflict.
    void verify(const Constraint& constraint) {
        solutions_.clear();
        Values assignment{std::vector<Value>(2 * domains_.size())};
        enumerate(constraint, assignment, 0);
        Analysis analysis;
        for (int step = 0; step < 40 && !HasFailure(); ++step) {
            const EventId first = trail().level() == 0 ? trail().size() : checked_;
            Propagation state = Propagation::paused;
            while (state == Propagation::paused) state = engine_->propagate();
            if (engine_->refuted()) {
                EXPECT_TRUE(solutions_.empty());
                return;
            }
            if (trail().level() > 0) verify_events_from(first);
            if (trail().level() == 0 && random_.chance(0.3)) engine_->forget_history();
            if (state == Propagation::conflict) {
                learn(analysis);
            } else if (!decide()) {
                for (Var var = 0; var < trail().var_count(); ++var)
                    assignment.values[var] = trail().lower(var);
                EXPECT_TRUE(!is_complete_ || constraint(assignment))
                    << "propagation accepts a wrong solution";
                engine_->backtrack(0);
            }
        }
    }

    std::unique_ptr<Engine> engine_;
    core::Random random_{0};
    std::uint64_t explained_ = 0;
    bool is_complete_ = true;

private:
    [[nodiscard]] const Trail& trail() const { return engine_->trail(); }

    void enumerate(const Constraint& constraint, Values& assignment, std::size_t k) {
        if (k == domains_.size()) {
            if (constraint(assignment)) solutions_.push_back(assignment);
            return;
        }
        for (Value value = domains_[k].first; value <= domains_[k].second; ++value) {
            assignment.values[2 * k] = value;
            assignment.values[2 * k + 1] = -value;
            enumerate(constraint, assignment, k + 1);
        }
    }

    /// Literals that hold without any decision may be left out of a learnt clause.
    void expect_implication(const std::vector<Lit>& premises, Lit conclusion) {
        ++explained_;
        for (const Values& solution : solutions_) {
            bool applies = true;
            for (const Lit lit : premises) applies = applies && solution.holds(lit);
            if (applies && !solution.holds(conclusion))
                FAIL() << "an explanation cuts off a solution";
        }
    }

    void verify_events_from(EventId first) {
        for (EventId id = first; id < trail().size(); ++id) {
            const Event event = trail()[id];
            if (event.reason.kind == Reason::Kind::decision) continue;
            for (Value bound = event.old_bound + 1; bound <= event.bound; ++bound) {
                std::vector<Lit> premises;
                engine_->explain({event.var, bound}, id, premises);
                for (const Lit lit : premises)
                    EXPECT_GE(trail().lower_before(lit.var, id), lit.bound);
                expect_implication(premises, {event.var, bound});
            }
        }
    }

    void learn(Analysis& analysis) {
        std::vector<Lit> premises;
        engine_->explain_conflict(premises);
        for (const Lit lit : premises) ASSERT_TRUE(trail().is_true(lit));
        expect_implication(premises, never);
        const AnalysisResult& learnt = analysis.analyze(*engine_);
        premises.clear();
        for (const Lit lit : learnt.clause) premises.push_back(~lit);
        expect_implication(premises, never);
        engine_->backtrack(learnt.level);
        checked_ = trail().size();
        engine_->learn(learnt.clause, learnt.glue);
    }

    bool decide() {
        std::vector<Var> open;
        for (Var var = 0; var < trail().var_count(); ++var) {
            if (trail().lower(var) < trail().upper(var)) open.push_back(var);
        }
        if (open.empty()) return false;
        const Var var = open[random_.below(open.size())];
        checked_ = trail().size();
        engine_->decide({var, random_.between(trail().lower(var) + 1, trail().upper(var))});
        return true;
    }

    std::vector<std::pair<Value, Value>> domains_;
    std::vector<Values> solutions_;
    EventId checked_ = 0;
};

}  // namespace tightspan::cp
