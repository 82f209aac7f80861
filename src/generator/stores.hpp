// Random stores.
#pragma once

#include "core/random.hpp"
#include "generator/reference.hpp"

namespace tightspan::generator {

/// Adds two stores with deliveries, which some activities take from and some add to. At a tightness
/// of 1, the reference schedule reaches both the least and the greatest level of each.
void add_stores(Problem& problem, const Reference& reference, double tightness,
                core::Random& random);

}  // namespace tightspan::generator
