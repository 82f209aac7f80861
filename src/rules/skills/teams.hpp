// Teams in the engine. A variable counts the units of each class in each task's team, and is a load
// on that class. No variable says who fills which place, since that would only multiply equivalent
// solutions. Instead, Hall's condition holds within the task: each set of its needs gets at least
// as many suitable units as it has places. A mode with many needs has too many such sets, and gets
// a flow from the classes to its needs.
#pragma once

#include "cp/context.hpp"

namespace tightspan::rules {

void add_teams(const cp::Context& context);

/// The number of units as a ladder.
cp::Ladder ladder_of(cp::View count, const cp::Trail& trail);

}  // namespace tightspan::rules
