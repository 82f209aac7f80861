// Removes the resources that never bind.
#pragma once

#include "presolve/instance.hpp"

namespace tightspan::presolve {

/// Removes the budgets that no choice of modes could overspend.
void remove_slack_budgets(Instance& instance);

/// Removes the renewable resources that all tasks together could not overload.
void remove_slack_renewables(Instance& instance);

}  // namespace tightspan::presolve
