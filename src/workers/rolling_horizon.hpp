// Builds a schedule from left to right on a rolling horizon. It is meant for large problems on
// which activity lists fail because of maximum lags or deadlines.
//
// The tasks are ordered by earliest start. At each step the engine schedules the next segment of
// that order (`segment.hpp`). The first tasks of the segment are fixed, and the others are
// scheduled again in the next step. If a segment has no schedule, earlier steps are undone.  The
// worker takes the first schedule that it finds for each segment, and leaves it to others to
// shorten them.
#pragma once

#include <cstdint>
#include <memory>

#include "workers/shared_state.hpp"
#include "workers/worker.hpp"

namespace tightspan::workers {

inline constexpr WorkerKind rolling_horizon{
    "rolling horizon", {core::Trait::regular, core::Trait::movable, core::Trait::decodable}};

std::unique_ptr<Worker> make_rolling_horizon(SharedState& shared, std::uint64_t seed);

}  // namespace tightspan::workers
