#include "mip/tree.hpp"

#include <algorithm>
#include <cmath>

#include "lp/branch_and_cut.hpp"

namespace tightspan::mip {
namespace {

/// The part of a step in cost that is put down to rounding, far more than the LP solver's errors.
constexpr double safety_margin = 0.01;

}  // namespace

bool search_tree(const Formulation& formulation, const Root& root, const TreeGoal& goal,
                 search::Effort& effort) {
    // With large coefficients, the MIP solver's tolerances can let a wrong solution through. It has
    // then pruned by that solution, and its bounds are worthless.
    bool is_trusted = true;
    lp::Tree tree{.cutoff = goal.cost_to_beat, .improvement = goal.cost_step * (1 - safety_margin)};
    tree.separate = [&](std::span<const double> values) {
        return root.separate_in_tree(values, effort);
    };
    tree.on_solution = [&](std::span<const double> values) {
        std::vector<double> whole(values.size());
        std::ranges::transform(values, whole.begin(),
                               [](double value) { return std::round(value); });
        if (std::ranges::any_of(root.image().rows,
                                [&](const lp::Row& row) { return violation(row, whole) > 0; })) {
            is_trusted = false;
        } else {
            goal.on_solution(formulation.solution(root.substitution().restore(whole)));
        }
    };
    tree.on_bound = [&](double cost) {
        if (is_trusted) goal.on_bound(std::ceil(cost - safety_margin * goal.cost_step));
    };
    return lp::branch_and_cut(root.image(), tree, effort) && is_trusted;
}

}  // namespace tightspan::mip
