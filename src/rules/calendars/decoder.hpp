// The serial schedule generation scheme for tasks that pause during calendar breaks, and a left
// shift that places tasks in the same way. Such a task's end depends on its start, and it holds its
// resources through the breaks, so each candidate start is tested over the whole stretch that the
// task would then occupy.
#pragma once

#include "core/effort.hpp"
#include "decoders/decoder.hpp"

namespace tightspan::rules {

using core::Instance;

/// The decoder works only in the forward direction, and never changes a mode.
std::unique_ptr<decoders::Decoder> make_calendar_decoder(const Instance& instance,
                                                         const decoders::Network& network);

/// Moves each task as early as the other tasks allow, and repeats that until nothing moves, a limit
/// on passes is reached, or the effort's run ends. Requires a valid schedule, which stays valid,
/// and an instance without teams, stores or sequences, in which only closures make tasks elastic.
void shift_left(const Instance& instance, core::Solution& solution, core::Effort effort = {});

}  // namespace tightspan::rules
