// Explains why a problem has no schedule, by a small set of its requirements that cannot hold
// together. Two simple causes are tried first: an activity that in every mode exceeds a capacity or
// needs more workers than there are, and a cycle of links of positive length. Otherwise a deletion
// filter drops blocks of requirements, down to single ones, as long as presolve and the engine can
// prove the rest infeasible.
#pragma once

#include <string>
#include <vector>

#include "core/effort.hpp"
#include "tightspan/problem.hpp"

namespace tightspan::explain {

/// Returns one sentence for each requirement of the conflict. Requires an infeasible problem. The
/// set is irreducible, unless the search for a smaller one runs out of effort or is stopped.
std::vector<std::string> diagnose(const Problem& problem, const core::Effort& stop);

}  // namespace tightspan::explain
