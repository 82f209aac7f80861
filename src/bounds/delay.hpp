// What a weighting says about the total delay.
#pragma once

#include "presolve/weighting.hpp"

namespace tightspan::bounds {

/// The k-th project to end does so no sooner than the k-th shortest critical path allows, nor
/// before the weighting has supplied the k smallest amounts of work, as on one machine that takes
/// the shortest job first. Requires an instance that minimises delay and has no positive cycle.
presolve::Tick delay_bound(const presolve::Instance& instance,
                           const presolve::Weighting& weighting);

}  // namespace tightspan::bounds
