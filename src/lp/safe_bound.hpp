// Bounds from inexact duals, in integer arithmetic (after Neumaier and Shcherbina, 2004). Any
// multipliers of the right signs give a valid row, and the variables' bounds absorb what is left.
#pragma once

#include <cstdint>
#include <span>

#include "lp/model.hpp"

namespace tightspan::lp {

/// No point of the relaxation has a sum of costs below this, rounded up. `duals` has an entry for
/// each row, and is for the objective as divided.
std::int64_t proven_cost(const Model& model, std::span<const double> duals);

/// Whether the ray, in one direction or the other, proves that the relaxation is empty.
bool proves_infeasible(const Model& model, std::span<const double> ray);

/// Whether whole values keep the row. Its terms may be too large to be summed in a double.
bool holds_exactly(const Row& row, std::span<const double> values);

}  // namespace tightspan::lp
