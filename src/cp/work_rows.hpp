// Where work depends on the modes, it must still fit under the makespan and within the budgets.
// These rows are implied by the other constraints, but see a shortage long before a timetable does.
#pragma once

#include "cp/engine.hpp"
#include "cp/variables.hpp"

namespace tightspan::cp {

/// Posts a row for each renewable resource, and one that weighs all resources and budgets together
/// as the linear relaxation of the choice of modes would.
void post_work_rows(Engine& engine, Variables& variables, const Instance& instance);

}  // namespace tightspan::cp
