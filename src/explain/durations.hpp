// The rules on an activity's length. Dropping a calendar or a limit on pieces is no relaxation when
// there are maximum lags, so these are not requirements. They are stated for the activities that a
// conflict names instead.
#pragma once

#include <span>

#include "explain/requirements.hpp"

namespace tightspan::explain {

/// Sentences on the calendars of modes and resources, the splitting and the stretching of the
/// activities whose dates, links, needs or spans are in the conflict.
std::vector<std::string> describe_durations(const Problem& problem,
                                            std::span<const Requirement> conflict);

}  // namespace tightspan::explain
