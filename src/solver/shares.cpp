#include "solver/shares.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tightspan::solver {
namespace {

/// Genetic search stops improving after a time that grows about as the cube of the number of tasks.
constexpr double steps_per_cubed_task = 1e4;
/// Below this size, and without modes or costs, that time falls as the sixth power.
constexpr double most_tasks_for_quick_convergence = 130;
constexpr double share_of_optional_that_run = 0.4;
constexpr double least_faded_share = 0.05;
/// Under a sum of costs there are more small improvements to be had, so the search lasts longer.
constexpr double patience_for_costs = 3;
/// With teams, pieces or setups, there are more choices, and each list takes longer to decode.
constexpr double patience_for_general_decoder = 15;

/// Each pair of threads has a population of its own, and each population needs its own steps.
double steps_to_converge(const workers::SharedState& shared) {
    const core::Instance& instance = shared.instance;
    const int populations = (shared.threads + 1) / 2;
    double size = 1;
    for (const core::Task& task : instance.tasks)
        size += std::sqrt(task.modes.size()) * (task.optional ? share_of_optional_that_run : 1);
    const bool is_slow = instance.workforce || instance.elasticity || instance.sequencing;
    double patience = is_slow ? patience_for_general_decoder : 1;
    if (!is_slow && !instance.has_modes() && instance.objective.is_makespan())
        patience = std::min(std::pow(size / most_tasks_for_quick_convergence, 3), 1.0);
    return populations * steps_per_cubed_task * std::pow(size, 3) * patience;
}

double faded(double share, double turns) {
    return share * std::max(1 / (1 + turns * turns), least_faded_share);
}

/// Rates the relative gap from 0, where a proof of optimality seems out of reach, to 1, where it
/// seems near.
double promise_of_proof(const core::Standing& standing, const workers::SharedState& shared) {
    if (!standing.best) return 1;
    const core::Parameters& parameters = shared.parameters;
    const int level = std::min(standing.open_level(), standing.bound.levels() - 1);
    const core::Cost best = standing.best_cost(level);
    double gap = static_cast<double>((best - standing.bound.at(level)).value() - 1) /
                 std::max(std::abs(static_cast<double>(best.value())), 1.0);
    if (!shared.instance.objective.levels[level].is_makespan())
        gap /= parameters.gap_scale_for_costs;
    if (gap <= parameters.easy_gap) return 1;
    if (gap >= parameters.hopeless_gap) return 0;
    return (parameters.hopeless_gap - gap) / (parameters.hopeless_gap - parameters.easy_gap);
}

}  // namespace

Share Shares::between(double if_hopeless, double if_near) const {
    return [=, &shared = shared_](const core::Standing& standing) {
        return std::lerp(if_hopeless, if_near, promise_of_proof(standing, shared));
    };
}

Share Shares::fading(const Share& share) const {
    const double enough = steps_to_converge(shared_);
    return [&run = shared_.run, share, enough](const core::Standing& standing) {
        return faded(share(standing), static_cast<double>(run.steps()) / enough);
    };
}

Share Shares::while_improving(const Share& share) const {
    const double patience = patience_for_costs * steps_to_converge(shared_);
    return [&run = shared_.run, share, patience, seen = core::Standing().best,
            found_at = 0.0](const core::Standing& standing) mutable {
        const auto now = static_cast<double>(run.steps());
        if (std::exchange(seen, standing.best) != standing.best) found_at = now;
        return faded(share(standing), (now - found_at) / (patience + found_at));
    };
}

Share Shares::after(double steps, const Share& share) const {
    return [=, &run = shared_.run](const core::Standing& standing) {
        return static_cast<double>(run.steps()) < steps ? 0 : share(standing);
    };
}

}  // namespace tightspan::solver
