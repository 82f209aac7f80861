// Pools of workers: redundant renewable resources that follow from Hall's condition (Young, Feydy
// and Schutt, 2017).
//
// Take any set of workers. The places that only they can fill must, at any time, be no more than
// they are. With all such pools, the tasks that run at one time can always be staffed, and what
// remains is to keep each team together from start to end. The pools are ordinary resources, so
// every bound and heuristic sees most of the problem without knowing of skills.
//
// Only unions of overlapping trades can give a pool that no other implies. Unlike in the paper,
// pools that are dominated or can never run short are dropped, and only the busiest are kept.
#pragma once

#include "rules/skills/classes.hpp"

namespace tightspan::rules {

/// Appends the pools to the instance's renewable resources, and their demands to its modes.
void add_pools(const Trades& trades, const core::Workforce& workforce, core::Instance& instance);

}  // namespace tightspan::rules
