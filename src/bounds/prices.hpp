// From an LP's duals to a proof in integers. Any multipliers give each item a weight in each
// interval, and a total of weight times time that every schedule must reach. An interval supplies
// no more than its length times its heaviest feasible subset. If the supply falls short there is
// no schedule, whatever errors the multipliers carry.
#pragma once

#include <span>
#include <vector>

#include "bounds/frame.hpp"
#include "bounds/interval_cuts.hpp"
#include "bounds/packer.hpp"

namespace tightspan::bounds {

/// The weight that a multiplier of 1 becomes.
inline constexpr Weight unit_weight = Weight{1} << 29;
inline constexpr double most_cut_multiplier = 16;

struct Multipliers {
    std::vector<double> items{};
    std::vector<double> budgets{};
    /// For cuts that are divided by their largest coefficient.
    std::vector<double> cuts{};
    /// What the LP takes the heaviest subset of each interval to weigh. They prove nothing.
    std::vector<double> intervals{};

    /// Moves a share of the way to `other`, which has the same rows.
    void move_towards(const Multipliers& other, double share);
};

struct Prices {
    /// Zero where an item is not allowed, or would weigh less.
    ByInterval<Weight> weights;
    std::vector<Weight> budgets{};
    Wide required = 0;
};

Prices integer_prices(const Frame& frame, const Multipliers& multipliers,
                      std::span<const Cut> cuts);

/// Whether the prices refute the trial, if no subset in interval k weighs more than `ceilings[k]`.
/// Positive if so: by how much the supply falls short.
Wide shortfall(const Frame& frame, const Prices& prices, std::span<const Weight> ceilings);

double largest_coefficient(const Cut& cut);

}  // namespace tightspan::bounds
