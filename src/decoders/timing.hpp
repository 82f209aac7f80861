// The best times for a given order of the tasks, where starting early can cost.
//
// The order is the partial order that chaining finds in a schedule (`core/chaining.hpp`), together
// with the instance's arcs. Under it, the timing problem is the dual of a minimum-cost flow. It is
// solved by steepest descent: each step shifts, by the same distance, the set of tasks that saves
// most and drags along whatever it must, which is a minimum cut. The distance is halved until it is
// 1. That ends at an optimum if the costs are convex in time, as earliness, tardiness and the
// distance from a baseline are (Kolmogorov and Shioura, 2009), and at a local optimum otherwise.
//
// Levels are taken in turn. A task stays put if shifting it would raise its cost at an earlier
// level, change its calendar breaks, or take it into a time of reduced capacity. So does an elastic
// task.
#pragma once

#include "core/closure.hpp"
#include "core/effort.hpp"
#include "core/standing.hpp"

namespace tightspan::decoders {

inline constexpr core::Traits needs_of_timing{core::Trait::decodable};

/// Shifts the tasks of a valid solution so that its score falls, and updates the score. It stops
/// early only if the whole run is over.
void optimise_timing(const core::Instance& instance, core::Incumbent& schedule,
                     core::Effort& effort);

}  // namespace tightspan::decoders
