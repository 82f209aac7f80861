#include "plan/limits.hpp"

#include <fmt/core.h>

#include "plan/dates.hpp"

namespace tightspan::plan {

void require_in_reach(Day day) {
    if (day <= last_day) return;
    throw PastLimit(fmt::format(
        "the plan may reach past the limit of {}; check its dates, and the units of its durations "
        "and lags",
        iso(last_day)));
}

}  // namespace tightspan::plan
