#include "workers/weighting_search.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "bounds/machines.hpp"
#include "bounds/mode_lp.hpp"
#include "bounds/subsets.hpp"
#include "core/windows.hpp"

namespace tightspan::workers {
namespace {

/// A clique search of this many nodes takes some milliseconds.
constexpr std::int64_t adaptive_nodes = 20'000;
/// Within this relative gap of the LP's optimum, the weights help an engine as much as the optimal
/// ones.
constexpr double good_enough_gap = 0.001;
/// The worker's share is halved after this many steps. If it is adaptive, the destructive bounds
/// also stop waiting for it then.
constexpr double weighting_patience = 3e8;
constexpr double rounding_slack = 1e-6;
/// The shared state keeps every posted weighting, at about 60 bytes for each task. Once the LP's
/// intermediate weightings have this many tasks in all, further ones only raise the bound and are
/// not kept, so that bound has no certificate.
constexpr std::int64_t most_posted_tasks = 2'000'000;
/// On a larger instance, the mode LP would take too long even to load.
constexpr int most_tasks_for_modes = 50'000;

class WeightingSearch final : public Worker {
public:
    WeightingSearch(SharedState& shared, WeightingMethod method)
        : shared_(shared), method_(method) {}

    void run(core::Effort& effort) override {
        if (!relaxation_) begin(effort);
        while (subsets_ && !effort.exhausted()) improve(effort);
        spent_ += static_cast<double>(effort.spent());
        if (!subsets_ || (method_ == WeightingMethod::adaptive && spent_ > weighting_patience))
            shared_.weightings.declare_ready();
    }

    [[nodiscard]] double share_factor() const override {
        return subsets_ ? 1 / (1 + std::pow(spent_ / weighting_patience, 2)) : 0;
    }

private:
    [[nodiscard]] bool minimises_makespan() const {
        return shared_.instance.objective.primary().is_makespan();
    }

    void raise_bound_by(const core::Weighting& weighting) {
        if (const std::optional<Cost> bound = shared_.bound_from(weighting))
            shared_.board.raise_bound(*bound);
    }

    /// Reports the LP's optimum or, for an objective other than the makespan, the bound that
    /// follows from the LP's weighting.
    void post_value(double optimum) {
        const auto tick = static_cast<double>(shared_.instance.tick);
        if (minimises_makespan()) {
            shared_.lp.set_value(optimum * tick);
        } else if (const std::optional<Cost> bound = shared_.bound_from(subsets_->weighting())) {
            shared_.lp.set_value(static_cast<double>(bound->value()) * tick);
        }
    }

    void begin(core::Effort& effort) {
        relaxation_ = shared_.relaxation(effort);
        const bool is_exact =
            method_ == WeightingMethod::machines || method_ == WeightingMethod::both;
        const std::vector<core::Weighting> machines =
            redundant_machines(*relaxation_, is_exact ? INT64_MAX : adaptive_nodes, effort);
        const Tick path =
            time_windows(shared_.instance, core::Graph(shared_.instance)).least_makespan;
        if (method_ != WeightingMethod::machines) {
            subsets_.emplace(*relaxation_);
            // On a large instance the LP leaves out the shortest tasks. The work bound counts them
            // all, so it can be higher.
            if (minimises_makespan())
                shared_.board.raise_makespan_bound(work_bound(shared_.instance));
        }
        if (method_ == WeightingMethod::adaptive) weigh_modes(effort);
        for (const core::Weighting& machine : machines) {
            if (subsets_) subsets_->consider(machine);
            if (method_ == WeightingMethod::subsets) continue;
            // A machine that is no longer than the critical path is mostly a chain of precedences,
            // which the engine propagates anyway.
            const Tick weight = makespan_bound(shared_.instance, machine);
            post(machine,
                 method_ != WeightingMethod::adaptive ||
                     (weight > path && binds(weight, shared_.parameters.machine_binds_from)));
        }
    }

    void weigh_modes(core::Effort& effort) {
        const Instance& instance = shared_.instance;
        if (!instance.has_modes() || !minimises_makespan() ||
            instance.size() > most_tasks_for_modes || effort.must_stop())
            return;
        const auto [makespan, weighting] = bounds::bound_by_modes(instance, effort);
        shared_.board.raise_makespan_bound(makespan);
        // This weighting serves only as a certificate. It helps neither the engine nor the
        // feasible-subset LP.
        if (weighting) post(*weighting, false);
    }

    void improve(core::Effort& effort) {
        subsets_->improve(effort);
        const double lower = subsets_->lower();
        const double upper = subsets_->upper();
        const bool is_rounded =
            std::ceil(lower - rounding_slack) >= std::ceil(upper - rounding_slack) &&
            upper - lower <= good_enough_gap * lower;
        const bool is_useless = method_ == WeightingMethod::adaptive &&
                                !binds(upper, shared_.parameters.weighting_binds_from);
        const bool is_over = subsets_->is_finished() || is_useless ||
                             (method_ != WeightingMethod::subsets && is_rounded);
        if (method_ == WeightingMethod::subsets && subsets_->is_optimal()) post_value(upper);
        if (is_over) {
            post(subsets_->weighting(), binds(lower, shared_.parameters.weighting_binds_from) &&
                                            lower > heaviest_machine_ + rounding_slack);
            subsets_.reset();
        } else if (lower > shared_.board.makespan_bound() + rounding_slack) {
            post_on_the_way(subsets_->weighting());
        }
    }

    void post_on_the_way(const core::Weighting& weighting) {
        const Instance& instance = shared_.instance;
        posted_tasks_ += instance.size();
        if (posted_tasks_ <= most_posted_tasks) {
            post(weighting, false);
        } else {
            raise_bound_by(weighting);
        }
    }

    [[nodiscard]] bool binds(double own_bound, double share) const {
        return minimises_makespan() && own_bound >= share * shared_.board.makespan_bound();
    }

    void post(const core::Weighting& weighting, bool as_resource) {
        const Instance& instance = shared_.instance;
        if (weighting.capacity == 1)
            heaviest_machine_ = std::max(heaviest_machine_, makespan_bound(instance, weighting));
        shared_.post(weighting, as_resource);
        if (!minimises_makespan()) raise_bound_by(weighting);
    }

    SharedState& shared_;
    WeightingMethod method_;
    std::shared_ptr<const bounds::Relaxation> relaxation_;
    /// The feasible-subset LP. It is present only while it has work left.
    std::optional<bounds::FeasibleSubsets> subsets_;
    Tick heaviest_machine_ = 0;
    std::int64_t posted_tasks_ = 0;
    double spent_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_weighting_search(SharedState& shared, WeightingMethod method) {
    return std::make_unique<WeightingSearch>(shared, method);
}

}  // namespace tightspan::workers
