// The left shift of a finished schedule. A task that pauses during calendar breaks holds its
// resources meanwhile, so each earlier start is tested over the whole stretch that the task would
// then occupy.
#pragma once

#include "core/effort.hpp"
#include "core/instance.hpp"

namespace tightspan::rules {

using core::Instance;

/// Moves each task as early as the other tasks allow, and repeats that until nothing moves, a limit
/// on passes is reached, or the effort's run ends. Requires a valid schedule, which stays valid,
/// and an instance without teams, stores or sequences, in which only closures make tasks elastic.
void shift_left(const Instance& instance, core::Solution& solution, core::Effort effort = {});

}  // namespace tightspan::rules
