#include "solver/bound_methods.hpp"

#include <array>

#include "bounds/brucker_knust.hpp"
#include "bounds/carlier_neron.hpp"
#include "bounds/energetic.hpp"
#include "core/windows.hpp"
#include "solver/team.hpp"
#include "workers/lagrangian_bound.hpp"
#include "workers/shaver.hpp"
#include "workers/shop/shop_search.hpp"

namespace tightspan::solver {
namespace {

std::vector<Member> no_workers(const Setting& /*setting*/) {
    return {};
}

template <auto Families>
std::vector<MethodInfo> cut_list() {
    std::vector<MethodInfo> infos;
    for (const bounds::CutFamily& family : Families())
        infos.push_back({std::string(family.name), std::string(family.summary)});
    return infos;
}

// A good schedule still helps: it may prove the bound optimal, and it narrows the engine's windows.
std::vector<Member> best(const Setting& setting) {
    Team team(setting);
    team.aim_at_bound();
    team.add_genetic_searches(1, fixed_share(0.1));
    team.add_irregular_searches(1, fixed_share(0.1));
    team.add_complete_searches(setting.threads, fixed_share(0.5));
    if (workers::is_shop(setting.shared.instance)) {
        team.add_shop_searches(1, fixed_share(0.3));
        team.add_trial_search(fixed_share(6));
    }
    if (setting.shared.instance.size() >= setting.shared.parameters.least_tasks_for_parts)
        team.add_near_critical_search(fixed_share(6));
    team.add_core_searches(1, fixed_share(1));
    if (!setting.shared.instance.objective.is_makespan()) team.add_lagrangian_bound(fixed_share(3));
    team.add_neighbourhood_searches(1, fixed_share(0.05));
    team.add_project_bounds(fixed_share(3));
    team.add_weighting_search(workers::WeightingMethod::adaptive, fixed_share(3));
    team.add_interval_lp(fixed_share(3));
    return std::move(team).members();
}

std::vector<Member> energy(const Setting& setting) {
    const core::Instance& instance = setting.shared.instance;
    if (instance.objective.is_makespan())
        setting.shared.board.raise_makespan_bound(work_bound(instance));
    Team team(setting);
    team.add_destructive_bounds(
        [&](const auto& /*relaxation*/) { return bounds::make_energetic(instance); }, {{}},
        fixed_share(1));
    return std::move(team).members();
}

std::vector<Member> machines(const Setting& setting) {
    Team team(setting);
    team.add_weighting_search(workers::WeightingMethod::machines, fixed_share(1));
    team.add_destructive_bounds(nullptr, {{workers::Shaver::propagation}}, fixed_share(1));
    return std::move(team).members();
}

std::vector<Member> subsets(const Setting& setting) {
    Team team(setting);
    team.add_weighting_search(workers::WeightingMethod::subsets, fixed_share(1));
    return std::move(team).members();
}

std::vector<Member> brucker_knust(const Setting& setting) {
    Team team(setting);
    team.add_weighting_search(workers::WeightingMethod::both, fixed_share(1));
    std::vector<workers::Stage> stages{{workers::Shaver::propagation}, {0}};
    if (!setting.cuts.empty()) stages.push_back({0, true});
    team.add_destructive_bounds(
        [cuts = setting.cuts](auto relaxation) {
            return make_brucker_knust(std::move(relaxation), cuts);
        },
        stages, fixed_share(1));
    return std::move(team).members();
}

std::vector<Member> carlier_neron(const Setting& setting) {
    Team team(setting);
    team.add_destructive_bounds(
        [cuts = setting.cuts](auto relaxation) {
            return make_carlier_neron(std::move(relaxation), cuts);
        },
        {{.with_cuts = false}, {.with_cuts = true}}, fixed_share(1));
    return std::move(team).members();
}

std::vector<Member> lagrangian(const Setting& setting) {
    Team team(setting);
    // One turn of a heuristic gives the relaxation its time windows.
    team.add_genetic_searches(1, fixed_share(0));
    team.add_irregular_searches(1, fixed_share(0));
    team.add_lagrangian_bound(fixed_share(1));
    return std::move(team).members();
}

std::vector<Member> root_relaxation(const Setting& setting) {
    Team team(setting);
    team.add_mip_search({workers::MipJob::Aim::bound, setting.options, setting.threads});
    return std::move(team).members();
}

constexpr core::Traits for_trials = workers::destructive_bounds.needs;

constexpr std::array bound_method_table{
    BoundMethod{"best", "every method and the engine, for the highest bound in the time", best},
    BoundMethod{"critical-path", "the longest path, with resources left out", no_workers},
    BoundMethod{"energy", "the work that must be done in each interval fits the resources", energy,
                for_trials},
    BoundMethod{"machines", "activities that run one at a time, with edge finding", machines,
                for_trials},
    BoundMethod{"subsets", "the LP on sets of activities that can run together", subsets,
                workers::weighting_search.needs},
    BoundMethod{"brucker-knust", "that LP with time windows, by destructive improvement",
                brucker_knust, for_trials, cut_list<bounds::brucker_knust_cuts>},
    BoundMethod{"carlier-neron", "an LP of polynomial size with time windows, and cuts",
                carlier_neron, for_trials, cut_list<bounds::carlier_neron_cuts>},
    BoundMethod{"lp", "the relaxation of a formulation, with its cuts", root_relaxation,
                workers::mip_search.needs, nullptr, true},
    BoundMethod{"lagrangian", "prices for each resource and period, best for a sum of costs",
                lagrangian, workers::lagrangian_bound.needs},
};

}  // namespace

std::span<const BoundMethod> bound_table() {
    return bound_method_table;
}

}  // namespace tightspan::solver
