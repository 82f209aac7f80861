// The serial scheme for tasks that pause, and the left shift, which places tasks in the same way.
#pragma once

#include "heuristic/decoder.hpp"
#include "presolve/lookout.hpp"

namespace tightspan::heuristic {

/// Only for the forward direction. It leaves all modes as they are.
std::unique_ptr<Decoder> make_calendar_decoder(const Instance& instance, const Network& network);

/// Moves each task as early as the others allow, for as long as that changes anything, up to a
/// limit or until it must stop. Requires a valid schedule, which stays valid.
void shift_left(const Instance& instance, presolve::Solution& solution,
                presolve::Lookout lookout = {});

}  // namespace tightspan::heuristic
