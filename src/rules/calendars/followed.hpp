// Which calendars an activity follows. Calendars without breaks are left out everywhere.
#pragma once

#include <optional>
#include <vector>

#include "core/instance.hpp"

namespace tightspan::rules {

/// The calendars that the activity follows in this mode whatever its team, in increasing order.
std::vector<CalendarId> followed_calendars(const Problem& problem, const Activity& activity,
                                           const Mode& mode);
/// One calendar that the activity follows in all of its modes.
std::optional<CalendarId> common_calendar(const Problem& problem, const Activity& activity);

/// The instance's version of each of the problem's calendars, or null if that has no breaks.
std::vector<const model::WorkingTime*> working_times(const Problem& problem,
                                                     const core::Instance& instance);

}  // namespace tightspan::rules
