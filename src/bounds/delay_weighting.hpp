// Finds a weighting that makes the bound on the total delay high, by subgradient ascent: a sum of
// the resources, with a price for each budget that only one project draws on.
#pragma once

#include "presolve/weighting.hpp"
#include "search/effort.hpp"

namespace tightspan::bounds {

/// Requires an instance that minimises delay.
presolve::Weighting weighting_for_delay(const presolve::Instance& instance, search::Effort& effort);

}  // namespace tightspan::bounds
