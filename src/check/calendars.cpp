#include "check/calendars.hpp"

#include <algorithm>

namespace tightspan::checker {

Calendars::Calendars(const Problem& problem)
    : problem_(problem),
      resources_have_calendars_(std::ranges::any_of(
          problem.resources, [](const Resource& each) { return each.calendar.has_value(); })) {
    for (const Calendar& calendar : problem.calendars) counters_.emplace_back(calendar.breaks);
}

std::vector<CalendarId> Calendars::followed_by(const Activity& activity,
                                               const Placement& placement) const {
    std::vector<CalendarId> followed;
    if (counters_.empty() || !activity.spans.empty()) return followed;
    if (const auto own = placement.mode->calendar ? placement.mode->calendar : activity.calendar)
        followed.push_back(*own);
    if (!resources_have_calendars_) return followed;
    placement.for_each_use([&](Demand use) {
        if (const auto own = problem_.resources[position(use.resource)].calendar)
            followed.push_back(*own);
    });
    std::ranges::sort(followed);
    followed.erase(std::unique(followed.begin(), followed.end()), followed.end());
    return followed;
}

Time Calendars::work_in(std::span<const CalendarId> calendars, Piece piece) const {
    if (calendars.empty()) return piece.end - piece.start;
    if (calendars.size() == 1) return (*this)[calendars.front()].between(piece.start, piece.end);
    std::vector<Break> inside;
    for (const CalendarId id : calendars) {
        const std::span<const Break> breaks = (*this)[id].breaks();
        inside.insert(inside.end(), std::ranges::upper_bound(breaks, piece.start, {}, &Break::to),
                      std::ranges::lower_bound(breaks, piece.end, {}, &Break::from));
    }
    std::ranges::sort(inside, {}, &Break::from);
    Time work = 0;
    Time now = piece.start;
    for (const auto [from, to] : inside) {
        work += std::max<Time>(from - now, 0);
        now = std::max(now, to);
    }
    return work + std::max<Time>(piece.end - now, 0);
}

}  // namespace tightspan::checker
