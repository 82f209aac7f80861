// Figures that belong to a problem's definition, whatever method solves it.
#pragma once

#include <vector>

#include "tightspan/problem.hpp"

namespace tightspan::model {

/// The most that a resource offers in any period, with all extra capacity; 0 if it has only a
/// budget.
Amount peak_capacity(const Resource& resource);

/// If the problem has a schedule, an optimal one ends by this time: the latest release date,
/// capacity step, break or delivery, plus the most that each activity can hold up another through
/// its duration, a lag or a setup. `validate` ensures that it is at most `max_time`.
Time horizon(const Problem& problem);

/// For each project, the end that counts as no delay: its release date plus its critical path.
///
/// A critical path that is not stated is the longest path from time 0 over the project's own
/// non-optional activities, each in its shortest mode, and the minimum lags between them. Cycles
/// are broken in two rounds: of the links that lie on a cycle, first those that allow their second
/// activity to start before their first are left out, and then all that still lie on one.
std::vector<Time> due_dates(const Problem& problem);

}  // namespace tightspan::model
