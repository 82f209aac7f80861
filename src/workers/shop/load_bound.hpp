// A bound on the makespan of a flexible shop, from the load on a group of machines.
//
// Take the tasks that hold a machine of the group in every mode. If they use m machines, each of
// those is idle until the head of its first task, and from the tail of its last task on. So m times
// the makespan is at least their work, plus their m least heads, plus their m least tails. The
// groups tried are the sets of machines among which some task can choose, and the set of all.
#pragma once

#include "core/effort.hpp"
#include "core/instance.hpp"

namespace tightspan::workers::shop {

/// Requires an instance for which `is_shop` holds.
core::Tick load_bound(const core::Instance& instance, core::Effort& effort);

}  // namespace tightspan::workers::shop
