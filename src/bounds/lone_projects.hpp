// Bounds the total delay. The engine finds how soon each project could end if it had all resources
// to itself, and the weightings add how the projects hold each other up.
#pragma once

#include <memory>

#include "search/board.hpp"
#include "search/worker.hpp"

namespace tightspan::bounds {

/// Requires an instance that minimises delay, and a schedule on the board.
std::unique_ptr<search::Worker> make_lone_projects(search::Board& board);

}  // namespace tightspan::bounds
