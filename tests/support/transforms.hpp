// Changes to a problem, most with a known effect on the optimum. They take no calendars.
#pragma once

#include <cstdint>

#include "tightspan/problem.hpp"

namespace tightspan::testing {

/// Shuffles the activities, modes, resources, links and groups. The optimum stays.
Problem renumbered(Problem problem, std::uint64_t seed);

/// Lets time run backwards. The optimum stays. Requires a problem without dates, steps or projects.
Problem reversed(Problem problem);

/// Multiplies every time by `factor`, and so the optimum. One more activity, which takes one period
/// and nothing else, keeps presolve from dividing the factor out again.
Problem in_finer_time(Problem problem, Time factor);

/// Multiplies every time by `factor`, and adds a little to each duration so that no common divisor
/// is left. The effect on the optimum is not known.
Problem stretched(Problem problem, Time factor);

/// Multiplies the amounts of each resource until they near their limit, and adds a little to each.
/// The optimum stays.
Problem in_finer_units(Problem problem);

/// Adds a resource that is the sum of the others with a constant capacity. The optimum stays.
Problem with_slack_resource(Problem problem);

}  // namespace tightspan::testing
