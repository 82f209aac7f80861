// Looks for a proof of infeasibility in the cycle structures of a problem with maximum lags. A
// cycle structure is a strongly connected component of the arcs. Without deadlines and dated
// capacities, a problem with fixed modes has a schedule if and only if each of them has one
// (Bartusch, Möhring and Radermacher, 1988), and they are mostly far smaller than the whole. The
// engine takes them in turn, the smallest first, and comes back to the hard ones with more
// conflicts.
#pragma once

#include <memory>

#include "workers/shared_state.hpp"
#include "workers/worker.hpp"

namespace tightspan::workers {

inline constexpr WorkerKind cycle_structures{"cycle structures"};

std::unique_ptr<Worker> make_cycle_structures(SharedState& shared);

}  // namespace tightspan::workers
