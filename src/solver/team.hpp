// Assembles the workers of a method into members of the portfolio, and gives each randomised worker
// a seed of its own. A worker that cannot take the instance is left out.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "core/random.hpp"
#include "solver/methods.hpp"
#include "solver/shares.hpp"
#include "workers/destructive_bounds.hpp"
#include "workers/mip_search.hpp"
#include "workers/weighting_search.hpp"

namespace tightspan::solver {

using RefuterMaker =
    std::function<std::unique_ptr<bounds::Refuter>(std::shared_ptr<const bounds::Relaxation>)>;

class Team {
public:
    explicit Team(const Setting& setting) : shared_(setting.shared), seeds_(setting.options.seed) {}

    /// Makes the complete searches that are added after this call favour the bound from the start.
    void aim_at_bound() { aims_at_bound_ = true; }
    /// Gives the workers that are added after this call other seeds than a second team would.
    void take_other_seeds() { seeds_ = core::Random(~seeds_.next()); }

    void add_genetic_searches(int count, const Share& share);
    /// Adds the heuristic, if any, for an objective that genetic search cannot take: timing search
    /// or capacity search. Returns whether there is one.
    bool add_irregular_searches(int count, const Share& share);
    void add_complete_searches(int count, const Share& share);
    /// Returns false if the instance is no permutation flow shop.
    bool add_flow_shop_searches(int count, const Share& share);
    void add_sweep_annealings(int count, const Share& share);
    void add_rolling_horizon(const Share& share);
    void add_date_searches(int count, const Share& share);
    void add_cycle_structures(const Share& share);
    // The next eight wait for a first schedule. Shop search requires `workers::is_shop`.
    void add_shop_searches(int count, const Share& share);
    void add_trial_search(const Share& share);
    void add_core_searches(int count, const Share& share);
    void add_decompositions(int count, const Share& share);
    void add_neighbourhood_searches(int count, const Share& share);
    void add_project_bounds(const Share& share);
    void add_near_critical_search(const Share& share);
    void add_breakout_searches(int count, const Share& share);

    void add_lagrangian_bound(const Share& share);
    void add_weighting_search(workers::WeightingMethod method, const Share& share);
    /// This worker waits for the weighting search, if there is one. If `make` is empty, there is no
    /// refuter, and trials are refuted only by tightening their windows.
    void add_destructive_bounds(const RefuterMaker& make, const std::vector<workers::Stage>& stages,
                                const Share& share);
    /// Adds Brucker and Knust's LP as a destructive bound. Later stages shave the windows with more
    /// conflicts, and separate all the LP's cuts.
    void add_interval_lp(const Share& share);
    void add_mip_search(const workers::MipJob& job);

    std::vector<Member> members() && { return std::move(members_); }

private:
    using SeededMaker = std::unique_ptr<workers::Worker> (*)(workers::SharedState&, std::uint64_t);

    /// Returns whether the worker can take the instance.
    bool add(Member member);
    void add_seeded(const workers::WorkerKind& kind, SeededMaker make, int count,
                    const Share& share);

    workers::SharedState& shared_;
    core::Random seeds_;
    int complete_searches_ = 0;
    bool aims_at_bound_ = false;
    bool has_weighting_search_ = false;
    std::vector<Member> members_;
};

}  // namespace tightspan::solver
