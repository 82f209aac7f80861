#include "plan/limits.hpp"

#include <fmt/core.h>

#include "plan/dates.hpp"

namespace tightspan::plan {

void require_room_for_breaks(std::size_t count) {
    if (model::limits::breaks.allows(count)) return;
    throw PastLimit(
        model::limits::breaks.complaint() +
        " in the combinations of calendars that tasks use; give more resources the same working "
        "hours, or level the plan in parts");
}

void require_in_reach(Day day) {
    if (day <= last_day) return;
    throw PastLimit(fmt::format(
        "the plan may reach past the limit of {}; check its dates, and the units of its durations "
        "and lags",
        iso(last_day)));
}

}  // namespace tightspan::plan
