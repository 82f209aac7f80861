// What-if analysis: how much one more unit of each resource would save. The problem is solved again
// for each resource, starting from the known schedule. The new schedule gives a saving that can be
// achieved, and the new lower bound gives the most that could be saved.
#pragma once

#include <functional>
#include <vector>

#include "tightspan/level.hpp"

namespace tightspan::levelling {

/// `enlarge` adds capacity to one resource, and `saving` converts an objective value into the
/// amount saved relative to `result`. Returns an empty list if `result` has no schedule. A resource
/// with rules on its sequence cannot have a second unit, and is left out.
std::vector<Saving> savings_of(const Problem& problem, const Result& result,
                               const SolveOptions& options,
                               const std::function<void(Resource&, ResourceId)>& enlarge,
                               const std::function<double(Time)>& saving);

/// The result of a solve, with the history and the savings that the reports show.
struct Study {
    Result result{};
    std::vector<Progress> progress{};
    std::vector<Saving> savings{};
};

/// Solves the problem and records its progress. With `what_if`, half of the time and work limits go
/// to finding the savings.
Study study(const Problem& problem, const SolveOptions& options, bool what_if);

}  // namespace tightspan::levelling
