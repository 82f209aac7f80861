#include "solver/team.hpp"

#include "bounds/brucker_knust.hpp"
#include "workers/annealing/sweep_annealing.hpp"
#include "workers/breakout/breakout_search.hpp"
#include "workers/breakout/date_search.hpp"
#include "workers/complete_search.hpp"
#include "workers/core_search.hpp"
#include "workers/cycle_structures.hpp"
#include "workers/flow_shop_search.hpp"
#include "workers/genetic/capacity_search.hpp"
#include "workers/genetic/decomposition.hpp"
#include "workers/genetic/genetic_search.hpp"
#include "workers/lagrangian_bound.hpp"
#include "workers/neighbourhood_search.hpp"
#include "workers/project_bounds.hpp"
#include "workers/rolling_horizon.hpp"
#include "workers/shaver.hpp"
#include "workers/shop/shop_search.hpp"
#include "workers/timing_search.hpp"
#include "workers/trial_search.hpp"

namespace tightspan::solver {
namespace {

Share once_scheduled(const Share& share) {
    return [share](const core::Standing& standing) { return standing.best ? share(standing) : 0; };
}

}  // namespace

bool Team::add(Member member) {
    if (!member.kind->can_take(shared_.instance)) return false;
    members_.push_back(std::move(member));
    return true;
}

void Team::add_seeded(const workers::WorkerKind& kind, SeededMaker make, int count,
                      const Share& share) {
    for (int k = 0; k < count && kind.can_take(shared_.instance); ++k)
        add({&kind, [&shared = shared_, make, seed = seeds_.next()] { return make(shared, seed); },
             share});
}

void Team::add_genetic_searches(int count, const Share& share) {
    add_seeded(workers::genetic_search, workers::make_genetic_search, count, share);
}

bool Team::add_irregular_searches(int count, const Share& share) {
    const std::size_t before = members_.size();
    add_seeded(workers::timing_search, workers::make_timing_search, count, share);
    if (workers::suits_capacity_search(shared_.instance))
        add_seeded(workers::capacity_search, workers::make_capacity_search, count, share);
    return members_.size() > before;
}

bool Team::add_flow_shop_searches(int count, const Share& share) {
    if (!workers::is_permutation_flow_shop(shared_.instance)) return false;
    add_seeded(workers::flow_shop_search, workers::make_flow_shop_search, count, share);
    return true;
}

void Team::add_sweep_annealings(int count, const Share& share) {
    if (workers::suits_sweep_annealing(shared_.instance))
        add_seeded(workers::sweep_annealing, workers::make_sweep_annealing, count, share);
}

void Team::add_date_searches(int count, const Share& share) {
    if (workers::suits_breakout_search(shared_.instance))
        add_seeded(workers::date_search, workers::make_date_search, count, share);
}

void Team::add_cycle_structures(const Share& share) {
    add({&workers::cycle_structures, [&shared = shared_] { return make_cycle_structures(shared); },
         share});
}

void Team::add_breakout_searches(int count, const Share& share) {
    if (workers::suits_breakout_search(shared_.instance))
        add_seeded(workers::breakout_search, workers::make_breakout_search, count,
                   once_scheduled(share));
}

void Team::add_near_critical_search(const Share& share) {
    add_seeded(workers::trial_search, workers::make_near_critical_search, 1, once_scheduled(share));
}

void Team::add_rolling_horizon(const Share& share) {
    add_seeded(workers::rolling_horizon, workers::make_rolling_horizon, 1, share);
}

void Team::add_shop_searches(int count, const Share& share) {
    add_seeded(workers::shop_search, workers::make_shop_search, count, once_scheduled(share));
}

void Team::add_trial_search(const Share& share) {
    add_seeded(workers::trial_search, workers::make_trial_search, 1, once_scheduled(share));
}

void Team::add_decompositions(int count, const Share& share) {
    add_seeded(workers::decomposition, workers::make_decomposition, count, once_scheduled(share));
}

void Team::add_neighbourhood_searches(int count, const Share& share) {
    add_seeded(workers::neighbourhood_search, workers::make_neighbourhood_search, count,
               once_scheduled(share));
}

void Team::add_complete_searches(int count, const Share& share) {
    for (int k = 0; k < count; ++k) {
        const workers::CompleteSearchRole role{complete_searches_++, aims_at_bound_, seeds_.next()};
        add({&workers::complete_search,
             [&shared = shared_, role] { return make_complete_search(shared, role); }, share});
    }
}

void Team::add_core_searches(int count, const Share& share) {
    add_seeded(workers::core_search, workers::make_core_search, count, once_scheduled(share));
}

void Team::add_project_bounds(const Share& share) {
    add({&workers::project_bounds, [&shared = shared_] { return make_project_bounds(shared); },
         once_scheduled(share)});
}

void Team::add_lagrangian_bound(const Share& share) {
    add({&workers::lagrangian_bound, [&shared = shared_] { return make_lagrangian_bound(shared); },
         share});
}

void Team::add_weighting_search(workers::WeightingMethod method, const Share& share) {
    has_weighting_search_ =
        add({&workers::weighting_search,
             [&shared = shared_, method] { return make_weighting_search(shared, method); }, share});
}

void Team::add_destructive_bounds(const RefuterMaker& make,
                                  const std::vector<workers::Stage>& stages, const Share& share) {
    const auto make_worker = [&shared = shared_, make, stages] {
        core::Effort effort = shared.run.turn();
        return make_destructive_bounds(shared, make ? make(shared.relaxation(effort)) : nullptr,
                                       stages);
    };
    add({&workers::destructive_bounds, make_worker,
         [&shared = shared_, waits = has_weighting_search_, share](const core::Standing& standing) {
             return waits && !shared.weightings.are_ready() ? 0 : share(standing);
         }});
}

void Team::add_mip_search(const workers::MipJob& job) {
    add({&workers::mip_search, [&shared = shared_, job] { return make_mip_search(shared, job); },
         fixed_share(1)});
}

void Team::add_interval_lp(const Share& share) {
    std::vector<std::string> cuts;
    for (const bounds::CutFamily& family : bounds::brucker_knust_cuts())
        cuts.emplace_back(family.name);
    const auto make = [cuts](auto relaxation) {
        return make_brucker_knust(std::move(relaxation), cuts);
    };
    // Each stage takes several times as long as the one before.
    add_destructive_bounds(make,
                           {{workers::Shaver::propagation},
                            {0},
                            {5},
                            {30, true},
                            {200, true},
                            {1000, true},
                            {10'000, true}},
                           share);
}

}  // namespace tightspan::solver
