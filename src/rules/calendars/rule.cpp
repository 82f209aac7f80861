// Calendars: an activity pauses during the breaks of its calendar and keeps its resources
// meanwhile, and a lag may count only working periods. This rule handles one calendar for each
// task. A task that can follow others as well is elastic (`rules/elastic/`). The standard
// decoders heed these calendars themselves (`decoders/task_calendars.hpp`).
#include <utility>

#include "rules/calendars/closures.hpp"
#include "rules/calendars/followed.hpp"
#include "rules/calendars/propagator.hpp"
#include "rules/rules.hpp"

namespace tightspan::rules {
namespace {

class CalendarsRule final : public core::Rule {
public:
    [[nodiscard]] std::string_view name() const override {
        return "activities or lags on calendars of their own";
    }
    [[nodiscard]] core::Traits traits() const override {
        using enum core::Trait;
        return {regular, monotone, ignores_slack_resources, decodable, provable};
    }
    [[nodiscard]] Time horizon(const Problem& /*problem*/, Time usual) const override {
        return usual;
    }

    // The rule lacks `Trait::scalable`: if a lag bounds a task's end from below, a start between
    // two ticks may move that end just past a break, and so beat every start on a tick. A tick is
    // therefore one period whenever a calendar has breaks.
    void translate(const Problem& problem, core::Instance& instance) const override {
        std::vector<model::WorkingTime*> working;
        for (const Calendar& calendar : problem.calendars) {
            const auto own = std::make_shared<model::WorkingTime>(calendar.breaks);
            working.push_back(calendar.breaks.empty() ? nullptr : own.get());
            if (!calendar.breaks.empty()) instance.calendars.push_back(own);
        }
        for (int id = 0; id < instance.size(); ++id) {
            const std::optional<CalendarId> own = common_calendar(problem, problem.activities[id]);
            if (!own) continue;
            core::Task& task = instance.tasks[id];
            task.calendar = working[*own];
            task.most_extension =
                static_cast<core::Tick>(working[*own]->longest_pause(task.longest()));
        }
        if (!instance.calendars.empty()) reopen_closed_resources(problem, instance);
        // Each link has an arc, and a second one if it has a maximum lag.
        auto arc = instance.arcs.begin();
        for (const Link& link : problem.links) {
            for (const auto end = arc + (link.max_lag ? 2 : 1); arc != end; ++arc) {
                if (!link.calendar || working[*link.calendar] == nullptr) continue;
                arc->calendar = working[*link.calendar];
                arc->working_lag = std::exchange(
                    arc->lag, core::clamped(working[*link.calendar]->least_lag(arc->lag)));
            }
        }
    }

    [[nodiscard]] bool is_used(const core::Instance& instance) const override {
        return !instance.calendars.empty();
    }
    void post(const cp::Context& context) const override { post_calendars(context); }
};

}  // namespace

const core::Rule& calendars() {
    static const CalendarsRule rule;
    return rule;
}

}  // namespace tightspan::rules
