// Large-neighbourhood search: frees some tasks of a good schedule, and lets the engine place them.
#pragma once

#include <cstdint>
#include <memory>

#include "search/board.hpp"
#include "search/worker.hpp"

namespace tightspan::cp {

/// It has nothing to do until the board has a schedule.
std::unique_ptr<search::Worker> make_improver(search::Board& board, std::uint64_t seed);

}  // namespace tightspan::cp
