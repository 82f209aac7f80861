// Arithmetic on the periods in which several calendars all work. Their intersection is never built,
// since the teams of a large problem can combine calendars in too many ways. Each function takes
// time in proportion to the breaks that it passes. With no calendar, every period works.
#pragma once

#include <span>

#include "model/working_time.hpp"

namespace tightspan::model {

using Calendars = std::span<const WorkingTime* const>;

/// The first working period from `time` on. If that is `enough` or later, any such time may be
/// given.
Time next_work(Calendars calendars, Time time, Time enough = INT64_MAX);
/// The end of the last working period that ends by `time`.
Time previous_work_end(Calendars calendars, Time time);
/// The first period after the working period `time` that does not work, or a time past all limits.
Time next_break(Calendars calendars, Time time);

/// The first time by which `work` working periods have passed since `start`.
Time end_after(Calendars calendars, Time start, Time work);
/// The last time from which `work` working periods pass until `end`.
Time start_before(Calendars calendars, Time end, Time work);
/// The number of working periods in `[start, end)`, or 0 if that is empty.
Time work_between(Calendars calendars, Time start, Time end);

}  // namespace tightspan::model
