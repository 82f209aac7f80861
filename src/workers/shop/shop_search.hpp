// Tabu search with path relinking (Peng, Lü and Cheng, 2015), for the makespan of a *shop*: an
// instance whose resources all have capacity 1. Job shops, flexible job shops and plans with named
// people are shops.
//
// Walks of tabu search (`tabu_walk.hpp`) first fill a small population (`elite.hpp`), and then
// start halfway between two of its members. As in genetic search, the run is divided into epochs
// of growing length, and the members must keep a distance that shrinks to zero during an epoch.
#pragma once

#include <memory>

#include "workers/shared_state.hpp"
#include "workers/worker.hpp"

namespace tightspan::workers {

inline constexpr WorkerKind shop_search{
    "shop search", {core::Trait::regular}, [](const core::Objective& objective) {
        return objective.is_makespan();
    }};

/// Whether every resource has capacity 1 at all times, the links form no cycle, every task runs,
/// and the instance uses no rule but modes and calendars.
bool is_shop(const Instance& instance);

/// Whether the shop is not very large, and few of its tasks hold several machines. Otherwise
/// genetic search finds better schedules, and this worker confines itself to improving on them.
bool suits_tabu_search(const Instance& instance);

/// Requires a shop. The worker does nothing until the board has a schedule.
std::unique_ptr<Worker> make_shop_search(SharedState& shared, std::uint64_t seed);

}  // namespace tightspan::workers
