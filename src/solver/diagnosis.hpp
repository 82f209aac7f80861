// Says why a problem has no schedule, in the user's terms.
#pragma once

#include <string>
#include <vector>

#include "tightspan/problem.hpp"

namespace tightspan::solver {

/// Requirements that cannot hold together, one sentence each. Requires an infeasible problem.
std::vector<std::string> diagnose(const Problem& problem);

}  // namespace tightspan::solver
