// Turns a problem into a smaller instance with the same optimum.
#pragma once

#include <vector>

#include "presolve/instance.hpp"
#include "presolve/lookout.hpp"
#include "presolve/modes.hpp"
#include "tightspan/result.hpp"

namespace tightspan::presolve {

struct Presolved {
    Instance instance;
    /// Presolve alone has shown that there is no schedule. The other fields then mean nothing.
    bool infeasible = false;
    /// No schedule scores below this in either respect.
    Score least{};
    std::vector<Tick> least_project_ends{};
    /// A mode for each task that has any, within the budgets if presolve could find such a choice.
    std::vector<int> first_modes{};
    /// In the order of their removal.
    std::vector<StandIn> stand_ins{};
};

/// Requires a valid problem. If it must stop, it leaves out the remaining reductions.
Presolved presolve(const Problem& problem, Lookout lookout = {});
Presolved presolve(Instance instance, Lookout lookout = {});
/// The problem as it is, less the modes that exceed a capacity.
Presolved leave_unreduced(const Problem& problem, Lookout lookout = {});

/// A solution that is no worse than `schedule`, which must have passed the checker. It may end
/// after the horizon. Throws `InternalError` if presolve has wrongly excluded it.
Solution to_solution(const Problem& problem, const Presolved& presolved, const Schedule& schedule);

}  // namespace tightspan::presolve
