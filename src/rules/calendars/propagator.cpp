#include "rules/calendars/propagator.hpp"

#include <algorithm>

namespace tightspan::rules {
namespace {

using core::clamped;
using cp::EventId;
using cp::Lit;
using cp::negated;
using cp::Trail;
using cp::Value;
using cp::Var;
using cp::View;

constexpr int steps_per_lag = 80;

/// `guard => to >= period(before(from + lead) + work) +
/// tail`, where `before` and `period` are those of `model::WorkingTime`.
struct CalendarLag {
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

class CalendarPropagator final : public cp::Propagator {
public:
    explicit CalendarPropagator(std::vector<CalendarLag> lags) : lags_(std::move(lags)) {}

    [[nodiscard]] std::vector<Subscription> subscriptions() const override {
        std::vector<Subscription> all;
        for (int k = 0; k < std::ssize(lags_); ++k) {
            const CalendarLag& lag = lags_[k];
            for (const Var var : {lag.from.var, negated(lag.to.var), lag.guard.var})
                all.push_back({var, k});
        }
        return all;
    }

    bool propagate(Trail& trail, std::span<const int> changed) override {
        charge(steps_per_lag * std::ssize(changed));
        return std::ranges::all_of(changed, [&](int k) { return follow(trail, k); });
    }

    void explain(const Trail& trail, Lit lit, int hint, EventId when,
                 std::vector<Lit>& out) override {
        const CalendarLag& lag = lags_[hint / kinds];
        if (hint % kinds == raises_to) {
            out.push_back(lag.from.at_least(lag.from_that_forces(lit.bound + lag.to.offset)));
            out.push_back(lag.guard);
        } else if (hint % kinds == lowers_from) {
            const Value excluded = lag.from.offset - lit.bound + 1;
            out.push_back(lag.to.at_most(lag.least_to(excluded) - 1));
            out.push_back(lag.guard);
        } else {
            const Value latest = lag.to.offset - trail.lower_before(negated(lag.to.var), when);
            out.push_back(lag.to.at_most(latest));
            out.push_back(lag.from.at_least(lag.from_that_forces(latest + 1)));
        }
    }

private:
    enum Kind : std::uint8_t { raises_to, lowers_from, refutes_guard, kinds };

    bool follow(Trail& trail, int k) {
        const CalendarLag& lag = lags_[k];
        if (trail.is_false(lag.guard)) return true;
        const Lit pushed = lag.to.at_least(lag.least_to(trail.lower(lag.from)));
        if (trail.is_false(pushed))
            return trail.imply(~lag.guard, because(k * kinds + refutes_guard));
        if (!trail.is_true(lag.guard)) return true;
        const Value too_late = lag.from_that_forces(trail.upper(lag.to) + 1);
        return trail.imply(pushed, because(k * kinds + raises_to)) &&
               trail.imply(lag.from.at_most(too_late - 1), because(k * kinds + lowers_from));
    }

    std::vector<CalendarLag> lags_;
};

}  // namespace

void post_calendars(const cp::Context& context) {
    const auto& [engine, variables, instance, graph] = context;
    std::vector<CalendarLag> lags;
    for (int id = 0; id < instance.size(); ++id) {
        const core::Task& task = instance.tasks[id];
        const cp::TaskVariables& own = variables[id];
        if (task.calendar == nullptr || task.is_elastic || own.runs == cp::never) continue;
        for (std::size_t mode = 0; mode < task.modes.size(); ++mode) {
            const Time work = task.modes[mode].duration;
            if (work == 0) {
                engine.add_precedence(own.end, own.start, 0, own.modes[mode]);
                continue;
            }
            // Together, these two also keep the start and the end out of the breaks.
            lags.push_back({task.calendar, own.start, own.end, own.modes[mode], 0, work - 1, 1});
            lags.push_back({task.calendar, own.end, own.start, own.modes[mode], -1, 1 - work, 0});
        }
    }
    for (const core::Arc& arc : instance.arcs) {
        if (arc.calendar == nullptr) continue;
        lags.push_back({arc.calendar, variables[arc.from].at(arc.from_point),
                        variables[arc.to].at(arc.to_point), variables.both_run(arc.from, arc.to), 0,
                        Time{arc.working_lag} - 1, 1});
    }
    if (!lags.empty()) engine.add_propagator(std::make_unique<CalendarPropagator>(std::move(lags)));
}

}  // namespace tightspan::rules
