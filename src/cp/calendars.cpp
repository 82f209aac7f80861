// Ends and lags that depend on a calendar (after Kreter, Schutt and Stuckey, 2017). Each is a rule
// `to >= f(from)` whose f never falls, so one bound explains each deduction.
#include <algorithm>

#include "cp/constraints.hpp"

namespace tightspan::cp {
namespace {

using presolve::clamped;

constexpr int steps_per_rule = 80;

/// `guard => to >= period(before(from + lead) + work) + tail`
struct Rule {
    const model::WorkingTime* calendar;
    View from;
    View to;
    Lit guard;
    Time lead;
    Time work;
    Time tail;

    [[nodiscard]] Value least_to(Value value) const {
        return clamped(calendar->period(calendar->before(value + lead) + work) + tail);
    }
    /// The least `from` whose `least_to` is at least `value`.
    [[nodiscard]] Value from_that_forces(Value value) const {
        return clamped(calendar->period(calendar->before(value - tail) - work - 1) + 1 - lead);
    }
};

class Calendars final : public Propagator {
public:
    explicit Calendars(std::vector<Rule> rules) : rules_(std::move(rules)) {}

    [[nodiscard]] std::vector<Subscription> subscriptions() const override {
        std::vector<Subscription> all;
        for (int k = 0; k < std::ssize(rules_); ++k) {
            const Rule& rule = rules_[k];
            for (const Var var : {rule.from.var, negated(rule.to.var), rule.guard.var})
                all.push_back({var, k});
        }
        return all;
    }

    bool propagate(Trail& trail, std::span<const int> changed) override {
        charge(steps_per_rule * std::ssize(changed));
        return std::ranges::all_of(changed, [&](int k) { return follow(trail, k); });
    }

    void explain(const Trail& trail, Lit lit, int hint, EventId when,
                 std::vector<Lit>& out) override {
        const Rule& rule = rules_[hint / kinds];
        if (hint % kinds == raises_to) {
            out.push_back(rule.from.at_least(rule.from_that_forces(lit.bound + rule.to.offset)));
            out.push_back(rule.guard);
        } else if (hint % kinds == lowers_from) {
            const Value excluded = rule.from.offset - lit.bound + 1;
            out.push_back(rule.to.at_most(rule.least_to(excluded) - 1));
            out.push_back(rule.guard);
        } else {
            const Value latest = rule.to.offset - trail.lower_before(negated(rule.to.var), when);
            out.push_back(rule.to.at_most(latest));
            out.push_back(rule.from.at_least(rule.from_that_forces(latest + 1)));
        }
    }

private:
    enum Kind : std::uint8_t { raises_to, lowers_from, refutes_guard, kinds };

    bool follow(Trail& trail, int k) {
        const Rule& rule = rules_[k];
        if (trail.is_false(rule.guard)) return true;
        const Lit pushed = rule.to.at_least(rule.least_to(trail.lower(rule.from)));
        if (trail.is_false(pushed))
            return trail.imply(~rule.guard, because(k * kinds + refutes_guard));
        if (!trail.is_true(rule.guard)) return true;
        const Value too_late = rule.from_that_forces(trail.upper(rule.to) + 1);
        return trail.imply(pushed, because(k * kinds + raises_to)) &&
               trail.imply(rule.from.at_most(too_late - 1), because(k * kinds + lowers_from));
    }

    std::vector<Rule> rules_;
};

}  // namespace

void post_calendars(const Context& context) {
    const auto& [engine, variables, instance, graph] = context;
    std::vector<Rule> rules;
    for (int id = 0; id < instance.size(); ++id) {
        const presolve::Task& task = instance.tasks[id];
        const TaskVariables& own = variables[id];
        if (task.calendar == nullptr || own.runs == never) continue;
        for (std::size_t mode = 0; mode < task.modes.size(); ++mode) {
            const Time work = task.modes[mode].duration;
            if (work == 0) {
                engine.add_precedence(own.end, own.start, 0, own.modes[mode]);
                continue;
            }
            // Together, these two also keep the start and the end out of the breaks.
            rules.push_back({task.calendar, own.start, own.end, own.modes[mode], 0, work - 1, 1});
            rules.push_back({task.calendar, own.end, own.start, own.modes[mode], -1, 1 - work, 0});
        }
    }
    for (const presolve::Arc& arc : instance.arcs) {
        if (arc.calendar == nullptr) continue;
        rules.push_back({arc.calendar, variables[arc.from].at(arc.from_point),
                         variables[arc.to].at(arc.to_point), variables.both_run(arc.from, arc.to),
                         0, Time{arc.working_lag} - 1, 1});
    }
    if (!rules.empty()) engine.add_propagator(std::make_unique<Calendars>(std::move(rules)));
}

}  // namespace tightspan::cp
