#include "rules/calendars/followed.hpp"

#include <algorithm>

namespace tightspan::rules {

std::vector<CalendarId> followed_calendars(const Problem& problem, const Activity& activity,
                                           const Mode& mode) {
    std::vector<CalendarId> followed;
    if (problem.calendars.empty() || !activity.spans.empty()) return followed;
    const auto follow = [&](std::optional<CalendarId> id) {
        if (id && !problem.calendars[*id].breaks.empty()) followed.push_back(*id);
    };
    follow(mode.calendar ? mode.calendar : activity.calendar);
    for (const auto [resource, amount] : mode.demands) {
        if (amount > 0) follow(problem.resources[resource].calendar);
    }
    std::ranges::sort(followed);
    followed.erase(std::unique(followed.begin(), followed.end()), followed.end());
    return followed;
}

std::optional<CalendarId> common_calendar(const Problem& problem, const Activity& activity) {
    std::vector<CalendarId> common = followed_calendars(problem, activity, activity.modes.front());
    for (std::size_t k = 1; k < activity.modes.size() && !common.empty(); ++k) {
        const std::vector<CalendarId> own =
            followed_calendars(problem, activity, activity.modes[k]);
        std::erase_if(common, [&](CalendarId id) { return !std::ranges::binary_search(own, id); });
    }
    return common.empty() ? std::nullopt : std::optional(common.front());
}

std::vector<const model::WorkingTime*> working_times(const Problem& problem,
                                                     const core::Instance& instance) {
    std::vector<const model::WorkingTime*> times;
    times.reserve(problem.calendars.size());
    for (auto next = instance.calendars.begin(); const Calendar& calendar : problem.calendars)
        times.push_back(calendar.breaks.empty() ? nullptr : (next++)->get());
    return times;
}

}  // namespace tightspan::rules
