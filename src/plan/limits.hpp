// How large a plan may be. Each limit lies far above real use, and bounds time and memory.
#pragma once

#include "model/limits.hpp"
#include "tightspan/plan.hpp"

namespace tightspan::plan {

using model::Limit;
using model::PastLimit;

inline constexpr Limit task_limit{200'000, "tasks"};
inline constexpr Limit resource_limit{20'000, "resources"};
inline constexpr Limit link_limit{model::limits::links.most, "links between tasks"};
inline constexpr Limit outline_limit{100, "outline levels"};
inline constexpr Limit base_limit{10, "calendars based on each other"};
inline constexpr Limit season_limit{1'000, "work weeks in one calendar"};
inline constexpr Limit shift_limit{24, "working times in one day"};
inline constexpr Limit exception_limit{1'000'000, "days off and other exceptions in all calendars"};
/// These two count each calendar that is in use once, over the whole axis.
inline constexpr Limit layout_limit{50'000'000, "days in all calendars"};
inline constexpr Limit calendar_break_limit{16'000'000, "breaks in all calendars"};

inline constexpr Day first_day{std::chrono::year(1900) / 1 / 1};
inline constexpr Day last_day{std::chrono::year(2999) / 12 / 31};
/// The longest duration or lag. It keeps a sum over all links within 64 bits.
inline constexpr Span longest_span = std::chrono::years(1000);

/// Throws `PastLimit` if the combinations of calendars have more breaks than a problem may.
void require_room_for_breaks(std::size_t count);
/// Throws `PastLimit` if work would go on after `last_day`.
void require_in_reach(Day day);

}  // namespace tightspan::plan
