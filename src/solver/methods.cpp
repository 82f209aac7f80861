#include "solver/methods.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "solver/large_problems.hpp"
#include "solver/many_threads.hpp"
#include "solver/shares.hpp"
#include "solver/team.hpp"
#include "tightspan/error.hpp"
#include "workers/genetic/genetic_search.hpp"
#include "workers/shop/shop_search.hpp"

namespace tightspan::solver {
namespace {

using core::Standing;

/// Each operation of an engine on the whole problem takes time in proportion to the problem's size.
/// On a very large problem, the engine therefore starts only after the run has spent the first
/// number of steps for each task, and runs only while the second number of seconds is left for each
/// task.
constexpr double steps_before_one_engine = 1e5;
constexpr double seconds_for_one_engine = 5e-5;
/// An engine's memory grows with the modes, so this many of them count as much as a task.
constexpr int modes_per_task = 10;
/// The LP over the modes of a flexible shop cannot be paused, and may take seconds. So it waits for
/// this many steps for each mode that a task has beyond its first.
constexpr double steps_before_lp_per_choice = 1e6;

int size_for_engine(const core::Instance& instance) {
    std::int64_t modes = 0;
    for (const core::Task& task : instance.tasks) modes += std::ssize(task.modes);
    return std::max(instance.size(), static_cast<int>(modes / modes_per_task));
}

/// On a very large problem, a heuristic does the work and only one engine joins it. Returns whether
/// that is so. Without a heuristic, the engines are the only source of schedules and run at any
/// size.
bool add_one_engine_if_large(Team& team, const workers::SharedState& shared, bool has_heuristic) {
    const int size = size_for_engine(shared.instance);
    if (size < shared.parameters.least_tasks_for_one_engine || !has_heuristic) return false;
    const Shares shares(shared);
    const Share share = shares.after(steps_before_one_engine * size, shares.between(0.1, 0.5));
    team.add_complete_searches(1, [=, &run = shared.run](const Standing& standing) {
        // Under a work limit the clock is ignored, so that the run is repeatable.
        const bool is_late =
            !run.limits_steps() && run.seconds_left() < seconds_for_one_engine * size;
        return is_late ? 0 : share(standing);
    });
    return true;
}

void add_lp_bounds(Team& team, const workers::SharedState& shared, const Share& for_weighting,
                   const Share& for_interval_lp) {
    if (shared.instance.size() > bounds::Packing::most_items) return;
    const Shares shares(shared);
    team.add_weighting_search(
        workers::WeightingMethod::adaptive,
        shares.after(shared.parameters.steps_before_weighting, for_weighting));
    team.add_interval_lp(shares.after(shared.parameters.steps_before_interval_lp, for_interval_lp));
}

// On a job shop or a flexible job shop, genetic search only supplies the first schedule. While the
// gap is wide, tabu search and trial search each take a thread. The LP with time windows adds
// nothing to edge finding.
std::vector<Member> everything_for_shop(const Setting& setting) {
    const int half = (setting.threads + 1) / 2;
    const Shares shares(setting.shared);
    Team team(setting);
    team.add_genetic_searches(1, [](const Standing& standing) { return standing.best ? 0 : 1; });
    team.add_shop_searches(half, shares.fading(shares.between(1, 0.7)));
    team.add_trial_search(shares.between(1, 0.3));
    team.add_complete_searches(half, shares.between(0.05, 0.7));
    team.add_complete_searches(setting.threads - half, shares.between(0.02, 0.3));
    team.add_neighbourhood_searches(half, shares.fading(shares.between(0.05, 0.1)));
    if (setting.shared.instance.size() <= bounds::Packing::most_items) {
        double wait = setting.shared.parameters.steps_before_weighting;
        for (const core::Task& task : setting.shared.instance.tasks)
            wait += steps_before_lp_per_choice * static_cast<double>(task.modes.size() - 1);
        team.add_weighting_search(workers::WeightingMethod::adaptive,
                                  shares.after(wait, fixed_share(0.1)));
    }
    return std::move(team).members();
}

// A share of 1 stands for about one thread, and the main searches are repeated for each pair of
// threads. Genetic search leads while the gap is wide, and a second complete search joins the first
// as the gap narrows.
std::vector<Member> everything_for_makespan(const Setting& setting) {
    const core::Instance& instance = setting.shared.instance;
    const bool is_shop = workers::is_shop(instance);
    if (is_shop && workers::suits_tabu_search(instance) &&
        size_for_engine(instance) < setting.shared.parameters.least_tasks_for_one_engine)
        return everything_for_shop(setting);
    const int half = (setting.threads + 1) / 2;
    const Shares shares(setting.shared);
    Team team(setting);
    if (!team.add_flow_shop_searches(half, shares.between(2, 1)))
        team.add_genetic_searches(half, shares.fading(shares.between(1, 0.4)));
    if (is_shop) team.add_shop_searches(half, shares.fading(fixed_share(0.3)));
    add_heuristics_on_parts(team, setting.shared, half);
    add_engines_on_parts(team, setting.shared);
    if (add_one_engine_if_large(team, setting.shared, workers::genetic_search.can_take(instance)))
        return std::move(team).members();
    if (is_shop) team.add_trial_search(shares.between(0.3, 0.1));
    team.add_complete_searches(half, shares.between(0.7, 1));
    team.add_complete_searches(setting.threads - half, shares.between(0.2, 0.7));
    // Neighbourhood search is better than genetic search at trading one mode or team for another.
    const bool has_choices = instance.has_modes() || instance.workforce || instance.elasticity;
    team.add_neighbourhood_searches(
        half, shares.fading(has_choices ? shares.between(1.2, 1) : shares.between(0.2, 0.3)));
    add_lp_bounds(team, setting.shared, shares.between(1, 0.5), shares.between(1, 0.1));
    return std::move(team).members();
}

// For other objectives, cores and the Lagrangian relaxation give the bound. Complete search matters
// only once a proof is in reach, so the heuristics keep a larger share for as long as they succeed.
std::vector<Member> everything_for_costs(const Setting& setting) {
    const int half = (setting.threads + 1) / 2;
    const Shares shares(setting.shared);
    Team team(setting);
    const Share for_heuristic = shares.while_improving(shares.between(2, 0.5));
    team.add_genetic_searches(half, for_heuristic);
    team.add_genetic_searches(setting.threads - half,
                              shares.while_improving(shares.between(0.8, 0)));
    const bool has_heuristic = team.add_irregular_searches(half, for_heuristic) ||
                               workers::genetic_search.can_take(setting.shared.instance);
    add_heuristics_on_parts(team, setting.shared, half);
    add_engines_on_parts(team, setting.shared);
    team.add_project_bounds(fixed_share(1));
    team.add_lagrangian_bound(
        shares.after(setting.shared.parameters.steps_before_lagrangian, fixed_share(2)));
    if (add_one_engine_if_large(team, setting.shared, has_heuristic))
        return std::move(team).members();
    team.add_core_searches(1, shares.between(0.6, 1));
    team.add_complete_searches(half, shares.between(0.2, 1));
    team.add_complete_searches(setting.threads - half, shares.between(0, 0.8));
    team.add_neighbourhood_searches(half, shares.while_improving(shares.between(0.4, 0.3)));
    add_lp_bounds(team, setting.shared, fixed_share(0.5), fixed_share(0.1));
    return std::move(team).members();
}

std::vector<Member> everything(const Setting& setting) {
    const core::Instance& instance = setting.shared.instance;
    return fit_to_threads(instance.objective.is_makespan() ? everything_for_makespan(setting)
                                                           : everything_for_costs(setting),
                          setting, size_for_engine(instance));
}

std::vector<Member> engine_alone(const Setting& setting) {
    Team team(setting);
    // One turn of the heuristic gives the engine a horizon.
    team.add_genetic_searches(1, fixed_share(0));
    team.add_irregular_searches(1, fixed_share(0));
    team.add_complete_searches(setting.threads, fixed_share(1));
    team.add_core_searches(1, fixed_share(1));
    team.add_neighbourhood_searches((setting.threads + 1) / 2,
                                    Shares(setting.shared).between(1, 0.2));
    return std::move(team).members();
}

std::vector<Member> heuristic_alone(const Setting& setting) {
    Team team(setting);
    if (team.add_flow_shop_searches(setting.threads, fixed_share(1)))
        return std::move(team).members();
    team.add_genetic_searches(setting.threads, fixed_share(1));
    // This refuses, by name, whatever keeps genetic search from an instance that no heuristic
    // takes.
    if (!team.add_irregular_searches(setting.threads, fixed_share(1)))
        require_traits(setting.shared.instance, workers::genetic_search.needs, "heuristic", "auto");
    if (const core::Instance& instance = setting.shared.instance; workers::is_shop(instance)) {
        team.add_shop_searches(setting.threads,
                               fixed_share(workers::suits_tabu_search(instance) ? 10 : 0.3));
    }
    add_heuristics_on_parts(team, setting.shared, setting.threads);
    return std::move(team).members();
}

std::vector<Member> branch_and_cut(const Setting& setting) {
    Team team(setting);
    team.add_mip_search({workers::MipJob::Aim::schedule, setting.options, setting.threads});
    return std::move(team).members();
}

constexpr std::array method_table{
    Method{"auto", "every method, sharing schedules and bounds", everything},
    Method{"cp", "the clause-learning engine, with neighbourhood search", engine_alone},
    Method{"heuristic",
           "population search on activity lists, with a simple bound",
           heuristic_alone,
           {core::Trait::decodable}},
    Method{"mip", "branch and cut on a formulation, started from the heuristic", branch_and_cut,
           workers::mip_search.needs, true},
};

}  // namespace

void require_traits(const core::Instance& instance, core::Traits needs, std::string_view method,
                    std::string_view able) {
    if (const core::Feature* const feature = instance.feature_without(needs))
        throw InputError(
            fmt::format("the method {} cannot take {}; {} can", method, feature->name(), able));
}

std::span<const Method> methods() {
    return method_table;
}

}  // namespace tightspan::solver
