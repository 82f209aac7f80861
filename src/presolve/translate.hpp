// Between the user's problem and schedules, and the solvers' instance and solutions.
#pragma once

#include "presolve/instance.hpp"
#include "tightspan/result.hpp"

namespace tightspan::presolve {

/// The instance that says just what the valid `problem` says.
Instance to_instance(const Problem& problem, bool scales_time = true);

Schedule to_schedule(const Problem& problem, const Instance& instance, const Solution& solution);

}  // namespace tightspan::presolve
