// A plan's resources in whole units, less what the tasks that stay put take of them.
#pragma once

#include "plan/layout.hpp"

namespace tightspan::plan {

/// Gives a layout that has its activities, still in seconds, its supplies and its resources, and
/// puts the demands into their units. The capacities are left to `set_capacity`.
void add_supplies(const Plan& plan, Layout& layout, std::vector<Note>& notes);

/// Sets the capacity of `resource` to the supply, with `extra` units of the plan's.
void set_capacity(Resource& resource, const Supply& supply, int extra = 0);

}  // namespace tightspan::plan
