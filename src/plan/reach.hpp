// How far the axis must reach. Breaks are known only on the axis, so a plan with several calendars
// must end within it, and that limit must not hide a schedule that matters.
//
// The axis has room for two simple schedules of the whole plan, one after the other. The first
// shows that a shortest schedule fits. The second begins at a time called the *leeway*. Take any
// schedule, keep some tasks that end by the leeway together with all their predecessors, and give
// the other tasks their times in the second schedule: the result is valid and fits the axis. So if
// all tasks with a deadline and their predecessors must end by the leeway, then the axis has a
// schedule that meets those deadlines whenever there is one at all.
//
// A plan with millions of breaks gets only the first schedule and a margin. Its leeway is the start
// of that schedule.
#pragma once

#include <utility>
#include <vector>

#include "plan/layout.hpp"
#include "plan/timing.hpp"

namespace tightspan::plan {

/// Extends the axis as far as the plan needs, and returns the leeway in seconds of the axis. The
/// links must have no cycle.
Time lay_out_axis(const Plan& plan, const std::vector<LeafLink>& links, const Timing& timing,
                  Axis& axis);

/// Whether it is certain that, if any schedule keeps these latest ends, one within the axis does.
bool axis_hides_no_schedule(const Layout& layout,
                            const std::vector<std::pair<ActivityId, Time>>& latest_ends);

}  // namespace tightspan::plan
