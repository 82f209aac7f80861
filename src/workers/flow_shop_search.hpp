// Iterated greedy search for the permutation flow shop, with or without setups (Ruiz and Stützle,
// 2007 and 2008).
//
// A schedule is an order of the jobs. Each step takes a few jobs out and puts each back where it
// lengthens the schedule least, and then moves single jobs for as long as that helps. A worse order
// is accepted as in simulated annealing, at a constant temperature. With the heads and tails of the
// order, all places for one job are rated in the time that one schedule takes (Taillard, 1990). The
// first order is that of Nawaz, Enscore and Ham (1983).
#pragma once

#include <memory>

#include "workers/shared_state.hpp"
#include "workers/worker.hpp"

namespace tightspan::workers {

inline constexpr WorkerKind flow_shop_search{"flow shop search", {core::Trait::regular}};

/// Whether the instance asks for the makespan of jobs that all pass the same machines in the same
/// order, and has no other constraint than setups.
bool is_permutation_flow_shop(const Instance& instance);

/// Requires such an instance.
std::unique_ptr<Worker> make_flow_shop_search(SharedState& shared, std::uint64_t seed);

}  // namespace tightspan::workers
