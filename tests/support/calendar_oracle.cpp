#include "support/calendar_oracle.hpp"

#include <algorithm>
#include <stdexcept>

#include "support/dice.hpp"
#include "support/semantics.hpp"
#include "tightspan/check.hpp"

namespace tightspan::testing {
namespace {

/// Breaks, releases, steps and the sum of all durations and lags end well before this.
constexpr Time last_start = 48;

class Enumeration {
public:
    explicit Enumeration(const Problem& problem)
        : problem_(problem), placed_(problem.activities.size()) {}

    std::optional<Optimum> run() {
        place(0);
        return best_;
    }

private:
    bool works(std::optional<CalendarId> calendar, Time period) const {
        return !calendar ||
               std::ranges::none_of(problem_.calendars[*calendar].breaks, [&](const Break& pause) {
                   return pause.from <= period && period < pause.to;
               });
    }

    void place(ActivityId id) {
        if (id == std::ssize(placed_)) {
            record();
            return;
        }
        const Activity& activity = problem_.activities[id];
        if (activity.optional) place(id + 1);
        for (int mode = 1; mode <= std::ssize(activity.modes); ++mode) {
            const Time duration = activity.modes[mode - 1].duration;
            for (Time start = release_of(problem_, activity); start <= last_start; ++start) {
                if (duration > 0 && !works(activity.calendar, start)) continue;
                Time end = start;
                for (Time left = duration; left > 0; ++end)
                    left -= works(activity.calendar, end) ? 1 : 0;
                if (end > activity.deadline.value_or(max_time)) break;
                if (best_ && problem_.objective == Objective::makespan && end >= best_->makespan)
                    break;
                placed_[id] = {activity.id, mode, start, end};
                if (links_hold() && fits(start, end)) place(id + 1);
            }
        }
        placed_[id].reset();
    }

    bool links_hold() const {
        return std::ranges::all_of(problem_.links, [&](const Link& link) {
            if (!placed_[link.from] || !placed_[link.to]) return true;
            const Time first = lag_offset(link.kind, 1, 0) != 0 ? placed_[link.from]->end
                                                                : placed_[link.from]->start;
            const Time second =
                lag_offset(link.kind, 0, 1) != 0 ? placed_[link.to]->end : placed_[link.to]->start;
            Time lag = 0;
            for (Time period = std::min(first, second); period < std::max(first, second); ++period)
                lag += works(link.calendar, period) ? (first < second ? 1 : -1) : 0;
            return lag >= link.min_lag && lag <= link.max_lag.value_or(lag);
        });
    }

    bool fits(Time start, Time end) const {
        for (ResourceId r = 0; r < std::ssize(problem_.resources); ++r) {
            for (Time period = start; period < end && problem_.resources[r].capacity; ++period) {
                const Amount capacity = capacity_at(problem_.resources[r], period);
                Amount used = 0;
                for (std::size_t id = 0; id < placed_.size(); ++id) {
                    // A closed resource does not count the activities that pause.
                    if (capacity == 0 && !works(problem_.activities[id].calendar, period)) continue;
                    if (placed_[id] && placed_[id]->start <= period && period < placed_[id]->end)
                        used += demand_of(problem_.activities[id].modes[placed_[id]->mode - 1], r);
                }
                if (used > capacity) return false;
            }
        }
        return true;
    }

    void record() {
        Schedule schedule;
        for (const auto& entry : placed_) {
            if (entry) schedule.push_back(*entry);
        }
        const Verdict verdict = check(problem_, schedule);
        for (const std::string& violation : verdict.violations) {
            if (violation.find("budget") == std::string::npos &&
                violation.find("must run") == std::string::npos)
                throw std::logic_error("the checker rejects a valid placement: " + violation);
        }
        if (verdict.passed() && (!best_ || std::pair(verdict.objective, verdict.makespan) <
                                               std::pair(best_->objective, best_->makespan)))
            best_ = Optimum{verdict.objective, verdict.makespan, std::move(schedule)};
    }

    const Problem& problem_;
    std::vector<std::optional<ScheduledActivity>> placed_;
    std::optional<Optimum> best_;
};

}  // namespace

Problem random_calendar_problem(std::uint64_t seed, Features features) {
    // Where the makespan does not cut the enumeration short, three activities are all it can take.
    features.max_activities = features.projects || features.budgets || features.selection ? 3
                              : features.windows || features.max_lags                     ? 4
                                                                                          : 5;
    Problem problem = random_problem(seed, features);
    Dice dice(~seed);
    for (const char* const name : {"north", "south"}) {
        Calendar& calendar = problem.calendars.emplace_back(Calendar{name});
        for (Time from = dice.between(0, 3); from < 16;
             from = calendar.breaks.back().to + dice.between(0, 4))
            calendar.breaks.push_back({from, from + dice.between(1, 3)});
    }
    const auto any_calendar = [&](int percent) {
        return dice.percent(percent) ? std::optional<CalendarId>(dice.between(0, 1)) : std::nullopt;
    };
    for (Activity& activity : problem.activities) {
        activity.calendar = any_calendar(80);
        if (activity.deadline) *activity.deadline += 4;
        for (Mode& mode : activity.modes) mode.duration = std::min<Time>(mode.duration, 4);
    }
    for (Link& link : problem.links) link.calendar = any_calendar(features.lags ? 60 : 0);
    return problem;
}

std::optional<Optimum> optimum_by_start_times(const Problem& problem) {
    return Enumeration(problem).run();
}

}  // namespace tightspan::testing
