#include "bounds/weigher.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "bounds/delay.hpp"
#include "bounds/machines.hpp"
#include "bounds/mode_lp.hpp"
#include "bounds/subsets.hpp"
#include "presolve/windows.hpp"

namespace tightspan::bounds {
namespace {

/// A clique search of this many nodes takes some milliseconds.
constexpr std::int64_t thrifty_nodes = 20'000;
/// A weighting binds if its own bound is at least this share of the best. Lower values prune a
/// little more on a few problems, and slow the engine on many.
constexpr double machine_binds_from = 0.9;
constexpr double weighting_binds_from = 0.93;
/// Weights this close to the LP's optimum serve an engine as well as the best.
constexpr double good_enough_gap = 0.001;
/// When thrifty, its share halves after this many steps, and the others stop waiting for it.
constexpr double patience = 3e8;
constexpr double rounding_slack = 1e-6;
/// The board keeps every weighting, at about 60 bytes for each task. Past this many in all, those
/// on the way to the last one only raise the bound, which then has no certificate.
constexpr std::int64_t most_posted_tasks = 2'000'000;
/// On a larger instance, the mode LP would take too long even to load.
constexpr int most_tasks_for_modes = 50'000;

class Weigher final : public search::Worker {
public:
    Weigher(search::Board& board, std::shared_ptr<BoundTeam> team, Weighing weighing)
        : board_(board), team_(std::move(team)), weighing_(weighing) {}

    void run(search::Effort& effort) override {
        if (!relaxation_) begin(effort);
        while (subsets_ && !effort.exhausted()) improve(effort);
        spent_ += static_cast<double>(effort.spent());
        if (!subsets_ || (weighing_ == Weighing::thrifty && spent_ > patience))
            team_->is_weighed = true;
    }

    [[nodiscard]] double appetite() const override {
        return subsets_ ? 1 / (1 + std::pow(spent_ / patience, 2)) : 0;
    }

private:
    void begin(search::Effort& effort) {
        relaxation_ = team_->relaxation(board_.instance(), effort);
        const bool is_exact = weighing_ == Weighing::machines || weighing_ == Weighing::both;
        const std::vector<presolve::Weighting> machines =
            redundant_machines(*relaxation_, is_exact ? INT64_MAX : thrifty_nodes, effort);
        const Tick path =
            time_windows(board_.instance(), presolve::Graph(board_.instance())).least.makespan;
        if (weighing_ != Weighing::machines) {
            subsets_.emplace(*relaxation_);
            // The LP leaves out the shortest tasks of a large instance, and the work does not.
            if (!board_.instance().minimises_delay())
                board_.raise_bound(work_bound(board_.instance()));
        }
        if (weighing_ == Weighing::thrifty) weigh_modes(effort);
        for (const presolve::Weighting& machine : machines) {
            if (subsets_) subsets_->consider(machine);
            if (weighing_ == Weighing::subsets) continue;
            // A machine no heavier than the critical path is mostly a path, which arcs cover.
            const Tick weight = makespan_bound(board_.instance(), machine);
            post(machine, weighing_ != Weighing::thrifty ||
                              (weight > path && binds(weight, machine_binds_from)));
        }
    }

    void weigh_modes(search::Effort& effort) {
        const Instance& instance = board_.instance();
        if (!instance.has_modes() || instance.minimises_delay() ||
            instance.size() > most_tasks_for_modes || effort.must_stop())
            return;
        const auto [makespan, weighting] = bound_by_modes(instance, effort);
        board_.raise_bound(makespan);
        // It serves as a certificate. The engine and the subsets were no better for having it.
        if (weighting) post(*weighting, false);
    }

    void improve(search::Effort& effort) {
        subsets_->improve(effort);
        const double lower = subsets_->lower();
        const double upper = subsets_->upper();
        const bool is_rounded =
            std::ceil(lower - rounding_slack) >= std::ceil(upper - rounding_slack) &&
            upper - lower <= good_enough_gap * lower;
        const bool is_useless =
            weighing_ == Weighing::thrifty && !binds(upper, weighting_binds_from);
        const bool is_over =
            subsets_->is_finished() || is_useless || (weighing_ != Weighing::subsets && is_rounded);
        if (weighing_ == Weighing::subsets && subsets_->is_optimal()) {
            const Instance& instance = board_.instance();
            board_.post_value(
                instance.minimises_delay()
                    ? delay_bound(instance, subsets_->weighting(), board_.least_project_ends())
                    : upper);
        }
        if (is_over) {
            post(subsets_->weighting(),
                 binds(lower, weighting_binds_from) && lower > heaviest_machine_ + rounding_slack);
            subsets_.reset();
        } else if (lower > board_.standing().bound.makespan + rounding_slack) {
            post_on_the_way(subsets_->weighting());
        }
    }

    void post_on_the_way(const presolve::Weighting& weighting) {
        const Instance& instance = board_.instance();
        posted_tasks_ += instance.size();
        if (posted_tasks_ <= most_posted_tasks) {
            post(weighting, false);
        } else if (instance.minimises_delay()) {
            board_.raise_bound(delay_bound(instance, weighting, board_.least_project_ends()));
        } else {
            board_.raise_bound(makespan_bound(instance, weighting));
        }
    }

    [[nodiscard]] bool binds(double own_bound, double share) const {
        return !board_.instance().minimises_delay() &&
               own_bound >= share * board_.standing().bound.makespan;
    }

    void post(const presolve::Weighting& weighting, bool as_resource) {
        const Instance& instance = board_.instance();
        if (weighting.capacity == 1)
            heaviest_machine_ = std::max(heaviest_machine_, makespan_bound(instance, weighting));
        board_.post(weighting, as_resource);
        if (instance.minimises_delay())
            board_.raise_bound(delay_bound(instance, weighting, board_.least_project_ends()));
    }

    search::Board& board_;
    std::shared_ptr<BoundTeam> team_;
    Weighing weighing_;
    std::shared_ptr<const Relaxation> relaxation_;
    /// Present while there is more to do.
    std::optional<FeasibleSubsets> subsets_;
    Tick heaviest_machine_ = 0;
    std::int64_t posted_tasks_ = 0;
    double spent_ = 0;
};

}  // namespace

std::unique_ptr<search::Worker> make_weigher(search::Board& board, std::shared_ptr<BoundTeam> team,
                                             Weighing weighing) {
    return std::make_unique<Weigher>(board, std::move(team), weighing);
}

}  // namespace tightspan::bounds
