// Elastic tasks in the engine. Each has a variable for its work, whose limits follow from its mode
// and its team, and a start, an end and a work for each piece that it may have. The pieces that
// exist come first, and the others lie empty at the task's end. Hidden demands and the team are
// loads of each piece. `work_propagator.hpp` ties each piece's times to its work.
#pragma once

#include "cp/context.hpp"

namespace tightspan::rules {

void add_elastic_tasks(const cp::Context& context);

}  // namespace tightspan::rules
