// Builds a schedule from left to right, on a rolling horizon: the engine places the next tasks, and
// the first of them are kept. It is for large problems whose maximum lags or deadlines defeat
// lists.
#pragma once

#include <cstdint>
#include <memory>

#include "search/board.hpp"
#include "search/worker.hpp"

namespace tightspan::cp {

/// Longer strides look further ahead, and take more time for each task.
inline constexpr int usual_stride = 100;

/// Each step keeps `stride` tasks.
std::unique_ptr<search::Worker> make_builder(search::Board& board, std::uint64_t seed,
                                             int stride = usual_stride);

}  // namespace tightspan::cp
