// Reductions on renewable resources.
#pragma once

#include "presolve/instance.hpp"

namespace tightspan::presolve {

/// Removes the modes that demand more than a resource ever offers.
void remove_oversized_modes(Instance& instance);

/// Removes the renewable resources that all tasks together could not overload.
void remove_slack_renewables(Instance& instance);

}  // namespace tightspan::presolve
