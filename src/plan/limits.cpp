#include "plan/limits.hpp"

#include <fmt/format.h>

#include "plan/dates.hpp"

namespace tightspan::plan {

std::string Limit::complaint() const {
    return fmt::format("there are more than the limit of {} {}", fmt::group_digits(most), things);
}

void require_in_reach(Day day) {
    if (day <= last_day) return;
    throw PastLimit(fmt::format(
        "the plan may reach past the limit of {}; check its dates, and the units of its durations "
        "and lags",
        iso(last_day)));
}

}  // namespace tightspan::plan
