// Shortens a schedule by the breakout method (Morris, 1993). The search demands a makespan below
// the best one, and lets tasks overload resources and break links to meet it. A task that has such
// a conflict moves to the place where its conflicts weigh least. If it has no better place, the
// weights of its conflicts rise, until it or another task gives way. All weights slowly decay.
//
// A move shifts no other task, so what has been fitted round holidays stays fitted. The search is
// strongest where each resource serves one or two tasks at a time and the links leave much slack,
// as in plans with named people. A step takes the same time however large the problem is.
#pragma once

#include <cstdint>
#include <memory>

#include "workers/shared_state.hpp"
#include "workers/worker.hpp"

namespace tightspan::workers {

inline constexpr WorkerKind breakout_search{
    "breakout search",
    {core::Trait::regular, core::Trait::decodable},
    [](const core::Objective& objective) { return objective.is_makespan(); }};

/// The search looks at every period, so durations must be short, and it adds demands in floats. It
/// knows nothing of teams, stores, sequences and elastic tasks.
bool suits_breakout_search(const Instance& instance);

/// It has nothing to do until the board has a schedule.
std::unique_ptr<Worker> make_breakout_search(SharedState& shared, std::uint64_t seed);

}  // namespace tightspan::workers
