// What a weighting says about the total delay.
#pragma once

#include <span>

#include "presolve/weighting.hpp"

namespace tightspan::bounds {

/// The weighting acts as one machine with a job for each project. The k-th project to end does so
/// no sooner than when that machine, always on the job with least left to do, has ended k (Schrage,
/// 1968), nor before the k-th of `least_ends`, which holds a bound on each project's end.
presolve::Tick delay_bound(const presolve::Instance& instance, const presolve::Weighting& weighting,
                           std::span<const presolve::Tick> least_ends);

}  // namespace tightspan::bounds
