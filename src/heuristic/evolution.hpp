// Population search on activity lists, with crossover, mutation and justification (after Hartmann,
// 1998). Here it runs in epochs, each longer than the last and with a larger population.
#pragma once

#include <cstdint>
#include <memory>

#include "search/board.hpp"
#include "search/worker.hpp"

namespace tightspan::heuristic {

/// Its first turn always decodes a list, however little effort it is given.
std::unique_ptr<search::Worker> make_evolution(search::Board& board, std::uint64_t seed);

}  // namespace tightspan::heuristic
