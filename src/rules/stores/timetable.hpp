// Stores in the engine, as renewable resources (after Simonis and Cornelissens, 1995).
//
// Count everything that can ever be added as there from the beginning. A task that adds then
// occupies its amount from the beginning until its end, and one that takes occupies its amount from
// its start for ever. So the timetable propagator, with its explanations, keeps the least level.
// What a task takes and gives back is an ordinary demand, which propagates more than the two halves
// would. The greatest level is the same with taking and adding exchanged.
#pragma once

#include "cp/context.hpp"

namespace tightspan::rules {

void post_stores(const cp::Context& context);

}  // namespace tightspan::rules
