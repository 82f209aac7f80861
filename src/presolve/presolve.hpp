// Turns a problem into a smaller instance with the same optimum.
#pragma once

#include "presolve/instance.hpp"
#include "tightspan/result.hpp"

namespace tightspan::presolve {

struct Presolved {
    Instance instance;
    /// Presolve alone has shown that there is no schedule. The other fields then mean nothing.
    bool infeasible = false;
    /// No schedule scores below this in either respect.
    Score least{};
};

/// Requires a valid problem.
Presolved presolve(const Problem& problem);

/// A solution that is no worse than `schedule`, which must have passed the checker. It may end
/// after the horizon.
Solution to_solution(const Problem& problem, const Instance& instance, const Schedule& schedule);

}  // namespace tightspan::presolve
