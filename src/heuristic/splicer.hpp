// Shortens a long schedule stretch by stretch. Population search runs on an excerpt of some
// hundred tasks, where it is at its best, and the result is spliced back (after Debels and
// Vanhoucke, 2007). The cost of a try does not depend on the size of the whole.
#pragma once

#include <cstdint>
#include <memory>

#include "search/board.hpp"
#include "search/worker.hpp"

namespace tightspan::heuristic {

/// It has nothing to do until the board has a schedule.
std::unique_ptr<search::Worker> make_splicer(search::Board& board, std::uint64_t seed);

}  // namespace tightspan::heuristic
